import { cellShapes } from './cells.js';
import { FieldloomError } from './errors.js';
import type { CellSet, DataArray, Field, Grid } from './field.js';
import { cellCount, nodeCount } from './grid.js';
import { quote } from './wording.js';

function demand(condition: boolean, reason: () => string): void {
  if (!condition) throw new FieldloomError('bad-input', reason());
}

function checkCells({ type, connectivity, offsets }: CellSet, nodes: number): void {
  demand(Object.hasOwn(cellShapes, type), () => `${quote(type)} is not a cell type.`);
  const size = cellShapes[type].nodes;
  const whole = offsets
    ? offsets[0] === 0 &&
      offsets.at(-1) === connectivity.length &&
      offsets.every((at, i) => i === 0 || at >= offsets[i - 1])
    : size > 0 && connectivity.length % size === 0;
  demand(
    whole,
    () => `the ${connectivity.length} node numbers of the ${type} cells do not divide into whole cells.`,
  );
  let highest = -1;
  for (let i = 0; i < connectivity.length; i++) if (connectivity[i] > highest) highest = connectivity[i];
  demand(
    highest < nodes,
    () => `a ${type} cell uses node ${highest}, but there are ${nodes} nodes, numbered from 0.`,
  );
}

function checkGrid(grid: Grid): void {
  if (grid.kind === 'unstructured') {
    demand(
      grid.points.length % 3 === 0,
      () => `points come as x, y, z, but there are ${grid.points.length} numbers.`,
    );
    for (const set of grid.cellSets) checkCells(set, nodeCount(grid));
    return;
  }
  const { dims } = grid;
  demand(
    dims.length >= 1 && dims.length <= 3 && dims.every((size) => Number.isInteger(size) && size >= 1),
    () => `a grid has one to three whole sizes of at least 1, but dims is [${dims.join(', ')}].`,
  );
  const fits =
    grid.kind === 'uniform'
      ? [grid.origin, grid.spacing].every(
          (list) => list.length === dims.length && list.every(Number.isFinite),
        )
      : grid.kind === 'rectilinear'
        ? grid.axes.length === dims.length && grid.axes.every((axis, i) => axis.length === dims[i])
        : grid.points.length === 3 * nodeCount(grid);
  demand(fits, () => `the coordinates of the ${grid.kind} grid do not fit its ${dims.join(' x ')} nodes.`);
}

function checkArray({ name, components, values }: DataArray, count: number, noun: string): void {
  demand(ArrayBuffer.isView(values), () => `the values of array ${quote(name)} must be a typed array.`);
  demand(
    Number.isInteger(components) && components >= 1 && values.length === components * count,
    () =>
      `array ${quote(name)} has ${values.length} values, but ${count} ${noun} x ${components} need ${count * components}.`,
  );
}

/** Refuses a field whose parts do not fit together, so that loops over it need no checks. */
export function checkField(field: Field): void {
  demand('grid' in Object(field), () => 'a Field is needed; uniformField and imageToField make one.');
  checkGrid(field.grid);
  for (const array of field.nodeArrays) checkArray(array, nodeCount(field.grid), 'nodes');
  for (const array of field.cellArrays) checkArray(array, cellCount(field.grid), 'cells');
  demand((field.transform?.length ?? 16) === 16, () => 'a transform is a list of 16 numbers.');
}
