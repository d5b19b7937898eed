import type { Limits } from '@fieldloom/core';
import { checkChoice, optionError } from '@fieldloom/core/internal';
import type { ResultOf, Signal } from '../signal.js';
import type { ConvolutionMethod, Means } from './choose-method.js';
import { convolveOperands } from './complex-convolution.js';
import { emptyResult, operandOf, outputOf, type Operand } from './operands.js';
import { nextPowerOfTwo } from './power-of-two.js';
import { defineScratch } from './scratch.js';

/** Options of {@link convolve}. */
export interface ConvolveOptions {
  /**
   * Which outputs to give, for signals of N and M points. Default: `circular`.
   *
   * - `circular`: as many as the longer signal has; what passes the end wraps round to the start.
   * - `full`: all N + M − 1.
   * - `same`: the middle N, as many as the first signal has.
   * - `valid`: the |N − M| + 1 for which one signal lies wholly within the other.
   */
  readonly mode?: 'circular' | 'full' | 'same' | 'valid';
  /** Changes the speed and the rounding, and nothing else. Default: `auto`, the faster. */
  readonly method?: ConvolutionMethod;
  /** Lengthen a circular convolution to the next power of two, as if padded with zeros. Default: false. */
  readonly padPow2?: boolean;
  readonly limits?: Limits;
}

const MODES = ['circular', 'full', 'same', 'valid'] as const;
const METHODS = ['auto', 'direct', 'fft'] as const;
const realScratch = /* @__PURE__ */ defineScratch();
const imaginaryScratch = /* @__PURE__ */ defineScratch();

/** Wraps `full`, which is less than twice as long as `output`, round it. */
function wrap(full: Float64Array, output: Float64Array): void {
  const { length } = output;
  for (let i = Math.min(length, full.length) - 1; i >= 0; i--) output[i] = full[i];
  for (let i = length; i < full.length; i++) output[i - length] += full[i];
}

function convolveRound(a: Operand, b: Operand, output: Operand, means: Means): void {
  const length = a.re.length + b.re.length - 1;
  const full = { re: realScratch(length), im: output.im && imaginaryScratch(length) };
  convolveOperands(a, b, 0, full, means);
  wrap(full.re, output.re);
  if (full.im && output.im) wrap(full.im, output.im);
}

/**
 * The convolution c[k] = Σ a[n]·b[k − n]. It is circular unless `mode` says otherwise; the other modes are
 * SciPy's. The result is complex if either signal is. NaN and infinity reach only the sums that they are part of.
 *
 * @example
 * convolve([1, 2, 3], [1, 1], { mode: 'full' }); // 1, 3, 5, 3
 */
export function convolve<A extends Signal, B extends Signal>(
  a: A,
  b: B,
  options: ConvolveOptions = {},
): ResultOf<A, B> {
  const { mode = 'circular', method = 'auto', padPow2 = false, limits } = options;
  checkChoice('mode', mode, MODES);
  const means = { method: checkChoice('method', method, METHODS), limits };
  if (padPow2 && mode !== 'circular')
    throw optionError('mode', mode, 'circular when padding to a power of two');
  const x = operandOf(a);
  const y = operandOf(b);
  const shorter = Math.min(x.re.length, y.re.length);
  const longer = Math.max(x.re.length, y.re.length);
  const full = longer + shorter - 1;
  const lengths = {
    circular: padPow2 ? nextPowerOfTwo(longer) : longer,
    full,
    same: x.re.length,
    valid: longer - shorter + 1,
  };
  const output = emptyResult(lengths[mode], Boolean(x.im ?? y.im), limits);
  if (mode === 'circular') convolveRound(x, y, output, means);
  else convolveOperands(x, y, Math.floor((full - lengths[mode]) / 2), output, means);
  return outputOf(output) as ResultOf<A, B>;
}
