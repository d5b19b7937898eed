import type { Limits } from '@fieldloom/core';
import { allocate, type ComplexArray, type Signal } from '../signal.js';
import { operandOf } from './operands.js';
import { oneSidedBins, planTransform } from './plans.js';
import { defineScratch } from './scratch.js';

/** Options of {@link fft}. */
export interface FftOptions {
  /** Transform back: the exponent is positive, and the sums are divided by N. Default: false. */
  readonly inverse?: boolean;
  readonly limits?: Limits;
}

const inputScratch = /* @__PURE__ */ defineScratch();
const outputScratch = /* @__PURE__ */ defineScratch();

function interleave(re: Float64Array, im: Float64Array, sign: number): Float64Array {
  const values = inputScratch(2 * re.length);
  for (let i = 0; i < re.length; i++) {
    values[2 * i] = re[i];
    values[2 * i + 1] = sign * im[i];
  }
  return values;
}

/**
 * The discrete Fourier transform X[k] = Σ x[n]·exp(−2πi·kn/N), with NumPy's sign, scaling and order.
 * Any length takes time in proportion to N log N. The result is complex, and has all N frequencies.
 *
 * @example
 * const { re, im } = fft([1, 2, 3, 4]); // re: 10, -2, -2, -2; im: 0, 2, 0, -2
 */
export function fft(signal: Signal, { inverse = false, limits }: FftOptions = {}): ComplexArray {
  const input = operandOf(signal);
  const { length } = input.re;
  const re = allocate(length, limits);
  const im = allocate(length, limits);
  const plan = planTransform(length, !input.im, limits);
  const bins = input.im ? length : oneSidedBins(length);
  // Between two conjugations, a forward transform is an inverse one.
  const sign = inverse ? -1 : 1;
  const scale = inverse ? 1 / length : 1;
  const values = outputScratch(2 * bins);
  plan.run(values, input.im ? interleave(input.re, input.im, sign) : input.re);
  // Adding to 0, or taking from it, leaves no −0, which would turn a phase of π into −π.
  for (let k = 0; k < bins; k++) {
    re[k] = 0 + scale * values[2 * k];
    im[k] = 0 + sign * scale * values[2 * k + 1];
  }
  for (let k = bins; k < length; k++) {
    re[k] = re[length - k];
    im[k] = 0 - im[length - k];
  }
  return { re, im };
}
