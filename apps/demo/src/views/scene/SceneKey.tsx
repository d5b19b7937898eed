import type { ColorKey } from '@fieldloom/three';
import type { ReactElement } from 'react';
import { ColorBar } from '../ColorBar.js';

/** The colour bars and legend of a scene. */
export function SceneKey({ colorKey: { bars, legend } }: { colorKey: ColorKey }): ReactElement {
  return (
    <>
      {bars.map(({ label, colors, range: [min, max], log }) => (
        <div className="scene-bar" key={label}>
          <ColorBar label={label} colors={[...colors]} range={[min, max]} log={log} />
        </div>
      ))}
      {legend.length > 0 && (
        <ul className="scene-legend" aria-label="Legend">
          {legend.map(({ label, color }) => (
            <li key={label}>
              <span className="scene-swatch" style={{ background: color }} />
              {label}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
