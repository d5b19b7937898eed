import { FieldloomError } from '@fieldloom/core';
import { shapeOf, toMatrix, type MatrixLike } from '../matrix.js';

/** A matrix with a row per variable and a column per sample. In `interleaved`, each real part is followed by its imaginary part. */
export type Variables =
  MatrixLike | { readonly rows: number; readonly columns: number; readonly interleaved: ArrayLike<number> };

/** Variables, left where and as they are stored. */
export interface Samples {
  readonly rows: number;
  readonly columns: number;
  readonly storage: 'real' | 'split' | 'interleaved';
  /** The array that holds a row, and where in it the row starts. Split imaginary parts follow as further rows. */
  readonly locate: (row: number) => readonly [values: ArrayLike<number>, start: number];
}

/** The samples as they are stored, if their shape is sound. */
function inPlace(given: Variables): Samples | undefined {
  if (Array.isArray(given)) {
    const list = given as readonly ArrayLike<number>[];
    const columns = list[0]?.length;
    if (!(columns > 0) || list.some((row) => row?.length !== columns)) return undefined;
    return { rows: list.length, columns, storage: 'real', locate: (row) => [list[row], 0] };
  }
  if (typeof given !== 'object' || given === null || !('rows' in given)) return undefined;
  const { rows, columns } = given;
  if (![rows, columns].every((size) => Number.isInteger(size) && size > 0)) return undefined;
  if ('interleaved' in given && given.interleaved) {
    const { interleaved } = given;
    if (interleaved.length === 2 * rows * columns)
      return { rows, columns, storage: 'interleaved', locate: (row) => [interleaved, 2 * row * columns] };
    throw new FieldloomError(
      'bad-input',
      `the matrix is ${shapeOf(given)} and complex, so it needs ${2 * rows * columns} interleaved values, but has ${interleaved.length}.`,
    );
  }
  if (!('re' in given)) return undefined;
  const { re, im } = given;
  if (re?.length !== rows * columns || (im && im.length !== re.length)) return undefined;
  return {
    rows,
    columns,
    storage: im ? 'split' : 'real',
    locate: (row) => [im && row >= rows ? im : re, (row % rows) * columns],
  };
}

/** Checks the shape of the variables without copying them. */
export function toSamples(given: Variables): Samples {
  // What is left is an ml-matrix Matrix, or a fault for toMatrix to name.
  return inPlace(given) ?? toSamples(toMatrix(given as MatrixLike));
}

/** Converts `count` values to float64. What is not a number becomes NaN. */
export function readValues(
  source: ArrayLike<unknown>,
  from: number,
  count: number,
  target: Float64Array,
  to: number,
): void {
  if (ArrayBuffer.isView(source) && typeof source[0] === 'number') {
    return target.set((source as Float64Array).subarray(from, from + count), to);
  }
  for (let i = 0; i < count; i++) {
    const value = source[from + i];
    target[to + i] = typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN;
  }
}
