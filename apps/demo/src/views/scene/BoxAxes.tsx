import type { ReactElement } from 'react';
import { layOutBox } from './box-layout.js';
import type { Projection } from './projection.js';

/** The walls and ticks of the box around the data. It lies behind the canvas, which is transparent. */
export function BoxAxes({ projection }: { projection: Projection }): ReactElement {
  const { grid, edges, captions } = layOutBox(projection);
  return (
    <svg className="scene-box" aria-hidden="true">
      <path className="scene-grid" d={grid} />
      <path d={edges} />
      {captions.map(({ text, x, y, isName }, i) => (
        <text key={i} x={x} y={y} className={isName ? 'scene-axis-name' : undefined}>
          {text}
        </text>
      ))}
    </svg>
  );
}
