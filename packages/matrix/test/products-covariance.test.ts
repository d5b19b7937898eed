import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { covariance } from '../src/products/index.js';
import { adjoint, entry, fromEntries, norm, product, randomMatrix, times } from './helpers.js';

/** By the definition, in two passes. */
function expected(a) {
  const means = product(
    a,
    fromEntries(a.columns, 1, () => 1 / a.columns),
  );
  const centred = fromEntries(a.rows, a.columns, (i, j) => {
    const parts = entry(a, i, j).map((part, index) => part - entry(means, i, 0)[index]);
    return a.im ? parts : parts[0];
  });
  return times(product(centred, adjoint(centred)), 1 / a.columns);
}

test.each([
  [1, 1],
  [1, 2],
  [3, 1023],
  [5, 1024],
  [7, 2501],
  [101, 30],
])('%i variables of %i samples follow the definition, and are exactly Hermitian', (rows, columns) => {
  for (const complex of [false, true]) {
    const a = randomMatrix(rows, columns, complex);
    const found = covariance(a);
    expect(norm(found, expected(a))).toBeLessThan(1e-13);
    expect(norm(found, adjoint(found))).toBe(0);
  }
});

test('more variables than a block holds', () => {
  const found = covariance(Array.from({ length: 531 }, (_, i) => [i, -i]));
  expect(found.re.every((value, at) => value === (at % 531) * Math.floor(at / 531))).toBe(true);
});

test('every way of storing the samples gives the same result', () => {
  const [rows, columns] = [3, 1100];
  const { re, im } = randomMatrix(rows, columns, true);
  const [whole, other] = [re, im].map((part) => Array.from(part, (value) => Math.round(60 + 60 * value)));
  const plain = covariance({ rows, columns, re: whole });
  const list = [0, 1, 2].map((i) => whole.slice(i * columns, (i + 1) * columns));
  for (const type of [Int8Array, Uint8Array, Uint16Array, Int32Array, Float32Array])
    expect(covariance({ rows, columns, re: type.from(whole) })).toEqual(plain);
  expect(covariance({ rows, columns, re: BigInt64Array.from(whole, BigInt) })).toEqual(plain);
  expect(covariance(list)).toEqual(plain);
  expect(covariance(new Matrix(list))).toEqual(plain);
  const interleaved = Float32Array.from(whole.flatMap((value, at) => [value, other[at]]));
  expect(covariance({ rows, columns, interleaved })).toEqual(
    covariance({ rows, columns, re: whole, im: other }),
  );
});

test('neither a huge mean nor an extreme scale costs digits', () => {
  const a = randomMatrix(3, 5000);
  a.re.forEach((value, at) => (a.re[at] = Math.round(100 * value + at / 50)));
  const exact = expected(a);
  expect(norm(covariance({ ...a, re: a.re.map((value) => value + 1e15) }), exact) / norm(exact)).toBeLessThan(
    1e-14,
  );
  for (const scale of [1e152, 1e-150])
    expect(norm(times(covariance(times(a, scale)), scale ** -2), exact) / norm(exact)).toBeLessThan(1e-14);
  expect(covariance([Array(3000).fill(0.1)]).re[0]).toBe(0);
});

test('samples with a missing value are left out, whole pieces of them too', () => {
  const a = randomMatrix(2, 3000, true);
  const kept = fromEntries(2, 1898, (i, j) => entry(a, i, 1101 + j));
  a.re.fill(NaN, 0, 1101);
  a.im[5999] = Infinity;
  const messages = [];
  const found = covariance(a, { onWarning: ({ message }) => messages.push(message) });
  expect(norm(found, expected(kept))).toBeLessThan(1e-14);
  expect(messages).toEqual([expect.stringMatching(/leaves out 1,?102 samples of 3000/)]);
});

test('refusals name the cause', () => {
  expect(() =>
    covariance([
      [NaN, 1],
      [1, NaN],
    ]),
  ).toThrow(/at least one complete sample/);
  expect(() => covariance([[1, 2], [3]])).toThrow(/row 1 of the matrix has 1/);
  expect(() => covariance([1, 2])).toThrow(/flat list/);
  expect(() => covariance([])).toThrow(/at least one row/);
  expect(() => covariance({ rows: 2, columns: 2, re: [1] })).toThrow(/needs 4 values/);
  expect(() => covariance({ rows: 2, columns: 2, interleaved: [1] })).toThrow(/needs 8 interleaved values/);
  expect(() => covariance([[1e200, -1e200]])).toThrow(/overflows/);
});
