import type { RunOptions } from '@fieldloom/core';
import { checkFiniteEntries, toMatrix, zeros, type Matrix, type MatrixLike } from '../matrix.js';
import { checkOverflow } from './blocks.js';
import { factor, solveLower } from './elimination.js';
import { putMatrix, rowOrder, takeMatrix, withTable } from './table.js';

/** The factors of an m x n matrix A = P · L · U, where k is the smaller of m and n. */
export interface LuFactors {
  /** m x k, lower triangular with ones on the diagonal. */
  readonly l: Matrix;
  /** k x n, upper triangular. */
  readonly u: Matrix;
  /** m x m, a real permutation matrix. */
  readonly p: Matrix;
}

/** Factors a matrix of any shape, singular or not, by Gaussian elimination with partial pivoting. */
export function lu(matrix: MatrixLike, options: RunOptions = {}): LuFactors {
  const a = checkFiniteEntries(toMatrix(matrix));
  const { rows, columns } = a;
  const steps = Math.min(rows, columns);
  const complex = a.im !== undefined;
  const p = zeros(rows, rows, false, options.limits);
  const l = zeros(rows, steps, complex, options.limits);
  const u = zeros(steps, columns, complex, options.limits);
  withTable(rows, columns, complex, (table) => {
    putMatrix(table, a, 0);
    factor(table, steps, columns, options.onProgress);
    if (columns > steps) solveLower(table, 0, steps, steps, columns - steps);
    takeMatrix(table, l, 0);
    takeMatrix(table, u, 0);
    rowOrder(table, steps).forEach((row, i) => (p.re[row * rows + i] = 1));
  });
  for (let i = 0; i < steps; i++) {
    for (const part of [l.re, l.im]) part?.fill(0, i * steps + i, (i + 1) * steps);
    for (const part of [u.re, u.im]) part?.fill(0, i * columns, i * columns + i);
    l.re[i * steps + i] = 1;
  }
  return { u: checkOverflow(u, 'the factor U'), l: checkOverflow(l, 'the factor L'), p };
}
