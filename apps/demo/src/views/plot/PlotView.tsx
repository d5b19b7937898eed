import { useCallback, useMemo, useState, type ReactElement } from 'react';
import { Chart } from '../chart/Chart.js';
import { Legend } from '../chart/Legend.js';
import type { Easel } from '../chart/Picture.js';
import { pointOf } from '../chart/viewport.js';
import type { Curve, PlotPresentation } from '../presentation.js';
import { keptSamples, readCurves } from './trace.js';

/** Samples that lie further apart than this, in pixels, are marked. */
const DOT_SPACING = 12;

/** A canvas drops lines that reach much further than this. */
const FAR = 1e6;

function paintCurve({ context, sight, density }: Easel, curve: Curve): void {
  const samples = keptSamples(curve, sight, Math.round(sight.width * density));
  const isSparse = samples.length * DOT_SPACING < sight.width;
  const [line, dots] = [new Path2D(), new Path2D()];
  samples.forEach((sample, i) => {
    if (sample < 0) return;
    const [x, y] = pointOf(sight, [curve.positions[sample], curve.values[sample]]).map((at) =>
      Math.max(-FAR, Math.min(at, FAR)),
    );
    const [follows, leads] = [samples[i - 1] >= 0, samples[i + 1] >= 0];
    if (follows) line.lineTo(x, y);
    else line.moveTo(x, y);
    if (isSparse || !(follows || leads)) dots.roundRect(x - 2.5, y - 2.5, 5, 5, 2.5);
  });
  // Hairlines are many times quicker to draw, and a dense curve is a solid band anyway.
  const lineWidth = samples.length > 2 * sight.width ? 1 / density : 1.5;
  Object.assign(context, { strokeStyle: curve.color, fillStyle: curve.color, lineWidth, lineJoin: 'round' });
  context.stroke(line);
  context.fill(dots);
}

/** Curves, which their legend switches on and off. */
export default function PlotView({ plot }: { readonly plot: PlotPresentation }): ReactElement {
  const [hidden, setHidden] = useState<readonly number[]>([]);
  const hasLegend = plot.curves.length > 1;
  const curves = useMemo(
    () => plot.curves.filter((_, i) => !hasLegend || !hidden.includes(i)),
    [plot, hidden, hasLegend],
  );
  const painter = useCallback(
    (easel: Easel) => curves.forEach((curve) => paintCurve(easel, curve)),
    [curves],
  );
  const toggle = (curve: number): void =>
    setHidden(hidden.includes(curve) ? hidden.filter((each) => each !== curve) : [...hidden, curve]);
  return (
    <Chart
      axes={plot}
      kind="plot"
      painter={painter}
      read={(sight, pointer) => readCurves(curves, sight, pointer)}
    >
      {hasLegend && <Legend entries={plot.curves} hidden={hidden} onToggle={toggle} />}
    </Chart>
  );
}
