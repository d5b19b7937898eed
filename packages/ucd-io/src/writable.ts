import type { CellSet, DataArray, Field, FloatArray, NumericArray, WriteOptions } from '@fieldloom/core';
import {
  cellSetSize,
  checkField,
  describeGrid,
  distinctNames,
  gatherArrays,
  IdIndex,
  quote,
  toUnstructured,
  transformNormals,
  transformPoints,
  withoutLabels,
} from '@fieldloom/core/internal';
import { MATERIAL } from './mesh.js';
import { plainCells } from './plain-cells.js';

/** Options of the UCD writers. */
export interface WriteUcdOptions extends WriteOptions {
  /** Write only the corners of second-order cells, which VTK and meshio do not read. Default: false. */
  readonly firstOrder?: boolean;
}

/** A field in the terms of a UCD file. */
export interface Writable {
  readonly points: FloatArray;
  readonly cellSets: readonly CellSet[];
  readonly nodeIds: Float64Array;
  readonly cellIds: Float64Array;
  readonly materials: NumericArray;
  readonly nodeArrays: readonly DataArray[];
  readonly cellArrays: readonly DataArray[];
}

type Lose = (message: string) => void;

/** What this package, VTK and meshio call the material numbers. */
const materialNames = [MATERIAL, 'Material Id', 'avsucd:material'];

function areWhole(values: NumericArray): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isSafeInteger(values[i])) return false;
  return true;
}

function areFinite(values: NumericArray): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** The given ids if they tell `count` things apart, else numbers from 1. */
function usableIds(given: NumericArray | undefined, count: number, noun: string, lose: Lose): Float64Array {
  if (given?.length === count && areWhole(given)) {
    const { ids, repeats } = new IdIndex(new Float64Array(given));
    if (repeats.length === 0) return ids;
  }
  if (given)
    lose(`the ${noun} ids are not one distinct whole number each, so the ${noun}s are numbered from 1.`);
  return new Float64Array(count).map((_, i) => i + 1);
}

/** Arrays whose names and units fit on a label line, with normals moved as the points are. */
function labelled(arrays: readonly DataArray[], transform: Field['transform'], lose: Lose): DataArray[] {
  const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ').trim();
  const names = distinctNames(arrays.map(({ name }, i) => oneLine(name).replaceAll(',', ';') || `data ${i}`));
  return arrays.map(({ name, unit = '', components, values, role }, i) => {
    if (names[i] !== name) lose(`array ${quote(name)} is labelled ${quote(names[i])}.`);
    if (role) lose(`UCD cannot mark array ${quote(name)} as ${role}; it is written as plain data.`);
    if (!areFinite(values)) lose(`array ${quote(name)} has nan or inf, at which VTK's reader stops.`);
    const moved = role === 'normals' && transform ? transformNormals(values, transform) : values;
    return { name: names[i], unit: oneLine(unit), components, values: moved };
  });
}

/** Brings any field into the terms of a UCD file, and warns of what is lost. */
export function toWritable(field: Field, options: WriteUcdOptions): Writable {
  checkField(field);
  const lose: Lose = (message) => options.onWarning?.({ code: 'lossy', message });
  if (field.grid.kind !== 'unstructured')
    lose(`UCD lists nodes and cells one by one, so they no longer form ${describeGrid(field.grid)}.`);
  const grid = toUnstructured(field.grid, options.limits);
  const points = transformPoints(grid.points, field.transform);
  const { cellSets, sources } = plainCells(grid.cellSets, points, options);
  const cells = cellSets.reduce((sum, set) => sum + cellSetSize(set), 0);
  const cellArrays = sources ? gatherArrays(field.cellArrays, sources) : field.cellArrays;
  const material = cellArrays.find(
    ({ name, components, values }) => materialNames.includes(name) && components === 1 && areWhole(values),
  );
  return {
    points,
    cellSets,
    nodeIds: usableIds(field.nodeIds, points.length / 3, 'node', lose),
    cellIds: usableIds(field.cellIds, cells, 'cell', lose),
    materials: material?.values ?? new Uint8Array(cells).fill(1),
    nodeArrays: labelled(withoutLabels(field, 'UCD', options).nodeArrays, field.transform, lose),
    cellArrays: labelled(
      cellArrays.filter((array) => array !== material),
      field.transform,
      lose,
    ),
  };
}
