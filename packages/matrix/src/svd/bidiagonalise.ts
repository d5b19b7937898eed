import type { RunOptions } from '@fieldloom/core';
import { zeros, type Matrix } from '../matrix.js';
import { addRow, makeReflection, reflectionsIn, reflectRows, type Reflections } from './reflections.js';

/** A real upper bidiagonal matrix. */
export interface Bidiagonal {
  readonly diagonal: Float64Array;
  /** Entry i is at row i, column i + 1. */
  readonly above: Float64Array;
}

/** A tall matrix as left·B·rightᴴ, with B bidiagonal. */
export interface Reduction extends Bidiagonal {
  readonly left: Reflections;
  readonly right: Reflections;
}

/** Multiplies the tall matrix by Hₖ on the right, below row k. `sum` is scratch space for one column. */
function mixColumns(columns: Matrix, right: Reflections, k: number, sum: Matrix): void {
  const { rows: size, re, im } = right.vectors;
  const tauRe = right.tauRe[k];
  const tauIm = right.tauIm[k];
  if (tauRe === 0) return;
  sum.re.fill(0);
  sum.im?.fill(0);
  for (let j = k + 1; j < size; j++)
    addRow(sum, 0, re[k * size + j], im ? im[k * size + j] : 0, columns, j, k + 1);
  for (let j = k + 1; j < size; j++) {
    const x = re[k * size + j];
    const y = im ? im[k * size + j] : 0;
    addRow(columns, j, -tauRe * x - tauIm * y, tauRe * y - tauIm * x, sum, 0, k + 1);
  }
}

/** Householder's reduction of a tall or square matrix, given with its columns as rows. It is overwritten. */
export function bidiagonalise(columns: Matrix, { limits, onProgress }: RunOptions): Reduction {
  const { rows: size, columns: length, re, im } = columns;
  const left = reflectionsIn(columns, 0);
  const right = reflectionsIn(zeros(size, size, im !== undefined, limits), 1);
  const sum = zeros(1, length, im !== undefined, limits);
  const diagonal = new Float64Array(size);
  const above = new Float64Array(size - 1);
  for (let k = 0; k < size; k++) {
    diagonal[k] = makeReflection(left, k);
    if (k === size - 1) break;
    reflectRows(left, k, true, columns, k + 1);
    for (let j = k + 1; j < size; j++) {
      right.vectors.re[k * size + j] = re[j * length + k];
      if (im && right.vectors.im) right.vectors.im[k * size + j] = -im[j * length + k];
    }
    above[k] = makeReflection(right, k);
    mixColumns(columns, right, k, sum);
    onProgress?.(1 - (1 - k / size) ** 2);
  }
  return { diagonal, above, left, right };
}
