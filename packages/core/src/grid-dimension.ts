import { cellSetSize, cellShapes } from './cells.js';
import type { Grid } from './field.js';
import { extendedDims } from './grid.js';

/** The highest dimension of a grid's cells: 0 for points, 1 for lines, 2 for a plane or a surface, 3 for solids. */
export function gridDimension(grid: Grid): number {
  if (grid.kind !== 'unstructured') return extendedDims(grid.dims).length;
  return grid.cellSets.reduce(
    (most, set) => (cellSetSize(set) > 0 ? Math.max(most, cellShapes[set.type].dimension) : most),
    0,
  );
}
