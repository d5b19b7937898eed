import type { RunOptions } from '@fieldloom/core';
import { checkInteger, optionError } from '@fieldloom/core/internal';
import type { ComplexArray } from '@fieldloom/dsp1d';
import { allocate } from '@fieldloom/dsp1d/internal';

/** Options that every generator takes. */
export interface GeneratorOptions<Complex extends boolean = boolean> extends RunOptions {
  /** The number of samples. Default: 512. */
  readonly points?: number;
  /** Gives `{ re, im }` instead of one array. */
  readonly complex?: Complex;
}

/** What a generator gives. */
export type Generated<Complex extends boolean> = Complex extends true ? ComplexArray : Float64Array;

/** The checked number of samples. */
export function pointsOf({ points = 512 }: GeneratorOptions): number {
  return checkInteger('points', points, 1);
}

/** Returns `value` if it is finite and not negative; with `strictly`, not zero either. */
export function checkPositive(name: string, value: number, strictly = false): number {
  if (value < Infinity && (strictly ? value > 0 : value >= 0)) return value;
  throw optionError(name, value, strictly ? 'a number above 0' : 'a number of at least 0');
}

/** A signal that is zero for `delay` samples, and then follows the functions of the samples since. */
export function generate<Complex extends boolean>(
  options: GeneratorOptions<Complex> & { readonly delay?: number },
  real: (sample: number) => number,
  imaginary?: (sample: number) => number,
): Generated<Complex> {
  const delay = checkInteger('delay', options.delay ?? 0, 0);
  const part = (formula?: (sample: number) => number): Float64Array => {
    const values = allocate(pointsOf(options), options.limits);
    for (let i = delay; formula && i < values.length; i++) values[i] = formula(i - delay);
    return values;
  };
  return (options.complex ? { re: part(real), im: part(imaginary) } : part(real)) as Generated<Complex>;
}
