import { FieldloomError } from '@fieldloom/core';
import { zeros, type Matrix } from '../matrix.js';
import { sizeAt, zeroList, type Numbers } from './runs.js';

/** What a solver finds: values in any order and in units of `scale`, with a unit vector in each row. */
export interface Spectrum {
  readonly values: Numbers;
  readonly scale: number;
  readonly vectors?: Matrix;
}

/** Entries this close in squared modulus tie for the largest, and the first of them is taken. */
const TIE = 1 - 16 * Number.EPSILON;

/** Gives a row unit length, and makes its largest entry real and positive. */
export function normalizeRow(vectors: Matrix, row: number): void {
  const { columns, re, im } = vectors;
  const start = row * columns;
  const end = start + columns;
  const square = (at: number): number => re[at] ** 2 + (im ? im[at] ** 2 : 0);
  let scale = 0;
  for (let at = start; at < end; at++) scale = Math.max(scale, sizeAt(vectors, at));
  let sum = 0;
  let largest = 0;
  for (let at = start; at < end; at++) {
    re[at] /= scale;
    if (im) im[at] /= scale;
    sum += square(at);
    largest = Math.max(largest, square(at));
  }
  let pivot = start;
  while (square(pivot) < TIE * largest) pivot++;
  const divisor = Math.sqrt(sum * square(pivot));
  const cos = re[pivot] / divisor;
  const sin = im ? im[pivot] / divisor : 0;
  let peak = 0;
  for (let at = start; at < end; at++) {
    const tied = square(at) >= TIE * largest;
    const x = re[at];
    const y = im ? im[at] : 0;
    // Adding 0 turns -0 into 0.
    re[at] = x * cos + y * sin + 0;
    if (im) im[at] = y * cos - x * sin + 0;
    if (tied) peak = Math.max(peak, im ? Math.hypot(re[at], im[at]) : Math.abs(re[at]));
  }
  re[pivot] = peak;
  if (im) im[pivot] = 0;
}

/** The imaginary parts, unless all are zero. */
export function neededImaginary({ im }: Numbers): Float64Array | undefined {
  return im?.some((value) => value !== 0) ? im : undefined;
}

/** The values in order and at their true size, with the vectors as columns. */
export function arrange({ values, scale, vectors }: Spectrum): { values: Numbers; vectors?: Matrix } {
  const size = values.re.length;
  const restore = (part: Float64Array, k: number): number => {
    const value = part[k] * scale + 0;
    if (Number.isFinite(value)) return value;
    throw new FieldloomError('bad-input', 'an eigenvalue is too large for float64. Scale the matrix down.');
  };
  const order: number[] = [];
  for (let k = 0; k < size; k++) order.push(k);
  order.sort((j, k) => values.re[j] - values.re[k] || (values.im ? values.im[j] - values.im[k] : 0));
  const { re, im } = zeroList(size, neededImaginary(values) !== undefined);
  order.forEach((from, k) => {
    re[k] = restore(values.re, from);
    if (im && values.im) im[k] = restore(values.im, from);
  });
  const sorted = im ? { re, im } : { re };
  if (!vectors) return { values: sorted };

  const columns = zeros(size, size, neededImaginary(vectors) !== undefined);
  order.forEach((from, k) => {
    for (let i = 0; i < size; i++) {
      columns.re[i * size + k] = vectors.re[from * size + i];
      if (columns.im && vectors.im) columns.im[i * size + k] = vectors.im[from * size + i];
    }
  });
  return { values: sorted, vectors: columns };
}
