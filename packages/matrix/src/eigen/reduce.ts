// Unitary reductions, in place. The matrix has `rows` columns in use; any further ones are padding.
import type { Matrix } from '../matrix.js';
import { clearColumn, reflectRows, type Reflector } from './reflector.js';
import { addMultiple, conjugated, dot, zeroList } from './runs.js';

/** Told the part done, from 0 to 1. */
export type Progress = ((fraction: number) => void) | undefined;

/** The part of the whole work that a reduction is taken to be. */
export const REDUCTION_SHARE = 0.25;

function reduce(matrix: Matrix, onProgress: Progress, apply: (reflector: Reflector) => void): Reflector[] {
  const reflectors: Reflector[] = [];
  for (let column = 0; column < matrix.rows - 2; column++) {
    onProgress?.((REDUCTION_SHARE * column) / matrix.rows);
    const reflector = clearColumn(matrix, column);
    if (!reflector) continue;
    apply(reflector);
    reflectors.push(reflector);
  }
  return reflectors;
}

/** Reduces a matrix to upper Hessenberg form. */
export function toHessenberg(matrix: Matrix, onProgress: Progress): Reflector[] {
  return reduce(matrix, onProgress, (reflector) => {
    const { start, weight, vector } = reflector;
    const count = vector.re.length;
    const sums = zeroList(count, matrix.im !== undefined);
    const corner = start * matrix.columns + start;
    for (let k = 0, at = corner; k < count; k++, at += matrix.columns)
      addMultiple(sums, 0, matrix, at, count, weight * vector.re[k], -weight * (vector.im?.[k] ?? 0));
    for (let k = 0, at = corner; k < count; k++, at += matrix.columns)
      addMultiple(matrix, at, sums, 0, count, -vector.re[k], -(vector.im?.[k] ?? 0));
    reflectRows(matrix, reflector, 0);
  });
}

/** Reduces a Hermitian matrix to tridiagonal form. Only the lower triangle is read and written. */
export function toTridiagonal(matrix: Matrix, onProgress: Progress): Reflector[] {
  const sum = { re: 0, im: 0 };
  return reduce(matrix, onProgress, ({ start, weight, vector, conjugate }) => {
    const count = vector.re.length;
    const corner = start * matrix.columns + start;
    // With p = weight A v and w = p - (weight / 2)(v* p) v, the reflected matrix is A - v w* - w v*.
    const updateConjugate = zeroList(count, matrix.im !== undefined);
    for (let k = 0, at = corner; k < count; k++, at += matrix.columns) {
      addMultiple(updateConjugate, 0, matrix, at, k, weight * vector.re[k], -weight * (vector.im?.[k] ?? 0));
      dot(sum, matrix, at, vector, 0, k + 1);
      updateConjugate.re[k] += weight * sum.re;
      if (updateConjugate.im) updateConjugate.im[k] -= weight * sum.im;
    }
    dot(sum, updateConjugate, 0, vector, 0, count);
    addMultiple(updateConjugate, 0, conjugate, 0, count, (-weight / 2) * sum.re, 0);
    const update = conjugated(updateConjugate);
    for (let k = 0, at = corner; k < count; k++, at += matrix.columns) {
      addMultiple(matrix, at, updateConjugate, 0, k + 1, -vector.re[k], -(vector.im?.[k] ?? 0));
      addMultiple(matrix, at, conjugate, 0, k + 1, -update.re[k], -(update.im?.[k] ?? 0));
      if (matrix.im) matrix.im[at + k] = 0;
    }
  });
}
