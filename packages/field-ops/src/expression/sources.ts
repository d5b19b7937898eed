import { cellCount, type Field, type Grid, type Limits, type NumericArray } from '@fieldloom/core';
import {
  cellSetSize,
  cellStart,
  checkSize,
  gridAxes,
  product,
  toUnstructured,
} from '@fieldloom/core/internal';
import type { Program, Source, Vector } from './program.js';

/** Where values lie. */
export type Location = 'node' | 'cell';

/** One component of interleaved values. */
export function componentSource(values: NumericArray, components: number, component: number): Source {
  if (components === 1) return (block, start, count) => block.set(values.subarray(start, start + count));
  return (block, start, count) => {
    for (let i = 0, from = start * components + component; i < count; i++, from += components)
      block[i] = values[from];
  };
}

/** The coordinate along one axis of a lattice, on which it changes every `stride` nodes. */
function axisSource(positions: Float64Array, stride: number): Source {
  return (block, start, count) => {
    let index = Math.floor(start / stride) % positions.length;
    let left = stride - (start % stride);
    for (let i = 0; i < count; i++) {
      block[i] = positions[index];
      if (--left > 0) continue;
      left = stride;
      if (++index === positions.length) index = 0;
    }
  };
}

/** The mean of each cell's nodes. */
function cellCenters(grid: Grid, limits: Limits | undefined): Float64Array {
  checkSize(24 * cellCount(grid), 'the centres of the cells', limits);
  const { points, cellSets } = toUnstructured(grid, limits);
  const centers = new Float64Array(3 * cellCount(grid));
  let to = 0;
  for (const set of cellSets) {
    for (let cell = 0, count = cellSetSize(set); cell < count; cell++) {
      const start = cellStart(set, cell);
      const end = cellStart(set, cell + 1);
      for (let axis = 0; axis < 3; axis++) {
        let sum = 0;
        for (let at = start; at < end; at++) sum += points[3 * set.connectivity[at] + axis];
        centers[to++] = sum / (end - start);
      }
    }
  }
  return centers;
}

function midpoints(positions: Float64Array): Float64Array {
  return positions.length === 1
    ? positions
    : positions.subarray(1).map((next, i) => (positions[i] + next) / 2);
}

function coordinateSources(grid: Grid, location: Location, limits: Limits | undefined): Source[] {
  if ('points' in grid) {
    const points = location === 'node' ? grid.points : cellCenters(grid, limits);
    return [0, 1, 2].map((axis) => componentSource(points, 3, axis));
  }
  const axes = location === 'node' ? gridAxes(grid) : gridAxes(grid).map(midpoints);
  const sizes = axes.map(({ length }) => length);
  return axes.map((positions, axis) => axisSource(positions, product(sizes.slice(0, axis))));
}

/** The world x, y and z of each node, or of each cell's centre. */
export function worldPosition(
  program: Program,
  { grid, transform }: Field,
  location: Location,
  limits: Limits | undefined,
): Vector {
  const local = coordinateSources(grid, location, limits).map((source) => program.input(source));
  if (!transform) return local;
  return [0, 4, 8].map((row) => {
    const parts = local.map((value, axis) =>
      program.apply('*', program.constant(transform[row + axis]), value),
    );
    return program.fold('+', [...parts, program.constant(transform[row + 3])]);
  });
}
