import { matchArray, nodeArray, type ArraySelector } from './arrays.js';
import { FieldloomError } from './errors.js';
import type { DataArray, Field } from './field.js';
import { bounds, nodeCount } from './grid.js';
import { checkSize, type Limits } from './options.js';
import { commonType, copyStrided, valueTypeOf, type FloatArray } from './values.js';
import { counted, printable, quote } from './wording.js';

/** A vector array, or a scalar array for each component: as a list, or as names with commas between them. */
export type VectorSelector = ArraySelector | readonly ArraySelector[];

/** An array with an x, a y and a z for every node. */
export interface VectorArray extends DataArray {
  readonly components: 3;
  readonly values: FloatArray;
}

/** The axes that two components lie along: those of the field's plane, if it is parallel to two; else x and y. */
function planeAxes({ grid }: Field): { axes: number[]; flat: boolean } {
  const ranges = bounds({ grid, nodeArrays: [], cellArrays: [] });
  const axes = ranges.flatMap(([min, max], axis) => (max > min ? [axis] : []));
  return { axes: axes.length === 2 ? axes : [0, 1], flat: axes.length < 3 };
}

function firstVector(arrays: readonly DataArray[]): DataArray[] | undefined {
  const data = arrays.filter(({ role }) => role === undefined);
  const vector = [3, 2].map((size) => data.find(({ components }) => components === size)).find(Boolean);
  return vector && [vector];
}

function firstScalars(arrays: readonly DataArray[], field: Field): DataArray[] | undefined {
  const scalars = arrays.filter(({ role, components }) => role === undefined && components === 1);
  const { axes, flat } = planeAxes(field);
  if (scalars.length < (flat ? 2 : 3)) return undefined;
  // A plane that stands upright was cut from a volume, and has all three components if it has three scalars.
  return scalars.slice(0, flat && !axes.includes(2) ? 2 : 3);
}

function defaultParts(field: Field): DataArray[] {
  const { nodeArrays, cellArrays } = field;
  const vectorOnCells = firstVector(cellArrays);
  const parts = firstVector(nodeArrays) ?? (vectorOnCells ? undefined : firstScalars(nodeArrays, field));
  if (parts) return parts;
  const onCells = vectorOnCells ?? firstScalars(cellArrays, field);
  if (onCells) {
    const names = onCells.map(({ name }) => quote(name)).join(', ');
    const reason = `the vector (${names}) lies on cells, but values on nodes are needed. cells-to-nodes moves it there.`;
    throw new FieldloomError('bad-input', reason);
  }
  const list = nodeArrays.slice(0, 30).map(({ name, components }) => {
    return `${printable(name)} (${counted(components, 'component')})`;
  });
  throw new FieldloomError(
    'bad-input',
    'the field has no vector: it needs a node array of 2 or 3 components, or a scalar for each dimension. ' +
      (list.length === 0 ? 'It has no node arrays.' : `It has: ${list.join(', ')}.`),
  );
}

function chosenParts(field: Field, selector: VectorSelector): DataArray[] {
  const given = typeof selector === 'object' ? selector : [selector];
  const names = given.flatMap((name): ArraySelector[] =>
    typeof name === 'string' && !matchArray(field.nodeArrays, name)
      ? name.split(',').map((part) => part.trim())
      : [name],
  );
  const parts = names.map((name) => nodeArray(field, name));
  const count = parts.reduce((sum, { components }) => sum + components, 0);
  if (count === 2 || count === 3) return parts;
  throw new FieldloomError(
    'bad-input',
    `a vector has 2 or 3 components, but ${quote(names.join(','))} makes ${count}. ` +
      'Name one vector array, or a scalar for each dimension.',
  );
}

/** What scalars are called together: `wind` for `wind_x` and `wind_y`, else their names with commas. */
function jointName(parts: readonly DataArray[]): string {
  const stems = new Set(parts.map(({ name }) => /^(.+)[-_ .][xyz0-3]$/i.exec(name)?.[1]));
  const [stem] = stems;
  return parts.length > 1 && stems.size === 1 && stem ? stem : parts.map(({ name }) => name).join(',');
}

/**
 * The vector on a field's nodes, as three floats per node; such an array is not copied. By default it is the
 * first vector array (one of three components before one of two), else the first scalars, one per dimension.
 * Two components lie in the field's plane, and the third is then 0.
 */
export function vectorArray(field: Field, selector?: VectorSelector, limits?: Limits): VectorArray {
  const parts = selector === undefined ? defaultParts(field) : chosenParts(field, selector);
  const types = parts.map(({ values }) => valueTypeOf(values));
  const type = commonType(types, ['float32']);
  const [first] = parts;
  if (first.components === 3 && types[0] === type) return first as VectorArray;

  const nodes = nodeCount(field.grid);
  const Values = type === 'float32' ? Float32Array : Float64Array;
  checkSize(3 * nodes * Values.BYTES_PER_ELEMENT, 'the vectors', limits);
  const values = new Values(3 * nodes);
  const columns = parts.flatMap((part) => Array.from({ length: part.components }, (_, at) => ({ part, at })));
  const axes = columns.length === 2 ? planeAxes(field).axes : [0, 1, 2];
  columns.forEach(({ part, at }, i) =>
    copyStrided(part.values, at, part.components, values, axes[i], 3, nodes),
  );
  const unit = first.unit && parts.every((part) => part.unit === first.unit) ? { unit: first.unit } : {};
  return { name: jointName(parts), ...unit, components: 3, values };
}
