import type { FloatArray, Grid, UnstructuredGrid } from '@fieldloom/core';

/** The grid without one axis. A curvilinear grid's new points are what `merge` makes of its old ones. */
export function dropAxis(
  grid: Exclude<Grid, UnstructuredGrid>,
  axis: number,
  merge: (points: FloatArray) => FloatArray,
): Grid {
  // A grid keeps at least one dimension: a line shrinks to a single node at its start.
  const others = <T>(list: readonly T[], alone: T): T[] =>
    list.length === 1 ? [alone] : list.filter((_, i) => i !== axis);
  const dims = others(grid.dims, 1);
  switch (grid.kind) {
    case 'uniform':
      return {
        ...grid,
        dims,
        origin: others(grid.origin, grid.origin[0]),
        spacing: others(grid.spacing, grid.spacing[0]),
      };
    case 'rectilinear':
      return { ...grid, dims, axes: others(grid.axes, grid.axes[0].slice(0, 1)) };
    case 'structured':
      return { ...grid, dims, points: merge(grid.points) };
  }
}

/** The matrix under which the axes that remain, now the first, point where they did. */
export function dropTransformAxis(matrix: readonly number[], axis: number): number[] {
  const columns = [...[0, 1, 2].filter((column) => column !== axis), axis, 3];
  // Moving y past z alone swaps two columns, which would make a mirror of the matrix.
  const signs = [1, 1, axis === 1 ? -1 : 1, 1];
  return matrix.map((_, i) => signs[i % 4] * matrix[i - (i % 4) + columns[i % 4]] + 0);
}
