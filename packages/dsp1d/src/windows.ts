import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { checkChoice, checkInteger, optionError } from '@fieldloom/core/internal';
import { allocate, lengthOf, mapParts, type ResultOf, type Signal } from './signal.js';

/** The shapes of window. `exponential` falls away from the centre, and `decay` from the start. */
export type WindowName =
  | 'rectangular'
  | 'bartlett'
  | 'hann'
  | 'hamming'
  | 'blackman'
  | 'blackman-harris'
  | 'flat-top'
  | 'kaiser'
  | 'exponential'
  | 'decay';

/** Options of {@link applyWindow}. */
export interface WindowOptions extends RunOptions {
  /** Default: `hann`. */
  readonly window?: WindowName;
  /** Kaiser's β, from 0 to 700. Default: 8.6, which is close to a Blackman window. */
  readonly theta?: number;
  /** For `exponential` and `decay`: the window falls by a factor exp(damp) per sample. Default: 0.01. */
  readonly damp?: number;
  /** The window covers this many samples in the middle, and is zero outside them. Default: all. */
  readonly width?: number;
  /** The form for spectra: a symmetric window one sample longer, without its last. Default: false. */
  readonly periodic?: boolean;
}

/** The weights of cos(0), cos(x), cos(2x), ..., with x from -π at the start to π at the end. */
const cosineTerms: Partial<Record<WindowName, readonly number[]>> = {
  rectangular: [1],
  hann: [0.5, 0.5],
  hamming: [0.54, 0.46],
  blackman: [0.42, 0.5, 0.08],
  'blackman-harris': [0.35875, 0.48829, 0.14128, 0.01168],
  'flat-top': [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368],
};

/** The modified Bessel function I₀, by its power series, whose terms are all positive. */
function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** The window as a function of the position, from 0 to `last`. */
function shapeOf(
  window: WindowName,
  last: number,
  theta: number,
  damp: number,
): (position: number) => number {
  const fromCentre = (position: number): number => (2 * position - last) / last;
  const terms = cosineTerms[window];
  if (terms)
    return (position) =>
      terms.reduce((sum, weight, k) => sum + weight * Math.cos(k * Math.PI * fromCentre(position)), 0);
  if (window === 'bartlett') return (position) => 1 - Math.abs(fromCentre(position));
  if (window === 'decay') return (position) => Math.exp(-damp * position);
  if (window === 'exponential') return (position) => Math.exp(-damp * Math.abs(position - last / 2));
  const peak = besselI0(theta);
  return (position) => besselI0(theta * Math.sqrt(1 - fromCentre(position) ** 2)) / peak;
}

/** The values of a window of `length` samples, in a new array. */
export function windowValues(length: number, options: WindowOptions): Float64Array {
  const { window = 'hann', theta = 8.6, damp = 0.01, width = length, periodic = false } = options;
  checkChoice('window', window, [...Object.keys(cosineTerms), 'bartlett', 'kaiser', 'exponential', 'decay']);
  if (!(theta >= 0 && theta <= 700)) throw optionError('theta', theta, 'from 0 to 700');
  if (!(damp >= 0 && damp < Infinity)) throw optionError('damp', damp, 'a number of at least 0');
  if (checkInteger('width', width, 1) > length) {
    throw new FieldloomError(
      'bad-input',
      `the window is ${width} samples wide, but the signal has only ${length}.`,
    );
  }
  const values = allocate(length, options.limits);
  const start = Math.floor((length - width) / 2);
  const shape = width === 1 ? () => 1 : shapeOf(window, periodic ? width : width - 1, theta, damp);
  for (let i = 0; i < width; i++) values[start + i] = shape(i);
  return values;
}

/** The last window that was applied: a set of signals wants the same one again and again. */
let recent: { options: WindowOptions; values: Float64Array } | undefined;
const LONGEST_KEPT = 2 ** 20;

/** The values of a window, in an array that is shared and must not be changed. */
export function reusedWindow(length: number, options: WindowOptions): Float64Array {
  const { window, theta, damp, width, periodic } = options;
  const old = recent?.options;
  const same =
    old &&
    old.window === window &&
    old.theta === theta &&
    old.damp === damp &&
    old.width === width &&
    old.periodic === periodic;
  if (same && recent?.values.length === length) return recent.values;
  const values = windowValues(length, options);
  recent = length <= LONGEST_KEPT ? { options: { window, theta, damp, width, periodic }, values } : undefined;
  return values;
}

/**
 * Multiplies a signal by a window. Windows are symmetric, with the values of SciPy's.
 *
 * @example
 * applyWindow([2, 2, 2], { window: 'hann' }); // 0, 2, 0
 */
export function applyWindow<S extends Signal>(signal: S, options: WindowOptions = {}): ResultOf<S> {
  const weights = reusedWindow(lengthOf(signal), options);
  return mapParts(signal, (samples) => {
    const result = allocate(samples.length, options.limits);
    for (let i = 0; i < result.length; i++) result[i] = samples[i] * weights[i];
    return result;
  });
}
