import {
  FieldloomError,
  type DataArray,
  type Field,
  type Image,
  type NumericArray,
  type WriteOptions,
} from '@fieldloom/core';
import {
  cellCount,
  checkField,
  checkImage,
  checkSize,
  counted,
  distinctNames,
  gridPoints,
  isLabels,
  nodeCount,
  sampleLayouts,
  textsIn,
  transformPoints,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { warnOfLoss } from '../options.js';
import type { Table } from './table.js';

/** A column to write. The cell of row r is at `offset + r * stride`. */
export interface Column {
  readonly values: NumericArray;
  readonly offset: number;
  readonly stride: number;
  readonly single: boolean;
  readonly complex: boolean;
  /** For a column of text: the cell of each row. */
  readonly texts?: readonly string[];
}

/** Columns of any number type, ready to be written. */
export interface Sheet {
  readonly rows: number;
  readonly columns: readonly Column[];
  readonly names?: readonly string[];
}

/** The columns of values that lie row after row. */
function columnsOf(values: NumericArray, count: number, complex = false): Column[] {
  const parts = complex ? 2 : 1;
  const single = valueTypeOf(values) === 'float32';
  return Array.from({ length: count }, (_, i) => ({
    values,
    offset: i * parts,
    stride: count * parts,
    single,
    complex,
  }));
}

/** A table, once its parts are known to fit together. */
export function tableSheet({ rows, columns, values, complex, names }: Table): Sheet {
  const needed = rows * columns * (complex ? 2 : 1);
  const sized = [rows, columns].every((size) => Number.isInteger(size) && size >= 0);
  if (!sized || values.length !== needed) {
    const reason = `a table of ${rows} x ${columns} cells needs whole sizes and ${needed} values, but has ${values.length}.`;
    throw new FieldloomError('bad-input', reason);
  }
  if (names && names.length !== columns)
    throw new FieldloomError(
      'bad-input',
      `the table has ${counted(columns, 'column')}, but ${counted(names.length, 'name')}.`,
    );
  return { rows, columns: columnsOf(values, columns, complex), names };
}

/** One band as it lies; several as a row for each pixel. */
export function imageSheet(image: Image, options: WriteOptions): Sheet {
  checkImage(image);
  const { width, height, bands, data } = image;
  if (image.map)
    warnOfLoss(
      options,
      "CSV holds the samples without the image's map. Use apply-map first for mapped values.",
    );
  if (image.locations) warnOfLoss(options, "CSV holds the samples without the pixels' locations.");
  const { parts } = sampleLayouts[image.type];
  if (bands === 1) return { rows: height, columns: columnsOf(data, width, parts === 2) };
  const rows = bands === 0 ? 0 : width * height;
  checkSize(8 * rows, "the pixels' positions", options.limits);
  const positions = new Uint32Array(2 * rows).map((_, i) =>
    i % 2 === 0 ? (i / 2) % width : (i - 1) / 2 / width,
  );
  const samples = Array.from(
    { length: bands },
    (_, band) => columnsOf(data.subarray(band * rows * parts), 1, parts === 2)[0],
  );
  return {
    rows,
    columns: [...columnsOf(positions, 2), ...samples],
    names: ['x', 'y', ...samples.map((_, band) => `band_${band}`)],
  };
}

function arrayColumns(array: DataArray): Column[] {
  if (!isLabels(array)) return columnsOf(array.values, array.components);
  return [{ ...columnsOf(array.values, 1)[0], texts: textsIn(array) }];
}

function headings({ name, unit, components, role }: DataArray): string[] {
  if (role === 'labels') return [name];
  return Array.from(
    { length: components },
    (_, i) => `${name}${components > 1 ? `_${i}` : ''}${unit ? ` [${unit}]` : ''}`,
  );
}

function coordinates({ grid, transform }: Field, options: WriteOptions): Column[] {
  const count =
    transform || grid.kind === 'unstructured'
      ? 3
      : grid.kind === 'structured'
        ? (grid.space ?? 3)
        : grid.dims.length;
  return columnsOf(transformPoints(gridPoints(grid, options.limits), transform), 3)
    .slice(0, count)
    .map((column, axis) =>
      grid.kind === 'rectilinear' && !transform
        ? { ...column, single: valueTypeOf(grid.axes[axis]) === 'float32' }
        : column,
    );
}

/** A row for each node, with its coordinates and values; or for each cell, if only cells have values. */
export function fieldSheet(field: Field, options: WriteOptions): Sheet {
  checkField(field);
  const { grid, nodeArrays, cellArrays } = field;
  const onCells = nodeArrays.length === 0 && cellArrays.length > 0;
  if (onCells)
    warnOfLoss(options, 'The field has no node array, so CSV gets a row for each cell, without coordinates.');
  else if (cellArrays.length > 0)
    warnOfLoss(options, 'CSV gets the node arrays; the cell arrays are left out.');
  if (!onCells && grid.kind === 'unstructured' && grid.cellSets.some(({ type }) => !type.endsWith('vertex')))
    warnOfLoss(options, 'CSV gets a row for each node, without the cells that join them.');
  const axes = onCells ? [] : coordinates(field, options);
  const arrays = onCells ? cellArrays : nodeArrays;
  return {
    rows: onCells ? cellCount(grid) : nodeCount(grid),
    columns: [...axes, ...arrays.flatMap(arrayColumns)],
    names: distinctNames([...['x', 'y', 'z'].slice(0, axes.length), ...arrays.flatMap(headings)]),
  };
}
