import { FieldloomError, type Limits } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';

/** A real or complex matrix. Entry (i, j) is at `i * columns + j`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly re: Float64Array;
  /** Absent for a real matrix. */
  readonly im?: Float64Array;
}

/** A {@link Matrix} with arrays of any kind, a list of real rows, or one of ml-matrix's matrices. */
export type MatrixLike =
  | {
      readonly rows: number;
      readonly columns: number;
      readonly re: ArrayLike<number>;
      readonly im?: ArrayLike<number>;
    }
  | readonly ArrayLike<number>[]
  | { readonly rows: number; readonly columns: number; get(row: number, column: number): number };

/** A matrix's shape, for messages. */
export function shapeOf({ rows, columns }: Pick<Matrix, 'rows' | 'columns'>): string {
  return `${rows} x ${columns}`;
}

/** A matrix of zeros, within the limits. */
export function zeros(rows: number, columns: number, complex = false, limits?: Limits): Matrix {
  const length = rows * columns;
  if (limits?.maxBytes !== undefined || length > 2 ** 28)
    checkSize(8 * length, `a ${rows} x ${columns} matrix`, limits);
  const re = new Float64Array(length);
  return complex ? { rows, columns, re, im: new Float64Array(length) } : { rows, columns, re };
}

/** The identity matrix. */
export function identity(size: number, complex = false, limits?: Limits): Matrix {
  const result = zeros(size, size, complex, limits);
  for (let i = 0; i < size; i++) result.re[i * size + i] = 1;
  return result;
}

function refuse(reason: string): never {
  throw new FieldloomError('bad-input', reason);
}

function fromRows(list: readonly ArrayLike<number>[], name: string): Matrix {
  const columns = list.length > 0 ? list[0]?.length : 0;
  if (columns === undefined) refuse(`${name} is a flat list, but needs rows, as in [[1], [2]].`);
  const result = zeros(list.length, columns);
  list.forEach((row, i) => {
    if (row?.length !== columns)
      refuse(`row ${i} of ${name} has ${row?.length ?? 'no'} entries, but row 0 has ${columns}.`);
    result.re.set(row, i * columns);
  });
  return result;
}

function convert(given: MatrixLike, name: string): Matrix {
  if (Array.isArray(given)) return fromRows(given, name);
  if (
    typeof given !== 'object' ||
    given === null ||
    !('rows' in given) ||
    !Number.isInteger(given.rows) ||
    !Number.isInteger(given.columns)
  ) {
    refuse(`${name} must be { rows, columns, re, im }, a list of rows, or an ml-matrix Matrix.`);
  }
  const { rows, columns } = given;
  if ('get' in given) {
    const result = zeros(rows, columns);
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) result.re[i * columns + j] = given.get(i, j);
    return result;
  }
  const part = (values: ArrayLike<number> | undefined): Float64Array => {
    if (values?.length !== rows * columns)
      refuse(
        `${name} is ${shapeOf(given)}, so it needs ${rows * columns} values, but has ${values?.length ?? 0}.`,
      );
    return values instanceof Float64Array ? values : new Float64Array(values);
  };
  return given.im
    ? { rows, columns, re: part(given.re), im: part(given.im) }
    : { rows, columns, re: part(given.re) };
}

/** An input as a checked Matrix. Float64 arrays are not copied, so the result must not be changed. */
export function toMatrix(given: MatrixLike, name = 'the matrix'): Matrix {
  const matrix = convert(given, name);
  if (!(matrix.rows > 0 && matrix.columns > 0))
    refuse(`${name} is ${shapeOf(matrix)}, but needs at least one row and one column.`);
  return matrix;
}

/** Returns the matrix if every entry is finite. */
export function checkFiniteEntries(matrix: Matrix, name = 'the matrix'): Matrix {
  for (const part of matrix.im ? [matrix.re, matrix.im] : [matrix.re]) {
    for (let i = 0; i < part.length; i++) {
      if (part[i] - part[i] === 0) continue;
      refuse(
        `${name} has ${part[i]} at row ${Math.floor(i / matrix.columns)}, column ${i % matrix.columns}, but every entry must be finite.`,
      );
    }
  }
  return matrix;
}

/** Returns the matrix if it is square. */
export function checkSquare(matrix: Matrix, name = 'the matrix'): Matrix {
  if (matrix.rows !== matrix.columns) refuse(`${name} is ${shapeOf(matrix)}, but must be square.`);
  return matrix;
}

/** A copy with every entry multiplied by a real factor. */
export function scaled({ rows, columns, re, im }: Matrix, factor: number): Matrix {
  const part = (values: Float64Array): Float64Array => {
    const result = new Float64Array(values.length);
    for (let i = 0; i < values.length; i++) result[i] = factor * values[i];
    return result;
  };
  return im ? { rows, columns, re: part(re), im: part(im) } : { rows, columns, re: part(re) };
}

/**
 * A power of two near the size of the largest entry; 1 for a matrix of zeros. Dividing by it is exact, and
 * keeps squares and products of entries from overflowing or vanishing.
 */
export function scaleOf({ re, im }: Matrix): number {
  let largest = 0;
  for (const part of im ? [re, im] : [re])
    for (let i = 0; i < part.length; i++) largest = Math.max(largest, Math.abs(part[i]));
  return largest === 0 ? 1 : 2 ** Math.min(Math.max(Math.round(Math.log2(largest)), -1022), 1022);
}

/** The largest sum of absolute values down a column. */
export function norm1({ rows, columns, re, im }: Matrix): number {
  const sums = new Float64Array(columns);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) sums[j] += im ? Math.hypot(re[at], im[at]) : Math.abs(re[at]);
  }
  return sums.reduce((largest, sum) => Math.max(largest, sum));
}
