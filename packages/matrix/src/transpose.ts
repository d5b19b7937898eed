import { transposeValues } from '@fieldloom/core/internal';
import { toMatrix, type Matrix, type MatrixLike } from './matrix.js';

/** Options of {@link transpose}. */
export interface TransposeOptions {
  /** Also changes the sign of the imaginary parts. */
  readonly conjugate?: boolean;
}

/** The matrix with its rows as columns. */
export function transpose(matrix: MatrixLike, options: TransposeOptions = {}): Matrix {
  const { rows, columns, re, im } = toMatrix(matrix);
  const turn = (values: Float64Array): Float64Array => {
    const turned = transposeValues(values, rows, columns) as Float64Array;
    return turned === values ? values.slice() : turned;
  };
  const result = { rows: columns, columns: rows, re: turn(re) };
  if (!im) return result;
  const turned = turn(im);
  for (let i = 0; options.conjugate && i < turned.length; i++) turned[i] = 0 - turned[i];
  return { ...result, im: turned };
}
