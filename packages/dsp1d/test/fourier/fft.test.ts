import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fft } from '../../src/fourier/index.js';
import { cachePlans } from '../../src/fourier/plan-cache.js';
import { expectDigest, expected, sample, wave } from './signals.js';

test.each(expected.transforms)('equals NumPy for $x', ({ x, forward, inverse }) => {
  expectDigest(fft(sample(x)), forward);
  expectDigest(fft(sample(x), { inverse: true }), inverse);
});

test('takes plain and integer arrays, and gives no negative zero', () => {
  const wanted = { re: Float64Array.of(10, -2, -2, -2), im: Float64Array.of(0, 2, 0, -2) };
  expect(fft([1, 2, 3, 4])).toEqual(wanted);
  expect(fft(Uint8Array.of(1, 2, 3, 4), { inverse: undefined })).toEqual(wanted);
});

test('equals the defining sum, is undone by its inverse, and leaves its input alone', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 140 }), fc.nat(99), (length, seed) => {
      const x = wave(length, seed);
      const sum = (part: (angle: number) => number) =>
        x.map((_, k) =>
          x.reduce(
            (total, value, n) => total + value * part((-2 * Math.PI * ((k * n) % length)) / length),
            0,
          ),
        );
      const result = fft(x);
      const back = fft(result, { inverse: true });
      expect(maxDifference(result.re, sum(Math.cos))).toBeLessThan(1e-12);
      expect(maxDifference(result.im, sum(Math.sin))).toBeLessThan(1e-12);
      expect(maxDifference(back.re, x)).toBeLessThan(1e-14);
      expect(maxDifference(back.im, new Float64Array(length))).toBeLessThan(1e-14);
      expect(x).toEqual(wave(length, seed));
    }),
  );
});

test('is accurate at a large prime length', () => {
  const length = 262147;
  const impulse = new Float64Array(length);
  impulse[length - 1] = 1;
  const { re, im } = fft(impulse);
  expect(
    maxDifference(
      re,
      impulse.map((_, k) => Math.cos((2 * Math.PI * k) / length)),
    ),
  ).toBeLessThan(1e-14);
  expect(
    maxDifference(
      im,
      impulse.map((_, k) => Math.sin((2 * Math.PI * k) / length)),
    ),
  ).toBeLessThan(1e-14);
});

test.each([1, 2, 7, 8, 12])('spreads NaN over all %i frequencies, and not into the next call', (length) => {
  const clean = fft(wave(length));
  for (let at = 0; at < length; at++) {
    const { re, im } = fft(wave(length).fill(NaN, at, at + 1));
    expect(re.every((value, k) => Number.isNaN(value + im[k]))).toBe(true);
  }
  expect(fft(wave(length))).toEqual(clean);
});

test('refuses what is no signal, and work past the limit', () => {
  expect(thrown(() => fft([])).message).toMatch(/has none/);
  expect(thrown(() => fft({ re: [1, 2], im: [1] })).message).toMatch(/2 real parts, but 1/);
  for (const bad of [5, null, 'abc', { re: [1] }])
    expect(thrown(() => fft(bad as never)).code).toBe('bad-input');
  expect(thrown(() => fft(wave(128), { limits: { maxBytes: 1000 } })).message).toMatch(/128 samples/);
  expect(thrown(() => fft(wave(61), { limits: { maxBytes: 1000 } })).message).toMatch(/working space/);
});

test('keeps plans up to a count and a size', () => {
  const planFor = cachePlans((bytes) => ({ bytes }));
  const first = planFor(1);
  expect(planFor(1)).toBe(first);
  for (let length = 2; length < 100; length++) planFor(length);
  expect(planFor(1)).not.toBe(first);
  const large = planFor(2 ** 25);
  planFor(2 ** 25 + 1);
  expect(planFor(2 ** 25)).not.toBe(large);
});
