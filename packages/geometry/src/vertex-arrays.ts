import type { DataArray, FloatArray, Limits, NumericArray } from '@fieldloom/core';
import { arrayTypes, checkSize, optionError, valueTypeOf } from '@fieldloom/core/internal';

/** Room for `count` points, as precise as those that they are made from. */
export function allocatePoints(like: FloatArray, count: number, what: string, limits?: Limits): FloatArray {
  checkSize(3 * count * like.BYTES_PER_ELEMENT, `the points of ${what}`, limits);
  return like instanceof Float32Array ? new Float32Array(3 * count) : new Float64Array(3 * count);
}

/** Unit normals as a node array. */
export function normalsArray(values: NumericArray): DataArray {
  return { name: 'normals', components: 3, values, role: 'normals' };
}

/** The tuples at `indices`, each `times` times over. */
export function repeatTuples(
  array: DataArray,
  indices: Uint32Array,
  times: number,
  limits?: Limits,
): DataArray {
  const { components, values: source } = array;
  const run = times * components;
  checkSize(indices.length * run * source.BYTES_PER_ELEMENT, 'an array of the result', limits);
  const values = new arrayTypes[valueTypeOf(source)](indices.length * run);
  for (let c = 0; c < components; c++) {
    for (let i = 0, at = c; i < indices.length; i++) {
      const value = source[indices[i] * components + c];
      for (const end = at + run; at < end; at += components) values[at] = value;
    }
  }
  return { ...array, values };
}

/** Whether all three numbers of a point or a vector are finite. */
export function isWhole(triples: FloatArray, index: number): boolean {
  return Number.isFinite(triples[3 * index] + triples[3 * index + 1] + triples[3 * index + 2]);
}

/** Returns `value` if it can be a length. */
export function checkLength(name: string, value: number): number {
  if (!(Number.isFinite(value) && value > 0)) throw optionError(name, value, 'a number above 0');
  return value;
}
