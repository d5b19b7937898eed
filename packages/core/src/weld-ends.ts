import { pointBounds } from './grid.js';
import { statistics, type FloatArray, type NumericArray } from './values.js';

/** The share of a range within which two numbers differ only by rounding. */
const ROUNDING = 1e-6;

/** A direction that no grid follows, so that few points share a position along it. */
const OBLIQUE = [0.5, 0.3183, 0.1817];

/** Bounds the search where very many ends lie at nearly one position. */
const MOST_TRIES = 256;

/** How far apart two of these values may lie and still be one contour level. */
export function levelTolerance(values: ArrayLike<number>): number {
  const { min, max } = statistics(values);
  const size = Math.max(-min, max);
  return (max - min > ROUNDING * size ? ROUNDING * (max - min) : ROUNDING * size) || 0;
}

/** Each axis has its own tolerance, as it may have its own unit. One that is flat but for rounding does not count. */
function axisTolerances(box: readonly (readonly [number, number])[]): number[] {
  const longest = Math.max(...box.map(([min, max]) => max - min));
  return box.map(([min, max]) =>
    max - min > Math.max(1e-14 * longest, Math.min(ROUNDING * longest, 3e-7 * Math.abs(max)))
      ? ROUNDING * (max - min)
      : Infinity,
  );
}

/** Segments, two nodes each, in which loose ends that coincide and have the same value share one node. */
export function weldEnds(points: FloatArray, segments: Uint32Array, values?: NumericArray): Uint32Array {
  const uses = new Uint32Array(points.length / 3);
  for (const node of segments) uses[node]++;
  const box = pointBounds(points);
  const tolerances = axisTolerances(box);
  const tolerance = values ? levelTolerance(values) : 0;
  const keys = new Float64Array(uses.length);
  for (let i = 0; i < points.length; i++)
    keys[Math.floor(i / 3)] += (OBLIQUE[i % 3] * (points[i] - box[i % 3][0])) / tolerances[i % 3];
  const coincide = (a: number, b: number): boolean => {
    for (let axis = 0; axis < 3; axis++)
      if (Math.abs(points[3 * a + axis] - points[3 * b + axis]) > tolerances[axis]) return false;
    return !values || Object.is(values[a], values[b]) || Math.abs(values[a] - values[b]) <= tolerance;
  };

  const ends = segments.filter((node) => uses[node] === 1 && Number.isFinite(keys[node]));
  ends.sort((a, b) => keys[a] - keys[b] || a - b);
  const twins = uses.map((_, node) => node);
  const distinct: number[] = [];
  for (const node of ends) {
    const last = Math.max(0, distinct.length - MOST_TRIES);
    for (let i = distinct.length - 1; i >= last && keys[node] - keys[distinct[i]] <= 1; i--)
      if (coincide(node, distinct[i])) twins[node] = distinct[i];
    if (twins[node] === node) distinct.push(node);
  }
  return segments.map((node) => twins[node]);
}
