import type { Warning } from '@fieldloom/core';
import { thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import { spectrum } from '../../src/fourier/index.js';
import { expectDigest, expected, sample, wave } from './signals.js';

test.each(expected.spectra)('equals SciPy for $x with $options', ({ x, options, frequencies, density }) => {
  const result = spectrum(sample(x), options);
  expectDigest(result.frequencies, frequencies);
  expectDigest(result.density, density);
});

test('finds the frequency and the power of a tone', () => {
  const tone = new Float64Array(1000).map((_, i) => 3 * Math.sin((2 * Math.PI * 5 * i) / 100));
  const { frequencies, density } = spectrum(tone, { rate: 100, segment: 200 });
  expect(frequencies[density.indexOf(Math.max(...density))]).toBe(5);
  expect(density.reduce((sum, value) => sum + value) * frequencies[1]).toBeCloseTo(4.5, 12);
});

test('warns only when it shortens the segment', () => {
  const warnings: Warning[] = [];
  for (const length of [256, 100]) spectrum(wave(length), { onWarning: (warning) => warnings.push(warning) });
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/from 256 to 100/)]);
});

test('gives NaN for a signal with a gap', () => {
  expect(spectrum(wave(512).fill(NaN, 9, 10)).density.every(Number.isNaN)).toBe(true);
});

test('names what is wrong', () => {
  const failure = (options: object, length = 300) => thrown(() => spectrum(wave(length), options)).message;
  expect(failure({}, 0)).toMatch(/has none/);
  expect(failure({ rate: 0 })).toMatch(/rate must be/);
  expect(failure({ segment: 1.5 })).toMatch(/segment must be/);
  expect(failure({ overlap: 256 })).toMatch(/from 0 to 255, but is 256/);
  expect(failure({ overlap: 128 }, 100)).toMatch(/100 points, but is 128/);
  expect(failure({ detrend: 'cubic' })).toMatch(/detrend must be/);
  expect(failure({ limits: { maxBytes: 100 } })).toMatch(/over the limit/);
});
