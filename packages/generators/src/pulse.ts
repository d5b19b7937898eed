import { checkFinite } from '@fieldloom/core/internal';
import { checkPositive, generate, type Generated, type GeneratorOptions } from './output.js';

/** Options of {@link pulse}. Times are in seconds. */
export interface PulseOptions<Complex extends boolean = boolean> extends GeneratorOptions<Complex> {
  /** Samples per second. Default: 1. */
  readonly rate?: number;
  /** The value at rest. Default: 0. */
  readonly min?: number;
  /** The value that is held. Default: 1. */
  readonly max?: number;
  /** Default: the time of 64 samples. */
  readonly period?: number;
  /** Default: 0. */
  readonly rise?: number;
  /** How long `max` is held. Default: half the period. */
  readonly width?: number;
  /** Default: 0. */
  readonly fall?: number;
  /** The signal is zero for this many samples, and starts after them. Default: 0. */
  readonly delay?: number;
}

/**
 * A train of pulses: in each period a linear rise, a hold, a linear fall and a rest, cut off when the period
 * ends. A sample that falls on a step takes the value after it. As a complex signal, its imaginary part is zero.
 */
export function pulse<Complex extends boolean = false>(
  options: PulseOptions<Complex> = {},
): Generated<Complex> {
  const rate = checkPositive('rate', options.rate ?? 1, true);
  const min = checkFinite('min', options.min ?? 0);
  const max = checkFinite('max', options.max ?? 1);
  const period = checkPositive('period', options.period ?? 64 / rate, true);
  const rise = checkPositive('rise', options.rise ?? 0);
  const width = checkPositive('width', options.width ?? period / 2);
  const fall = checkPositive('fall', options.fall ?? 0);
  return generate(options, (i) => {
    // Rounding must not put a sample that lies on a step before it: 0.3 / 0.1 is not quite 3.
    const slack = 1e-14 * (i / rate + period);
    const time = Math.max(i / rate - period * Math.floor((i / rate + slack) / period), 0);
    if (time + slack < rise) return min + ((max - min) * time) / rise;
    if (time + slack < rise + width) return max;
    return time + slack < rise + width + fall
      ? max - ((max - min) * Math.max(time - rise - width, 0)) / fall
      : min;
  });
}
