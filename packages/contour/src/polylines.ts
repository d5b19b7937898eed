import type { NumericArray, UnstructuredGrid } from '@fieldloom/core';
import { mix } from './crossings.js';
import { locate, type NodePositions } from './regular-grid.js';

/** The lines of one level, as the edges that they cross. */
export interface TracedLevel {
  readonly level: number;
  /** The two nodes of each edge, line after line. */
  readonly edges: Uint32Array;
  /** How many edges each line crosses; negative if it closes. */
  readonly lengths: readonly number[];
}

function placePoints(
  { level, edges }: TracedLevel,
  values: NumericArray,
  positions: NodePositions,
  points: Float64Array,
  first: number,
): void {
  const ends = new Float64Array(6);
  // The values lie far apart in memory. In a loop of their own, many are fetched at once.
  for (let i = 0, at = 3 * first; i < edges.length; i += 2, at += 3) {
    points[at] = (level - values[edges[i]]) / (values[edges[i + 1]] - values[edges[i]]);
  }
  for (let i = 0, at = 3 * first; i < edges.length; i += 2, at += 3) {
    const weight = points[at];
    locate(positions, edges[i], ends, 0);
    locate(positions, edges[i + 1], ends, 3);
    points[at] = mix(ends[0], ends[3], weight);
    points[at + 1] = mix(ends[1], ends[4], weight);
    points[at + 2] = mix(ends[2], ends[5], weight);
  }
}

function coincide(points: Float64Array, a: number, b: number): boolean {
  return (
    points[3 * a] === points[3 * b] &&
    points[3 * a + 1] === points[3 * b + 1] &&
    points[3 * a + 2] === points[3 * b + 2]
  );
}

/** Moves a line's points down to `first`, without the repeats that arise where it meets a node. Returns how many are left. */
function dropRepeats(points: Float64Array, source: number, length: number, first: number): number {
  let next = first;
  for (let point = source; point < source + Math.abs(length); point++) {
    if (next > first && coincide(points, point, next - 1)) continue;
    if (next !== point) for (let c = 0; c < 3; c++) points[3 * next + c] = points[3 * point + c];
    next++;
  }
  return next - first - (length < 0 && coincide(points, first, next - 1) ? 1 : 0);
}

/** Polylines through the crossings of traced levels, and the level at each point. A line that is one point is dropped. */
export function buildPolylines(
  traced: readonly TracedLevel[],
  values: NumericArray,
  positions: NodePositions,
): { grid: UnstructuredGrid; levels: Float64Array } {
  const capacity = traced.reduce((sum, { edges }) => sum + edges.length / 2, 0);
  const lineCapacity = traced.reduce((sum, { lengths }) => sum + lengths.length, 0);
  const points = new Float64Array(3 * capacity);
  const levels = new Float64Array(capacity);
  const connectivity = new Uint32Array(capacity + lineCapacity);
  const offsets = new Uint32Array(lineCapacity + 1);
  let count = 0;
  let lines = 0;
  for (const part of traced) {
    const first = count;
    placePoints(part, values, positions, points, first);
    let source = first;
    for (const length of part.lengths) {
      const kept = dropRepeats(points, source, length, count);
      source += Math.abs(length);
      if (kept < 2) continue;
      let at = offsets[lines];
      for (let i = 0; i < kept; i++) connectivity[at++] = count + i;
      if (length < 0) connectivity[at++] = count;
      offsets[++lines] = at;
      count += kept;
    }
    levels.fill(part.level, first, count);
  }
  const cells = {
    connectivity: connectivity.subarray(0, offsets[lines]),
    offsets: offsets.subarray(0, lines + 1),
  };
  return {
    grid: {
      kind: 'unstructured',
      points: points.subarray(0, 3 * count),
      cellSets: [{ type: 'polyline', ...cells }],
    },
    levels: levels.subarray(0, count),
  };
}
