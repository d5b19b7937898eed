import { readFileSync } from 'node:fs';
import { maxDifference } from '@fieldloom/testing';
import { expect } from 'vitest';

type Recipe = [length: number, complex: boolean];
type Result = Float64Array | { re: Float64Array; im: Float64Array };
interface Digest {
  length: number;
  at: number[];
  re: number[];
  im?: number[];
}
type Case<Results extends string> = { x: Recipe; y: Recipe; options: object } & Record<Results, Digest>;

/** What NumPy and SciPy give. */
export const expected = JSON.parse(
  readFileSync(new URL('../fixtures/fourier/expected.json', import.meta.url), 'utf8'),
) as {
  transforms: Case<'forward' | 'inverse'>[];
  convolutions: Case<'result'>[];
  correlations: Case<'auto' | 'cross'>[];
  spectra: Case<'frequencies' | 'density'>[];
};

/** Rough values from −1 to 1 that are exact in any language. */
export function wave(length: number, seed = 1) {
  return new Float64Array(length).map((_, n) => ((n * n * 31 + n * 17 * seed + 101 * seed) % 257) / 128 - 1);
}

export function sample([length, complex]: Recipe, seed = 1) {
  return complex ? { re: wave(length, seed), im: wave(length, seed + 2) } : wave(length, seed);
}

/** Checks the kind, the length and the listed values, relative to the largest of them. */
export function expectDigest(result: Result, { length, at, re, im }: Digest) {
  const parts = 're' in result ? [result.re, result.im] : [result];
  const wanted = im ? [re, im] : [re];
  expect(parts.map((part) => part.length)).toEqual(wanted.map(() => length));
  const found = parts.flatMap((part) => at.map((i) => part[i]));
  expect(maxDifference(found, wanted.flat())).toBeLessThanOrEqual(
    1e-12 * Math.max(...wanted.flat().map(Math.abs)),
  );
}
