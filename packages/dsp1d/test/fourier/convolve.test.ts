import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { convolve } from '../../src/fourier/index.js';
import { expectDigest, expected, sample, wave } from './signals.js';

const modes = fc.constantFrom('circular', 'full', 'same', 'valid');

function plainSum(a: ArrayLike<number>, b: ArrayLike<number>, mode: string) {
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  const sums = new Float64Array(mode === 'circular' ? longer : longer + shorter - 1);
  for (let i = 0; i < a.length; i++)
    for (let j = 0; j < b.length; j++) sums[(i + j) % sums.length] += a[i] * b[j];
  if (mode === 'same') return sums.subarray((b.length - 1) >> 1).subarray(0, a.length);
  return mode === 'valid' ? sums.subarray(shorter - 1, longer) : sums;
}

describe.each(['auto', 'direct', 'fft'] as const)('method %s', (method) => {
  test.each(expected.convolutions)(
    'equals SciPy for $x and $y with $options',
    ({ x, y, options, result }) => {
      expectDigest(convolve(sample(x), sample(y, 2), { ...options, method }), result);
    },
  );

  test('equals the plain sum', () => {
    const lengths = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 3500 }));
    fc.assert(
      fc.property(lengths, lengths, modes, (n, m, mode) => {
        const [a, b] = [wave(n), wave(m, 5)];
        expect(maxDifference(convolve(a, b, { mode, method }), plainSum(a, b, mode))).toBeLessThan(1e-11);
        expect(maxDifference(a, wave(n)) + maxDifference(b, wave(m, 5))).toBe(0);
      }),
    );
  });

  test('puts NaN and infinity where the plain sum has them', () => {
    const values = fc.oneof(
      { arbitrary: fc.integer({ min: -3, max: 3 }), weight: 12 },
      fc.constantFrom(NaN, Infinity, -Infinity),
    );
    const signals = fc.array(values, { minLength: 1, maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(signals, signals, modes, (a, b, mode) => {
        expect(maxDifference(convolve(a, b, { mode, method }), plainSum(a, b, mode))).toBeLessThan(1e-11);
      }),
      { numRuns: 400 },
    );
  });

  test('keeps a gap in a long signal local', () => {
    const [a, b] = [wave(20000).fill(NaN, 15000, 15003), wave(200, 2)];
    a[17] = -Infinity;
    expect(maxDifference(convolve(a, b, { method }), plainSum(a, b, 'circular'))).toBeLessThan(1e-11);
  });

  test('does not overflow where the sums do not', () => {
    const result = convolve(new Float64Array(300).fill(1e308), new Float64Array(300).fill(1e-300), {
      method,
    });
    expect(maxDifference(result, new Float64Array(300).fill(3e10))).toBeLessThan(1e-2);
  });
});

test('gives a triangle for two long boxes', () => {
  const box = new Float64Array(2 ** 21).fill(1);
  const result = convolve(box, box, { mode: 'full' });
  let error = 0;
  for (let k = 0; k < 2 * box.length - 1; k++) {
    error = Math.max(error, Math.abs(result[k] - Math.min(k + 1, 2 * box.length - 1 - k)));
  }
  expect(error).toBeLessThan(1e-7);
});

test('is exact on small whole numbers, and real for real signals', () => {
  const result = convolve([1, 2, 3], Int16Array.of(1, 1), { mode: undefined });
  expectTypeOf(result).toEqualTypeOf<Float64Array>();
  expect(result).toEqual(Float64Array.of(4, 3, 5));
  expect(convolve([1, 2], { re: [0], im: [1] }).im).toEqual(Float64Array.of(1, 2));
});

test('names what is wrong', () => {
  expect(thrown(() => convolve([1], [])).message).toMatch(/has none/);
  expect(thrown(() => convolve([1], [1], { mode: 'wrap' as never })).message).toMatch(/mode must be one of/);
  expect(thrown(() => convolve([1], [1], { method: 'fast' as never })).message).toMatch(
    /method must be one of/,
  );
  expect(thrown(() => convolve([1], [1], { mode: 'full', padPow2: true })).code).toBe('bad-option');
  const limits = { maxBytes: 800 };
  expect(thrown(() => convolve(wave(101), [1], { limits })).code).toBe('limit-exceeded');
  expect(convolve(wave(100), wave(100), { limits, method: 'direct' })).toHaveLength(100);
  expect(thrown(() => convolve(wave(100), wave(100), { limits, method: 'fft' })).message).toMatch(
    /working space/,
  );
});
