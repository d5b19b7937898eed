import type { RunOptions } from '@fieldloom/core';
import { identity, norm1, scaled, type Matrix } from '../matrix.js';
import { multiply } from '../products/index.js';

/** With the norm below this, the series is exact to rounding after TERMS terms. */
const SMALL_NORM = 1 / 8;
const TERMS = 11;

/** exp(X) - I, for a small X, by Horner's rule. */
function series(x: Matrix, options: RunOptions): Matrix {
  let factor = identity(x.rows, Boolean(x.im));
  for (let k = TERMS; k > 1; k--) {
    factor = scaled(multiply(x, factor, options), 1 / k);
    for (let i = 0; i < x.rows; i++) factor.re[i * (x.rows + 1)] += 1;
  }
  return multiply(x, factor, options);
}

/**
 * The exponential of a square matrix, by scaling and squaring; undefined if it overflows.
 *
 * In a stiff matrix the fast rates force so much scaling that the slow ones would vanish beside the 1 on the
 * diagonal. So the result is held as D + F, where D is diagonal and keeps each 1 apart until that entry has
 * decayed. As D² = D, squaring makes F into F² + DF + FD.
 */
export function exponential(matrix: Matrix, options: RunOptions): Matrix | undefined {
  const size = matrix.rows;
  const squarings = Math.max(0, Math.ceil(Math.log2(norm1(matrix)) - Math.log2(SMALL_NORM)));
  if (!Number.isFinite(squarings)) return undefined;
  const ones = new Float64Array(size).fill(1);
  let rest = series(scaled(matrix, 2 ** -squarings), options);
  for (let step = 0; step < squarings; step++) {
    const square = multiply(rest, rest, options);
    for (const part of ['re', 'im'] as const) {
      const [to, from] = [square[part], rest[part]];
      if (!to || !from) continue;
      for (let i = 0, at = 0; i < size; i++)
        for (let j = 0; j < size; j++, at++) to[at] += (ones[i] + ones[j]) * from[at];
      if (!to.every(Number.isFinite)) return undefined;
    }
    rest = square;
    for (let i = 0, at = 0; i < size; i++, at += size + 1) {
      if (rest.re[at] > -0.5) continue;
      rest.re[at] += ones[i];
      ones[i] = 0;
    }
  }
  for (let i = 0; i < size; i++) rest.re[i * (size + 1)] += ones[i];
  return rest;
}
