import { FieldloomError } from '@fieldloom/core';
import { checkFinite, checkInteger, optionError } from '@fieldloom/core/internal';
import { checkPositive, generate, type Generated, type GeneratorOptions } from './output.js';
import { createRandom, log, normal, poisson, type Random } from './random.js';

/** Options of all noise. Complex noise has independent parts, each as the options say. */
export interface NoiseOptions<Complex extends boolean = boolean> extends GeneratorOptions<Complex> {
  /** A whole number from 0. It gives the same values on every platform and in every release. Default: a random one. */
  readonly seed?: number;
  /** Which of the seed's independent signals, from 0. Default: 0. */
  readonly stream?: number;
}

/** Options of noise that has one parameter. */
export interface VarianceOptions<Complex extends boolean = boolean> extends NoiseOptions<Complex> {
  /** Default: 1. */
  readonly variance?: number;
}

function noise<Complex extends boolean>(
  options: NoiseOptions<Complex>,
  draw: (random: Random) => number,
): Generated<Complex> {
  const seed = checkInteger(
    'seed',
    options.seed ?? Math.floor(Math.random() * 2 ** 52),
    0,
    Number.MAX_SAFE_INTEGER,
  );
  const stream = checkInteger('stream', options.stream ?? 0, 0, 2 ** 31 - 1);
  const part = (number: number): (() => number) => {
    const random = createRandom(seed, 2 * stream + number);
    return () => draw(random);
  };
  const { points, complex, limits } = options;
  return generate({ points, complex, limits }, part(0), complex ? part(1) : undefined);
}

function deviationOf({ variance = 1 }: VarianceOptions): number {
  return Math.sqrt(checkPositive('variance', variance));
}

/** Exponentially distributed noise. Its mean is the square root of its variance. */
export function exponentialNoise<Complex extends boolean = false>(
  options: VarianceOptions<Complex> = {},
): Generated<Complex> {
  const mean = deviationOf(options);
  return noise(options, (random) => -mean * log(random()));
}

/** Options of {@link gaussianNoise}. */
export interface GaussianNoiseOptions<Complex extends boolean = boolean> extends VarianceOptions<Complex> {
  /** Default: 0. */
  readonly mean?: number;
}

/**
 * Normally distributed noise.
 *
 * @example
 * const samples = gaussianNoise({ points: 1000, variance: 4, seed: 7 });
 */
export function gaussianNoise<Complex extends boolean = false>(
  options: GaussianNoiseOptions<Complex> = {},
): Generated<Complex> {
  const mean = checkFinite('mean', options.mean ?? 0);
  const deviation = deviationOf(options);
  return noise(options, (random) => mean + deviation * normal(random));
}

/** Options of {@link poissonNoise}. */
export interface PoissonNoiseOptions<Complex extends boolean = boolean> extends VarianceOptions<Complex> {
  /** The interval over which events are counted. Default: 1. */
  readonly time?: number;
}

/** Counts of random events. Their mean is `variance` times `time`. */
export function poissonNoise<Complex extends boolean = false>(
  options: PoissonNoiseOptions<Complex> = {},
): Generated<Complex> {
  const mean = checkPositive('variance', options.variance ?? 1) * checkPositive('time', options.time ?? 1);
  if (mean > 1e12) throw optionError('variance times time', mean, 'at most 1e12');
  return noise(options, (random) => poisson(random, mean));
}

/** Rayleigh-distributed noise. `variance` is that of the result. */
export function rayleighNoise<Complex extends boolean = false>(
  options: VarianceOptions<Complex> = {},
): Generated<Complex> {
  const mode = deviationOf(options) / Math.sqrt(2 - Math.PI / 2);
  return noise(options, (random) => mode * Math.sqrt(-2 * log(random())));
}

/** Options of {@link uniformNoise}. */
export interface UniformNoiseOptions<Complex extends boolean = boolean> extends NoiseOptions<Complex> {
  /** Default: 0. */
  readonly min?: number;
  /** Default: 1. */
  readonly max?: number;
}

/** Noise that is evenly spread from `min` to `max`. */
export function uniformNoise<Complex extends boolean = false>(
  options: UniformNoiseOptions<Complex> = {},
): Generated<Complex> {
  const min = checkFinite('min', options.min ?? 0);
  const max = checkFinite('max', options.max ?? 1);
  if (min > max)
    throw new FieldloomError('bad-option', `min must not be above max, but they are ${min} and ${max}.`);
  const span = checkFinite('max - min', max - min);
  return noise(options, (random) => min + span * random());
}
