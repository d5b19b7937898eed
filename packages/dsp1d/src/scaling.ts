import { FieldloomError, statistics, type RunOptions } from '@fieldloom/core';
import { checkChoice, checkFinite } from '@fieldloom/core/internal';
import {
  allocate,
  isComplex,
  lengthOf,
  mapParts,
  toFloat64,
  type ComplexArray,
  type ComplexSignal,
  type ResultOf,
  type Signal,
} from './signal.js';

/** Options of {@link scale}. */
export interface ScaleOptions extends RunOptions {
  /** Default: 1. */
  readonly factor?: number;
}

/** Multiplies every sample by a factor. */
export function scale<S extends Signal>(signal: S, options: ScaleOptions = {}): ResultOf<S> {
  const length = lengthOf(signal);
  const factor = checkFinite('factor', options.factor ?? 1);
  return mapParts(signal, (samples) => {
    const result = allocate(length, options.limits);
    for (let i = 0; i < length; i++) result[i] = factor * samples[i];
    return result;
  });
}

/** Options of {@link normalize}. */
export interface NormalizeOptions extends RunOptions {
  /** `peak` divides by the largest magnitude; `range` maps the samples onto `min` to `max`. Default: `peak`. */
  readonly mode?: 'peak' | 'range';
  /** Default: 0. For complex samples it is a magnitude, so a negative one counts as 0. */
  readonly min?: number;
  /** Default: 1. For complex samples its sign is dropped. */
  readonly max?: number;
}

function normalizeReal(
  samples: Float64Array,
  { mode, min = 0, max = 1, limits }: NormalizeOptions,
): Float64Array {
  if (mode === 'range' && min > max)
    throw new FieldloomError('bad-option', `min must not be above max, but they are ${min} and ${max}.`);
  const found = statistics(samples);
  const result = allocate(samples.length, limits);
  if (mode === 'range') {
    // Halves keep the span of huge values finite.
    const span = found.max / 2 - found.min / 2 || 1;
    for (let i = 0; i < result.length; i++) {
      const share = (samples[i] / 2 - found.min / 2) / span;
      result[i] = share - share === 0 ? (1 - share) * min + share * max : samples[i];
    }
  } else {
    const peak = Math.max(-found.min, found.max) || 1;
    for (let i = 0; i < result.length; i++) result[i] = samples[i] / peak;
  }
  return result;
}

function normalizeComplex(signal: ComplexSignal, options: NormalizeOptions): ComplexArray {
  const [re, im] = [toFloat64(signal.re), toFloat64(signal.im)];
  const magnitudes = re.map((value, i) => Math.hypot(value, im[i]));
  const wanted = normalizeReal(magnitudes, {
    ...options,
    min: Math.max(options.min ?? 0, 0),
    max: Math.abs(options.max ?? 1),
  });
  // Zero has no phase, so it grows along the real axis.
  return mapParts(signal, (samples, part) =>
    samples.map((value, i) => wanted[i] * (magnitudes[i] === 0 ? 1 - part : value / magnitudes[i])),
  );
}

/**
 * Brings a signal to a standard size. Complex samples keep their phase, and their magnitudes are normalised.
 * NaN and infinite samples set no scale. A constant signal maps to `min`, and all zeros stay zeros under `peak`.
 */
export function normalize<S extends Signal>(signal: S, options: NormalizeOptions = {}): ResultOf<S> {
  lengthOf(signal);
  checkChoice('mode', options.mode ?? 'peak', ['peak', 'range']);
  checkFinite('min', options.min ?? 0);
  checkFinite('max', options.max ?? 1);
  return (
    isComplex(signal) ? normalizeComplex(signal, options) : normalizeReal(toFloat64(signal), options)
  ) as ResultOf<S>;
}
