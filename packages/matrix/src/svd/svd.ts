import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { checkFiniteEntries, shapeOf, toMatrix, zeros, type Matrix, type MatrixLike } from '../matrix.js';
import { transpose } from '../transpose.js';
import { decompose, stage, type Side } from './decompose.js';
import { applyReflections } from './reflections.js';

/** Options of {@link svd}. */
export interface SvdOptions extends RunOptions {
  /** Keeps only the first min(rows, columns) columns of U and V. Otherwise both are square. */
  readonly economy?: boolean;
}

/** A = U·diag(values)·Vᴴ. */
export interface Svd {
  /** The left singular vectors, as orthonormal columns. */
  readonly u: Matrix;
  /** min(rows, columns) values, descending. */
  readonly values: Float64Array;
  /** The right singular vectors, as orthonormal columns: V, not its adjoint. */
  readonly v: Matrix;
}

/** The singular vectors as columns; without `economy`, completed to a basis. */
function expand({ reflections, rotations }: Side, economy: boolean, options: RunOptions): Matrix {
  const { columns: length, im } = reflections.vectors;
  const size = rotations.rows;
  const vectors = zeros(economy ? size : length, length, im !== undefined, options.limits);
  for (let k = 0; k < size; k++)
    for (let i = 0; i < size; i++) vectors.re[k * length + i] = rotations.re[k * size + i];
  for (let k = size; k < vectors.rows; k++) vectors.re[k * length + k] = 1;
  applyReflections(reflections, vectors, options.onProgress);
  return transpose(vectors);
}

/** The singular value decomposition of a real or complex matrix of any shape. */
export function svd(matrix: MatrixLike, options: SvdOptions = {}): Svd {
  const a = checkFiniteEntries(toMatrix(matrix));
  const { economy = false, limits } = options;
  const longer = Math.max(a.rows, a.columns);
  const name = a.rows >= a.columns ? 'U' : 'V';
  if (economy) checkSize(8 * a.re.length, `${name} of a ${shapeOf(a)} matrix`, limits);
  else checkSize(8 * longer ** 2, `without economy, ${name} of a ${shapeOf(a)} matrix`, limits);

  const { u, values, v, scale } = decompose(a, stage(options, 0, 0.7));
  if (values[0] * scale === Infinity)
    throw new FieldloomError('bad-input', 'the largest singular value is too large for float64.');
  return {
    u: expand(u, economy, stage(options, 0.7, 0.85)),
    values: values.map((value) => value * scale),
    v: expand(v, economy, stage(options, 0.85, 1)),
  };
}
