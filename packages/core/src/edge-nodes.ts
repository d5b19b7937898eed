import { cellShapes } from './cells.js';
import type { CellSet, CellType } from './field.js';
import { solidShapes } from './solids.js';
import type { FloatArray } from './values.js';

/** Another order is taken only if it cuts the sum of squared distances by more than this factor. */
const CLEAR_GAIN = 4;

/** The corners at the ends of each edge that has a node. */
function edgesOf(type: CellType): readonly (readonly number[])[] {
  if (!type.startsWith('quadratic-') || type === 'quadratic-line') return [];
  const corners = cellShapes[type].nodes / 2;
  return solidShapes[type]?.edges ?? Array.from({ length: corners }, (_, i) => [i, (i + 1) % corners]);
}

/** The squared distance from a node to the point half-way between two others. */
function squaredMiss(points: FloatArray, node: number, from: number, to: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++)
    sum += (points[3 * node + axis] - (points[3 * from + axis] + points[3 * to + axis]) / 2) ** 2;
  return sum;
}

/** A node for each edge, given how far each node is from each edge. */
function nearestOrder(count: number, miss: (edge: number, node: number) => number): number[] {
  const order = Array.from({ length: count }, (_, node) => node);
  // Each edge takes its nearest free node. That can mix up the two sides of a thin, bent cell, so a second
  // pass makes the exchanges that bring both nodes nearer in sum.
  for (const both of [0, 1]) {
    for (let a = 0; a < count; a++) {
      for (let b = a + 1; b < count; b++) {
        const gain = miss(a, order[a]) - miss(a, order[b]) + both * (miss(b, order[b]) - miss(b, order[a]));
        if (gain > 0) [order[a], order[b]] = [order[b], order[a]];
      }
    }
  }
  return order;
}

/**
 * Programs often list the mid-edge nodes of second-order cells in their own order instead of the format's.
 * Moves them, in place, to the edges that they clearly lie on, and returns in how many cells.
 */
export function matchEdgeNodes({ type, connectivity }: CellSet, points: FloatArray): number {
  const edges = edgesOf(type);
  if (edges.length === 0) return 0;
  const size = cellShapes[type].nodes;
  const corners = size - edges.length;
  const listed = edges.map((_, edge) => edge);
  let start = 0;
  const miss = (edge: number, node: number): number =>
    squaredMiss(
      points,
      connectivity[start + corners + node],
      connectivity[start + edges[edge][0]],
      connectivity[start + edges[edge][1]],
    );
  // Near is within a fifth of the way from the middle to a corner. Corners are numbered below the first mid-edge node.
  const isNear = (node: number, edge: number): boolean =>
    25 * miss(edge, node) <= miss(edge, edges[edge][0] - corners);
  const total = (order: readonly number[]): number => order.reduce((sum, node, e) => sum + miss(e, node), 0);
  let order = listed;
  let moved = 0;
  for (; start < connectivity.length; start += size) {
    if (listed.every(isNear)) continue;
    // As a rule the last cell's order fits again.
    if (order === listed || !order.every(isNear)) order = nearestOrder(edges.length, miss);
    if (!(CLEAR_GAIN * total(order) < total(listed))) continue;
    const first = start + corners;
    connectivity.set(
      order.map((node) => connectivity[first + node]),
      first,
    );
    moved++;
  }
  return moved;
}
