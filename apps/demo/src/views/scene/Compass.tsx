import type { ReactElement } from 'react';
import type { Projection } from './projection.js';

/** In pixels. */
const [ARM, LETTER] = [18, 26];

/** Which way x, y and z point. Those that point away from the viewer are fainter. */
export function Compass({ projection }: { projection: Projection }): ReactElement {
  return (
    <svg className="scene-compass" viewBox="-34 -34 68 68" aria-hidden="true">
      {projection.directions.map(([x, y, toViewer], axis) => (
        <g key={axis} opacity={toViewer < -0.05 ? 0.6 : 1}>
          <line x2={ARM * x} y2={ARM * y} />
          {Math.hypot(x, y) > 0.2 && (
            <text x={LETTER * x} y={LETTER * y}>
              {'xyz'[axis]}
            </text>
          )}
        </g>
      ))}
    </svg>
  );
}
