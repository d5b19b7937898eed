import type { Matrix } from '../matrix.js';
import { polar } from './reflector.js';
import type { Complex } from './runs.js';

/** A matrix that has its imaginary parts. */
export type ComplexMatrix = Required<Matrix>;

/** Givens's rotation [cos, sin; -conjugate sin, cos], with a real cosine. */
interface Rotation {
  readonly cos: number;
  readonly sinRe: number;
  readonly sinIm: number;
}

/** The rotation that clears the second of two numbers. */
export function rotationOf(firstRe: number, firstIm: number, secondRe: number, secondIm: number): Rotation {
  const first = polar(firstRe, firstIm);
  const second = polar(secondRe, secondIm);
  const { cos, sin } = polar(first.modulus, second.modulus);
  return {
    cos,
    sinRe: sin * (first.cos * second.cos + first.sin * second.sin),
    sinIm: sin * (first.sin * second.cos - first.cos * second.sin),
  };
}

/** Rotates `count` pairs of entries. A pair's entries lie `gap` apart, and the pairs `step` apart. */
function rotate(
  { re, im }: ComplexMatrix,
  at: number,
  gap: number,
  step: number,
  count: number,
  { cos, sinRe, sinIm }: Rotation,
): void {
  for (let i = at, j = at + gap, end = at + count * step; i < end; i += step, j += step) {
    const xRe = re[i];
    const xIm = im[i];
    const yRe = re[j];
    const yIm = im[j];
    re[i] = cos * xRe + (sinRe * yRe - sinIm * yIm);
    im[i] = cos * xIm + (sinRe * yIm + sinIm * yRe);
    re[j] = cos * yRe - (sinRe * xRe + sinIm * xIm);
    im[j] = cos * yIm - (sinRe * xIm - sinIm * xRe);
  }
}

/**
 * Rotates coordinates k and k + 1 of the block from `first` to `last` of a Hessenberg matrix.
 * Without a `basis` (one vector in each row), nothing outside the block is kept up to date.
 */
export function rotatePlane(
  matrix: ComplexMatrix,
  basis: ComplexMatrix | undefined,
  first: number,
  last: number,
  k: number,
  rotation: Rotation,
): void {
  const { rows: size, columns } = matrix;
  const top = basis ? 0 : first;
  const left = Math.max(k - 1, first);
  const conjugate = { cos: rotation.cos, sinRe: rotation.sinRe, sinIm: -rotation.sinIm };
  rotate(matrix, k * columns + left, columns, 1, (basis ? size : last + 1) - left, rotation);
  rotate(matrix, top * columns + k, 1, columns, Math.min(k + 2, last) + 1 - top, conjugate);
  if (basis) rotate(basis, k * size, size, 1, size, conjugate);
}

/** One implicitly shifted QR step on rows `first` to `last` of a complex Hessenberg matrix. */
export function complexSweep(
  matrix: ComplexMatrix,
  basis: ComplexMatrix | undefined,
  first: number,
  last: number,
  shift: Complex,
): void {
  const { columns, re, im } = matrix;
  for (let k = first; k < last; k++) {
    const at = k * columns + Math.max(k - 1, first);
    const below = at + columns;
    const rotation =
      k === first
        ? rotationOf(re[at] - shift.re, im[at] - shift.im, re[below], im[below])
        : rotationOf(re[at], im[at], re[below], im[below]);
    rotatePlane(matrix, basis, first, last, k, rotation);
    if (k > first) re[below] = im[below] = 0;
  }
}
