import type { Matrix } from '../matrix.js';
import { addMultiple, conjugated, dot, sizeAt, zeroList, type Numbers } from './runs.js';

/** Householder's reflection I - weight v v*, which acts on the coordinates from `start` on. */
export interface Reflector {
  readonly start: number;
  readonly weight: number;
  readonly vector: Numbers;
  readonly conjugate: Numbers;
}

/**
 * Clears a column below its subdiagonal entry, and returns the reflection that does so.
 * There is none if the column is clear already.
 */
export function clearColumn(matrix: Matrix, column: number): Reflector | undefined {
  const { rows, columns, re, im } = matrix;
  const start = column + 1;
  const head = start * columns + column;
  const count = rows - start;
  let scale = 0;
  for (let k = 1; k < count; k++) scale = Math.max(scale, sizeAt(matrix, head + k * columns));
  if (scale === 0) return undefined;
  scale = Math.max(scale, sizeAt(matrix, head));

  const vector = zeroList(count, im !== undefined);
  let squares = 0;
  for (let k = 0, at = head; k < count; k++, at += columns) {
    squares += (vector.re[k] = re[at] / scale) ** 2;
    re[at] = 0;
    if (!im || !vector.im) continue;
    squares += (vector.im[k] = im[at] / scale) ** 2;
    im[at] = 0;
  }
  const length = Math.sqrt(squares);
  const { modulus, cos, sin } = polar(vector.re[0], vector.im?.[0] ?? 0);
  vector.re[0] += length * cos;
  re[head] = -length * cos * scale;
  if (im && vector.im) {
    vector.im[0] += length * sin;
    im[head] = -length * sin * scale;
  }
  return { start, weight: 1 / (length * (length + modulus)), vector, conjugate: conjugated(vector) };
}

/** A number's modulus and direction. The direction has unit length even for zero and subnormal numbers. */
export function polar(re: number, im: number): { modulus: number; cos: number; sin: number } {
  const scale = Math.max(Math.abs(re), Math.abs(im));
  if (scale === 0) return { modulus: 0, cos: 1, sin: 0 };
  const length = Math.sqrt((re / scale) ** 2 + (im / scale) ** 2);
  return { modulus: scale * length, cos: re / scale / length, sin: im / scale / length };
}

/** Multiplies the rows from `firstRow` on by the reflection, from the right. */
export function reflectRows(matrix: Matrix, reflector: Reflector, firstRow: number): void {
  const { start, weight, vector, conjugate } = reflector;
  const count = vector.re.length;
  const sum = { re: 0, im: 0 };
  for (let row = firstRow; row < matrix.rows; row++) {
    const at = row * matrix.columns + start;
    dot(sum, matrix, at, vector, 0, count);
    addMultiple(matrix, at, conjugate, 0, count, -weight * sum.re, -weight * sum.im);
  }
}

/**
 * Carries vectors, one in each row, back to the coordinates that held before the reflections.
 * With `fromIdentity`, rows that a reflection cannot yet reach are skipped.
 */
export function undoReflections(vectors: Matrix, reflectors: Reflector[], fromIdentity: boolean): void {
  for (let k = reflectors.length - 1; k >= 0; k--) {
    const { start, weight, vector, conjugate } = reflectors[k];
    const transposed = { start, weight, vector: conjugate, conjugate: vector };
    reflectRows(vectors, transposed, fromIdentity ? start : 0);
  }
}
