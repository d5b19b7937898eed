import type { RunOptions } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { checkFiniteEntries, checkSquare, toMatrix, type Matrix, type MatrixLike } from '../matrix.js';
import { generalSpectrum } from './general.js';
import { hermitianSpectrum, isHermitian } from './hermitian.js';
import { arrange, neededImaginary } from './spectrum.js';

/** Options of {@link eigen}. */
export interface EigenOptions extends Pick<RunOptions, 'limits' | 'onProgress'> {
  /** `false` gives the values alone, which is faster. Default: true. */
  readonly vectors?: boolean;
}

/** What {@link eigen} gives without vectors. */
export interface Eigenvalues {
  /** Sorted by real part, then imaginary part. `im` is absent if every value is real. */
  readonly values: { readonly re: Float64Array; readonly im?: Float64Array };
}

/** What {@link eigen} gives. */
export interface Eigensystem extends Eigenvalues {
  /** Column k belongs to value k. It has unit length, and its largest entry is real and positive. */
  readonly vectors: Matrix;
}

/**
 * The eigenvalues and right eigenvectors of a real or complex square matrix.
 *
 * A matrix that is symmetric or Hermitian, exactly or to rounding, has real values and orthonormal vectors.
 * The values and vectors of any other real matrix are real or come in exact conjugate pairs.
 * A defective matrix has too few independent vectors, so some of its columns are nearly parallel.
 */
export function eigen(matrix: MatrixLike, options?: EigenOptions & { readonly vectors?: true }): Eigensystem;
/** The eigenvalues alone, which is quicker. */
export function eigen(matrix: MatrixLike, options: EigenOptions & { readonly vectors: false }): Eigenvalues;
/** The eigenvalues, and the eigenvectors unless `vectors` is false. */
export function eigen(matrix: MatrixLike, options?: EigenOptions): Eigenvalues & Partial<Eigensystem>;
export function eigen(matrix: MatrixLike, options: EigenOptions = {}): Eigenvalues & Partial<Eigensystem> {
  const { vectors = true, limits, onProgress } = options;
  const given = checkFiniteEntries(checkSquare(toMatrix(matrix)));
  const { rows, columns, re } = given;
  checkSize(re.byteLength, 'a working copy of the matrix', limits);
  const plainest = neededImaginary(given) ? given : { rows, columns, re };
  const solver = isHermitian(plainest) ? hermitianSpectrum : generalSpectrum;
  const result = arrange(solver(plainest, vectors, onProgress));
  onProgress?.(1);
  return result;
}
