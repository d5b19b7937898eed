import { useCallback, type ReactElement } from 'react';
import { Chart } from '../chart/Chart.js';
import { Legend } from '../chart/Legend.js';
import type { Easel } from '../chart/Picture.js';
import { ColorBar } from '../ColorBar.js';
import type { PlanePresentation } from '../presentation.js';
import { paintPlane } from './paint-plane.js';
import { readPlane } from './probe.js';

/** Images, colour maps, lines and labels in one plane. */
export default function PlaneView({ plane }: { readonly plane: PlanePresentation }): ReactElement {
  const painter = useCallback((easel: Easel) => paintPlane(easel, plane), [plane]);
  return (
    <Chart
      axes={plane}
      kind="plane"
      painter={painter}
      read={(sight, pointer) => readPlane(plane, sight, pointer)}
    >
      {plane.bars.map((bar) => (
        <ColorBar key={bar.label} {...bar} />
      ))}
      {plane.legend.length > 0 && <Legend entries={plane.legend} />}
    </Chart>
  );
}
