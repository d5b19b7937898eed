import { cellCount, type CellSet, type Field, type Limits, type UnstructuredGrid } from '@fieldloom/core';
import { cellShapes, filterCells, outerSurface } from '@fieldloom/core/internal';

function cornersOf({ type, connectivity }: CellSet, start: number, end: number): string {
  const corners = connectivity.subarray(start, type.startsWith('quadratic') ? (start + end) / 2 : end);
  return [...new Set(corners)].sort().join();
}

/**
 * The outer surface of a solid mesh. Files often mark boundaries with surface cells; a solid's face under one is
 * left out, since the two would fight for the same pixels.
 */
export function skinOf(field: Field<UnstructuredGrid>, limits: Limits | undefined): Field<UnstructuredGrid> {
  const surface = outerSurface(field, { limits });
  const others = field.grid.cellSets.filter(({ type }) => cellShapes[type].dimension < 3);
  if (!others.some(({ type }) => cellShapes[type].dimension === 2)) return surface;
  const firstFace = cellCount({ ...field.grid, cellSets: others });
  const covered = new Set<string>();
  return filterCells(surface, (set, start, end, cell) => {
    if (cell >= firstFace) return !covered.has(cornersOf(set, start, end));
    if (cellShapes[set.type].dimension === 2) covered.add(cornersOf(set, start, end));
    return true;
  });
}
