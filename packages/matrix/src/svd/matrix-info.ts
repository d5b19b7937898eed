import type { RunOptions } from '@fieldloom/core';
import { checkFiniteEntries, norm1, toMatrix, type Matrix, type MatrixLike } from '../matrix.js';
import { determinant } from '../products/solve-square.js';
import { rankOf, singularValues } from './decompose.js';

/** The figures of a matrix. One that is too large for float64 is infinite. */
export interface MatrixInfo {
  readonly rows: number;
  readonly columns: number;
  /** The largest singular value over the smallest; Infinity if the smallest is 0. */
  readonly condition: number;
  /** A number for a real matrix, and null for one that is not square. */
  readonly determinant: number | { readonly re: number; readonly im: number } | null;
  /** The largest singular value. */
  readonly norm2: number;
  /** The largest sum of absolute values down a column. */
  readonly norm1: number;
  /** The length of the longest column. */
  readonly euclideanNorm: number;
  /** The root of the sum of all squared absolute values. */
  readonly frobeniusNorm: number;
  /** How many singular values exceed norm2 · max(rows, columns) · ε. */
  readonly rank: number;
}

/** The squared length of each column of A / scale. */
function columnSquares({ rows, columns, re, im }: Matrix, scale: number): Float64Array {
  const sums = new Float64Array(columns);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++)
      sums[j] += (re[at] / scale) ** 2 + (im ? (im[at] / scale) ** 2 : 0);
  }
  return sums;
}

function determinantOf(a: Matrix): MatrixInfo['determinant'] {
  if (a.rows !== a.columns) return null;
  const { re, im } = determinant(a);
  return a.im ? { re, im } : re;
}

/** The condition number, determinant, norms and rank of a real or complex matrix. */
export function matrixInfo(matrix: MatrixLike, options: RunOptions = {}): MatrixInfo {
  const a = checkFiniteEntries(toMatrix(matrix));
  const { values, scale } = singularValues(a, options);
  const smallest = values[values.length - 1];
  const squares = columnSquares(a, scale);
  return {
    rows: a.rows,
    columns: a.columns,
    condition: smallest === 0 ? Infinity : values[0] / smallest,
    determinant: determinantOf(a),
    norm2: scale * values[0],
    norm1: norm1(a),
    euclideanNorm: scale * Math.sqrt(squares.reduce((largest, sum) => Math.max(largest, sum))),
    frobeniusNorm: scale * Math.sqrt(squares.reduce((total, sum) => total + sum)),
    rank: rankOf(a, values),
  };
}
