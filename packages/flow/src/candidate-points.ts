import { bounds, type Grid, type Limits, type UnstructuredGrid } from '@fieldloom/core';
import { cellSetSize, cellShapes, cellStart, gridDimension, toUnstructured } from '@fieldloom/core/internal';
import { norm } from './runge-kutta.js';

/** Writes the `index`-th of an endless, evenly spread sequence of points into `point`. */
export type PointSequence = (index: number, point: Float64Array) => void;

/** Van der Corput's sequence, within (0, 1). Different prime bases give Halton's points. */
function radicalInverse(index: number, base: number): number {
  let value = 0;
  for (let rest = index + 1, weight = 1 / base; rest > 0; rest = Math.floor(rest / base), weight /= base)
    value += (rest % base) * weight;
  return value;
}

const PRIMES = [2, 3, 5, 7];

/** Points throughout a grid's bounding box. */
export function pointsInBounds(grid: Grid): PointSequence {
  const ranges = bounds({ grid, nodeArrays: [], cellArrays: [] });
  return (index, point) => {
    point.fill(0);
    ranges.forEach(
      ([min, max], axis) => (point[axis] = min + (max - min) * radicalInverse(index, PRIMES[axis])),
    );
  };
}

/** Calls `visit` with the nodes of each cell of one dimension, a triangle strip counting as its triangles. */
function forEachCell({ cellSets }: UnstructuredGrid, dimension: number, visit: CellVisitor): void {
  for (const set of cellSets.filter(({ type }) => cellShapes[type].dimension === dimension)) {
    for (let cell = 0, count = cellSetSize(set); cell < count; cell++) {
      const start = cellStart(set, cell);
      const end = cellStart(set, cell + 1);
      if (set.type !== 'triangle-strip') visit(set.connectivity, start, end);
      else for (let at = start; at + 3 <= end; at++) visit(set.connectivity, at, at + 3);
    }
  }
}

type CellVisitor = (connectivity: Uint32Array, start: number, end: number) => void;

/**
 * `count` points within cells, for a grid that fills little of its box. Such a grid is sheet-like or thread-like,
 * so a cell's share goes by the square of its size.
 */
export function pointsInCells(grid: Grid, count: number, limits?: Limits): PointSequence {
  const mesh = toUnstructured(grid, limits);
  const { points } = mesh;
  const weightOf = (nodes: Uint32Array, start: number, end: number): number => {
    let size = 0;
    for (let at = start + 1, a = 3 * nodes[start]; at < end; at++) {
      const b = 3 * nodes[at];
      size = Math.max(
        size,
        norm(points[b] - points[a], points[b + 1] - points[a + 1], points[b + 2] - points[a + 2]),
      );
    }
    return Number.isFinite(size) ? size * size : 0;
  };
  let total = 0;
  forEachCell(mesh, gridDimension(grid), (nodes, start, end) => (total += weightOf(nodes, start, end)));

  const found = new Float64Array(3 * count);
  let passed = 0;
  let made = 0;
  forEachCell(mesh, gridDimension(grid), (nodes, start, end) => {
    passed += weightOf(nodes, start, end);
    for (; made < count && (made + 0.5) * total < passed * count; made++) {
      // A mean of the nodes. Squaring the weights lets it stray from the middle.
      const weights = Array.from(nodes.subarray(start, end), (_, i) => {
        return radicalInverse(made * (1 + (i >> 2)) + i, PRIMES[i % 4]) ** 2;
      });
      const sum = weights.reduce((a, b) => a + b);
      weights.forEach((weight, i) => {
        for (let axis = 0; axis < 3; axis++)
          found[3 * made + axis] += (weight / sum) * points[3 * nodes[start + i] + axis];
      });
    }
  });
  return (index, point) => point.set(found.subarray(3 * index, 3 * index + 3));
}
