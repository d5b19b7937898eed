import { thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import { autocorrelate, crossCorrelate } from '../../src/fourier/index.js';
import { expectDigest, expected, sample, wave } from './signals.js';

test.each(expected.correlations)(
  'equals NumPy for $x and $y with $options',
  ({ x, y, options, auto, cross }) => {
    expectDigest(autocorrelate(sample(x), options), auto);
    expectDigest(crossCorrelate(sample(x), sample(y, 2), options), cross);
  },
);

test('works small cases exactly', () => {
  expect([...autocorrelate([1, 2, 3, 4])]).toEqual([7.5, 5, 2.75, 1]);
  expect([...crossCorrelate([0, 2], [1, 0])]).toEqual([0, 0, 1]);
  expect(autocorrelate({ re: wave(500), im: wave(500, 2) }).im[0]).toBe(0);
});

test('gives zeros where the signals do not overlap, even beside NaN', () => {
  expect([...autocorrelate([1, NaN, 3], { points: 5, estimate: 'unbiased' })]).toEqual([NaN, NaN, 3, 0, 0]);
  expect([...crossCorrelate([2, NaN], [1], { points: 3, estimate: 'unbiased' })]).toEqual([0, 0, 1, NaN, 0]);
});

test('leaves NaN out of the lags that do not meet it', () => {
  const lags = autocorrelate(wave(2000).fill(NaN, 1200, 1201));
  expect([...lags].map(Number.isNaN)).toEqual([...lags].map((_, lag) => lag <= 1200));
});

test('names what is wrong', () => {
  expect(thrown(() => autocorrelate([])).code).toBe('bad-input');
  expect(thrown(() => autocorrelate([1], { points: 0 })).message).toMatch(/points must be/);
  expect(thrown(() => crossCorrelate([1], [1], { estimate: 'raw' as never })).message).toMatch(
    /estimate must be/,
  );
  expect(thrown(() => crossCorrelate([1], [1], { points: 1e12 })).code).toBe('limit-exceeded');
  expect(thrown(() => autocorrelate([1], { points: 9, limits: { maxBytes: 64 } })).code).toBe(
    'limit-exceeded',
  );
});
