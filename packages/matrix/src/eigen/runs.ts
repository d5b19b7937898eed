// Operations on runs of neighbouring entries. Both sides of an operation are real, or both are complex.
import type { Matrix } from '../matrix.js';

/** A list of real or complex numbers. */
export type Numbers = Pick<Matrix, 're' | 'im'>;

/** One complex number, which is overwritten to spare an allocation. */
export interface Complex {
  re: number;
  im: number;
}

/** A list of zeros. */
export function zeroList(length: number, complex: boolean): Numbers {
  return { re: new Float64Array(length), im: complex ? new Float64Array(length) : undefined };
}

/** |re| + |im|: within √2 of the modulus, and free of overflow in squares. */
export function sizeAt({ re, im }: Numbers, at: number): number {
  return im ? Math.abs(re[at]) + Math.abs(im[at]) : Math.abs(re[at]);
}

/** Sets `sum` to the sum of a[at + k] b[from + k] for k below `count`. Neither side is conjugated. */
export function dot(sum: Complex, a: Numbers, at: number, b: Numbers, from: number, count: number): void {
  const { re: aRe, im: aIm } = a;
  const { re: bRe, im: bIm } = b;
  const end = at + count;
  let re = 0;
  let im = 0;
  if (aIm && bIm) {
    for (let i = at, j = from; i < end; i++, j++) {
      re += aRe[i] * bRe[j] - aIm[i] * bIm[j];
      im += aRe[i] * bIm[j] + aIm[i] * bRe[j];
    }
  } else {
    for (let i = at, j = from; i < end; i++, j++) re += aRe[i] * bRe[j];
  }
  sum.re = re;
  sum.im = im;
}

/** Adds (re + i im) source[from + k] to target[at + k] for k below `count`. */
export function addMultiple(
  target: Numbers,
  at: number,
  source: Numbers,
  from: number,
  count: number,
  re: number,
  im: number,
): void {
  const { re: targetRe, im: targetIm } = target;
  const { re: sourceRe, im: sourceIm } = source;
  const end = at + count;
  if (targetIm && sourceIm) {
    for (let i = at, j = from; i < end; i++, j++) {
      const x = sourceRe[j];
      const y = sourceIm[j];
      targetRe[i] += re * x - im * y;
      targetIm[i] += re * y + im * x;
    }
  } else {
    for (let i = at, j = from; i < end; i++, j++) targetRe[i] += re * sourceRe[j];
  }
}

/** The complex conjugates. The real parts are shared. */
export function conjugated({ re, im }: Numbers): Numbers {
  return { re, im: im?.map((value) => -value) };
}
