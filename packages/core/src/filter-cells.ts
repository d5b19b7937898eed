import { cellSetSize, cellStart } from './cells.js';
import { dropUnusedNodes } from './compact.js';
import type { CellSet, Field, UnstructuredGrid } from './field.js';
import { gatherCellData } from './outer-surface.js';

/** Told of a cell's set, where its nodes start and end in the set's connectivity, and its number in the field. */
type CellTest = (set: CellSet, start: number, end: number, cell: number) => boolean;

/** The field with only the cells that pass a test, and the nodes that those use. */
export function filterCells(field: Field<UnstructuredGrid>, passes: CellTest): Field<UnstructuredGrid> {
  const cells: number[] = [];
  let first = 0;
  const cellSets = field.grid.cellSets.map((set): CellSet => {
    const kept = new Uint32Array(set.connectivity.length);
    const offsets = [0];
    let length = 0;
    for (let cell = 0, count = cellSetSize(set), end = 0; cell < count; cell++) {
      const start = end;
      end = cellStart(set, cell + 1);
      if (!passes(set, start, end, first + cell)) continue;
      for (let at = start; at < end; at++) kept[length++] = set.connectivity[at];
      if (set.offsets) offsets.push(length);
      cells.push(first + cell);
    }
    first += cellSetSize(set);
    return {
      type: set.type,
      connectivity: kept.slice(0, length),
      ...(set.offsets && { offsets: new Uint32Array(offsets) }),
    };
  });
  return dropUnusedNodes({ ...field, grid: { ...field.grid, cellSets }, ...gatherCellData(field, cells) });
}
