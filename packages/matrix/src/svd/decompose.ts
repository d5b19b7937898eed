// Real matrices take the same path as complex ones, because ml-matrix's SVD (6.15) cannot be bounded: its loop
// has no limit and no hook, and never ends on a 56 x 56 matrix of ones. Nor can such input be screened out
// cheaply: it takes the singular values to recognise, and a near-identity matrix with tiny entries gets
// vectors that are not orthogonal.
import type { RunOptions } from '@fieldloom/core';
import { identity, scaled, scaleOf, type Matrix } from '../matrix.js';
import { transpose } from '../transpose.js';
import { bidiagonalise, type Reduction } from './bidiagonalise.js';
import { diagonalise } from './diagonalise.js';
import type { Reflections } from './reflections.js';

/** U or V in factored form: singular vector k is `reflections` times row k of `rotations`, padded with zeros. */
export interface Side {
  readonly reflections: Reflections;
  /** Real and square. */
  readonly rotations: Matrix;
}

/** Singular values, descending, in units of `scale`, so that none overflows. */
export interface ScaledValues {
  readonly values: Float64Array;
  readonly scale: number;
}

/** A = scale·U·diag(values)·Vᴴ. */
export interface Decomposition extends ScaledValues {
  readonly u: Side;
  readonly v: Side;
}

/** The options for a stage that takes the progress from one fraction to another. */
export function stage({ limits, onProgress }: RunOptions, from: number, to: number): RunOptions {
  return { limits, onProgress: onProgress && ((fraction) => onProgress(from + fraction * (to - from))) };
}

/** Reduces A / scale, or its adjoint if A is wide. */
function reduce(a: Matrix, scale: number, options: RunOptions): Reduction {
  if (a.rows >= a.columns) return bidiagonalise(scaled(transpose(a), 1 / scale), options);
  const conjugate = scaled(a, 1 / scale);
  conjugate.im?.forEach((value, i, im) => (im[i] = -value));
  return bidiagonalise(conjugate, options);
}

/** The singular values of a finite matrix, without the cost of its vectors. */
export function singularValues(a: Matrix, options: RunOptions): ScaledValues {
  const scale = scaleOf(a);
  const reduction = reduce(a, scale, options);
  diagonalise(reduction);
  return { values: reduction.diagonal, scale };
}

/** The SVD of a finite matrix, with no array larger than the matrix. */
export function decompose(a: Matrix, options: RunOptions): Decomposition {
  const scale = scaleOf(a);
  const reduction = reduce(a, scale, stage(options, 0, 0.4));
  const values = reduction.diagonal;
  const [left, right] = [reduction.left, reduction.right].map((reflections) => ({
    reflections,
    rotations: identity(values.length, false, options.limits),
  }));
  diagonalise(reduction, left.rotations, right.rotations, stage(options, 0.4, 1).onProgress);
  return a.rows >= a.columns ? { values, scale, u: left, v: right } : { values, scale, u: right, v: left };
}

/** How many singular values stand above rounding error: the largest times max(rows, columns) times ε. */
export function rankOf({ rows, columns }: Matrix, values: Float64Array): number {
  const threshold = values[0] * Math.max(rows, columns) * Number.EPSILON;
  return values.reduce((count, value) => (value > threshold ? count + 1 : count), 0);
}
