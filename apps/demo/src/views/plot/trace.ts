import { formatNumber } from '@fieldloom/core/internal';
import type { Reading } from '../chart/Chart.js';
import { pointOf, valuesAt, type Point, type Sight } from '../chart/viewport.js';
import { exactText } from '../number-text.js';
import type { Curve } from '../presentation.js';

/** The most curves whose values are read out together. */
const MOST_READ = 4;

/**
 * The samples that give a curve its look: in each column of pixels the first, the extremes and the last.
 * All that lies beyond one side of the frame counts as one column. -1 marks a gap.
 */
export function keptSamples({ positions, values }: Curve, { x, y }: Sight, columns: number): number[] {
  const kept: number[] = [];
  const { min, max } = x.scale;
  const [perUnit, floor] = [columns / (max - min), y.scale.log ? 0 : -Infinity];
  let [column, first, last, low, high] = [NaN, -1, -1, -1, -1];
  const flush = (): void => {
    if (first < 0) return;
    for (const sample of [first, Math.min(low, high), Math.max(low, high), last])
      if (sample !== kept.at(-1)) kept.push(sample);
    first = -1;
  };
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const here = Math.max(-1, Math.min(Math.floor((positions[i] - min) * perUnit), columns));
    if (!(value > floor && value < Infinity) || Number.isNaN(here)) {
      // A gap within a column is too narrow to see.
      if (here !== column) flush();
      if (first < 0 && kept.at(-1) !== -1) kept.push(-1);
      continue;
    }
    if (here !== column || first < 0) {
      flush();
      column = here;
      first = low = high = i;
    }
    if (value < values[low]) low = i;
    else if (value > values[high]) high = i;
    last = i;
  }
  flush();
  return kept;
}

function nearestSample(positions: Curve['positions'], position: number): number {
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i < positions.length; i++) {
    const distance = Math.abs(positions[i] - position);
    if (distance >= least || Number.isNaN(distance)) continue;
    nearest = i;
    least = distance;
  }
  return nearest;
}

/** The sample nearest to the pointer, with the values of the next nearest curves at the same position. */
export function readCurves(curves: readonly Curve[], sight: Sight, pointer: Point): Reading | undefined {
  const [position] = valuesAt(sight, pointer);
  const samples = new Map<Curve['positions'], number>();
  const found = curves.map((curve) => {
    const sample = samples.get(curve.positions) ?? nearestSample(curve.positions, position);
    samples.set(curve.positions, sample);
    const mark: Point = [curve.positions[sample], curve.values[sample]];
    const [x, y] = pointOf(sight, mark);
    const distance = Math.hypot(x - pointer[0], y - pointer[1]);
    return { curve, sample, mark, distance: distance < Infinity ? distance : Number.MAX_VALUE };
  });
  const nearest = found.toSorted((a, b) => a.distance - b.distance).slice(0, MOST_READ);
  if (nearest.length === 0) return undefined;
  const { mark, distance } = nearest[0];
  const entries = found
    .filter((each) => nearest.includes(each) && each.mark[0] === mark[0])
    .map(({ curve, sample }) => [curve.label, exactText(curve.values, sample)] as const);
  return {
    entries: [[sight.x.label, formatNumber(mark[0], 8)], ...entries],
    mark: distance < Number.MAX_VALUE ? mark : undefined,
  };
}
