import type { Limits } from '@fieldloom/core';
import { checkChoice, checkInteger } from '@fieldloom/core/internal';
import type { ResultOf, Signal } from '../signal.js';
import { convolveOperands } from './complex-convolution.js';
import { stretch } from './direct-sums.js';
import { emptyResult, operandOf, outputOf, type Operand } from './operands.js';
import { defineScratch, type Scratch } from './scratch.js';

/** Options of {@link autocorrelate} and {@link crossCorrelate}. N is the length of the longer signal. */
export interface CorrelateOptions {
  /** How many lags to give, counting from lag 0. Lags at which the signals do not overlap give 0. Default: N. */
  readonly points?: number;
  /** `biased` divides each sum by N, and `unbiased` by N − |lag|. `fft` equals `biased`. Default: `biased`. */
  readonly estimate?: 'biased' | 'unbiased' | 'fft';
  readonly limits?: Limits;
}

const ESTIMATES = ['biased', 'unbiased', 'fft'] as const;
const realScratch = /* @__PURE__ */ defineScratch();
const imaginaryScratch = /* @__PURE__ */ defineScratch();

function reversed(values: Float64Array, sign: number, scratch: Scratch): Float64Array {
  const result = scratch(values.length);
  for (let i = 0, last = values.length - 1; i <= last; i++) result[i] = sign * values[last - i];
  return result;
}

function average(sums: Float64Array, firstLag: number, length: number, unbiased: boolean): void {
  for (let i = 0; i < sums.length; i++) sums[i] /= unbiased ? length - Math.abs(firstLag + i) : length;
}

function correlate(x: Operand, y: Operand, bothSides: boolean, options: CorrelateOptions): Operand {
  const length = Math.max(x.re.length, y.re.length);
  const { points = length, estimate = 'biased', limits } = options;
  checkInteger('points', points, 1);
  const unbiased = checkChoice('estimate', estimate, ESTIMATES) === 'unbiased';
  const zeroLag = bothSides ? points - 1 : 0;
  const output = emptyResult(zeroLag + points, Boolean(x.im ?? y.im), limits);
  const firstLag = 0 - Math.min(zeroLag, y.re.length - 1);
  const start = zeroLag + firstLag;
  const end = zeroLag + Math.min(points, x.re.length);
  const overlapping = { re: stretch(output.re, start, end), im: output.im && stretch(output.im, start, end) };
  const mirror = { re: reversed(y.re, 1, realScratch), im: y.im && reversed(y.im, -1, imaginaryScratch) };
  convolveOperands(x, mirror, y.re.length - 1 + firstLag, overlapping, { method: 'auto', limits });
  average(overlapping.re, firstLag, length, unbiased);
  if (overlapping.im) average(overlapping.im, firstLag, length, unbiased);
  return output;
}

/**
 * The autocorrelation r[k] = Σ x[n + k]·conj(x[n]) / N, for lags k from 0 to `points` − 1. The mean is not removed.
 *
 * @example
 * autocorrelate([1, 2, 3, 4]); // 7.5, 5, 2.75, 1
 */
export function autocorrelate<S extends Signal>(signal: S, options: CorrelateOptions = {}): ResultOf<S> {
  const x = operandOf(signal);
  const output = correlate(x, x, false, options);
  // Lag 0 is a power: any imaginary part there is rounding.
  if (output.im && Number.isFinite(output.im[0])) output.im[0] = 0;
  return outputOf(output) as ResultOf<S>;
}

/**
 * The cross-correlation r[k] = Σ x[n + k]·conj(y[n]) / N, for lags k from 1 − `points` to `points` − 1, so lag 0 is
 * in the middle. A peak at a positive lag means that `x` comes later than `y`. The means are not removed.
 *
 * @example
 * crossCorrelate([0, 2], [1, 0]); // 0, 0, 1
 */
export function crossCorrelate<X extends Signal, Y extends Signal>(
  x: X,
  y: Y,
  options: CorrelateOptions = {},
): ResultOf<X, Y> {
  return outputOf(correlate(operandOf(x), operandOf(y), true, options)) as ResultOf<X, Y>;
}
