import { readFileSync } from 'node:fs';
import { maxDifference, seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { eigen } from '../src/eigen/index.js';
import { diagonalize } from '../src/eigen/tridiagonal.js';
import {
  adjoint,
  entry,
  eye,
  fromEntries,
  hardMatrices,
  norm,
  product,
  randomMatrix,
  ratio,
  times,
} from './helpers.js';

const square = (size, at) => fromEntries(size, size, at);
const fromRows = (rows) => square(rows.length, (i, j) => rows[i][j]);
const weighted = (a, weight) =>
  square(a.rows, (i, j) =>
    a.im ? entry(a, i, j).map((part) => part * weight(i, j)) : entry(a, i, j)[0] * weight(i, j),
  );
const hermitianFrom = (a) =>
  square(a.rows, (i, j) => {
    const [re, im] = entry(a, Math.max(i, j), Math.min(i, j));
    return a.im ? [re, Math.sign(i - j) * im] : re;
  });
const column = (a, j) => Array.from({ length: a.rows }, (_, i) => entry(a, i, j));

/** Checks all that is promised of any result. */
function check(a) {
  const size = a.rows;
  const { values, vectors } = eigen(a);
  const list = Array.from(values.re, (re, k) => [re, values.im?.[k] ?? 0]);
  const diagonal = square(size, (i, j) => (i === j ? list[i] : 0));
  expect(ratio(norm(product(a, vectors), product(vectors, diagonal)), size, norm(a))).toBeLessThan(15);
  expect(list).toEqual(list.toSorted((x, y) => x[0] - y[0] || x[1] - y[1]));
  const columns = list.map((_, k) => column(vectors, k));
  const isNormalized = (vector) => {
    const peak = Math.max(...vector.map((value) => Math.hypot(...value)));
    const isUnit = ratio(Math.abs(Math.hypot(...vector.flat()) - 1), size) < 5;
    return isUnit && vector.some(([re, im]) => re === peak && im === 0);
  };
  expect(columns.every(isNormalized)).toBe(true);
  if (!a.im) {
    const pairs = (sign) =>
      list.map((value, k) => [value, ...columns[k]].map(([re, im]) => [re, sign * im]).join()).sort();
    expect(pairs(-1)).toEqual(pairs(1));
  }
  return { values, vectors };
}

function checkHermitian(a) {
  const { values, vectors } = check(a);
  expect(values).not.toHaveProperty('im');
  expect(ratio(norm(product(adjoint(vectors), vectors), eye(a.rows)), a.rows)).toBeLessThan(15);
  expect(
    ratio(maxDifference(eigen(a, { vectors: false }).values.re, values.re), a.rows, norm(a)),
  ).toBeLessThan(10);
  return values;
}

describe.each([false, true])('complex: %s', (complex) => {
  describe.each([1, 2, 3, 7, 16, 29])('size %i', (size) => {
    const random = randomMatrix(size, size, complex);
    const grade = (k) => 10 ** ((-40 * k) / size);
    const cases = {
      ...hardMatrices(size, complex),
      'graded rows': weighted(random, (i) => grade(i)),
      'graded columns': weighted(random, (_, j) => grade(j)),
      'graded by similarity': weighted(random, (i, j) => grade(i) / grade(j)),
      'graded down to underflow': weighted(random, (i, j) => (grade(i) * grade(j)) ** 5),
      'graded up from underflow': weighted(
        random,
        (i, j) => (grade(size - 1 - i) * grade(size - 1 - j)) ** 5,
      ),
      'nearly triangular': weighted(random, (i, j) => (i > j ? 1e-30 : 1)),
      nilpotent: weighted(random, (i, j) => +(i > j)),
      ones: square(size, () => (complex ? [1, 1] : 1)),
      '1e300': times(random, 1e300),
      '1e-300': times(random, 1e-300),
    };
    it.each(Object.keys(cases))('%s', (name) => {
      check(cases[name]);
      checkHermitian(hermitianFrom(cases[name]));
    });
  });

  it('sees symmetry through rounding, and keeps the vectors of repeated values orthonormal', () => {
    const basis = eigen(hermitianFrom(randomMatrix(24, 24, complex))).vectors;
    const expected = Array.from({ length: 24 }, (_, k) => 3 * Math.floor(k / 8) - 3);
    const a = product(
      basis,
      square(24, (i, j) => (i === j ? expected[i] : 0)),
      adjoint(basis),
    );
    expect(norm(a, adjoint(a))).toBeGreaterThan(0);
    expect(maxDifference(checkHermitian(a).re, expected)).toBeLessThan(1e-13);
  });

  it('balances away a diagonal similarity', () => {
    const a = randomMatrix(6, 6, complex);
    const { values } = eigen(weighted(a, (i, j) => 2 ** (150 * (i - j))));
    expect(maxDifference(values.re, eigen(a).values.re)).toBeLessThan(1e-13);
  });

  it('gives the same values without vectors, and leaves its input alone', () => {
    const a = randomMatrix(20, 20, complex);
    expect(eigen(a, { vectors: false })).toStrictEqual({ values: eigen(a, { vectors: undefined }).values });
    expect(a).toEqual(randomMatrix(20, 20, complex));
  });

  it('solves small integer matrices', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 6 }), fc.nat(), (size, seed) => {
        const random = seededRandom(seed);
        const digit = () => Math.floor(3 * random()) - 1;
        const a = square(size, () => (complex ? [digit(), digit()] : digit()));
        check(a);
        checkHermitian(hermitianFrom(a));
      }),
      { numRuns: 200 },
    );
  });
});

const fixtures = JSON.parse(readFileSync(new URL('fixtures/eigen.json', import.meta.url), 'utf8'));
it.each(Object.keys(fixtures))('agrees with SciPy: %s', (name) => {
  const result = eigen({ rows: 5, columns: 5, ...fixtures[name].matrix });
  for (const key of ['values', 'vectors']) {
    const expected = fixtures[name][key];
    expect('im' in result[key]).toBe('im' in expected);
    for (const part in expected) expect(maxDifference(result[key][part], expected[part])).toBeLessThan(1e-12);
  }
});

it('solves the matrices on which ml-matrix never returns', () => {
  const skew = check(
    fromRows([
      [0, 1, 0],
      [-1, 0, 1],
      [0, -1, 0],
    ]),
  ).values;
  expect(maxDifference(skew.im.toSorted(), [-Math.SQRT2, 0, Math.SQRT2])).toBeLessThan(1e-14);
  check(
    fromRows([
      [-1, -1, 0],
      [1, -1, 1],
      [0, -1, -1],
    ]),
  );
  check(
    fromRows([
      [-1, 1, -1, 1],
      [1, 1, -1, 1],
      [0, 1, 0, 1],
      [-1, -1, -1, -1],
    ]),
  );
});

it('solves a symmetric matrix on which ml-matrix throws', () => {
  checkHermitian(
    fromRows([
      [-1e-209, -1e-115],
      [-1e-115, -1e199],
    ]),
  );
});

it.each([1e-3, 1e-6, 1e-9, 1e-12, 1e-15])('parts two swaps that are coupled by %d', (link) => {
  check(
    fromRows([
      [0, 1, 0, 0],
      [1, 0, link, 0],
      [0, -link, 0, 1],
      [0, 0, 1, 0],
    ]),
  );
});

it('reads the values of a permuted triangle exactly', () => {
  const { values } = eigen([
    [1e-9, 0, 5],
    [7, 3, 2],
    [0, 0, 0.1],
  ]);
  expect(values).toStrictEqual({ re: Float64Array.of(1e-9, 0.1, 3) });
});

it('does not take a small rotation beside a huge entry for symmetric', () => {
  const { values } = eigen([
    [1e20, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ]);
  expect([...values.im]).toEqual([-1, 1, 0]);
});

it('treats imaginary parts that are all zero as absent', () => {
  const a = randomMatrix(5, 5);
  expect(eigen({ ...a, im: new Float64Array(25) })).toStrictEqual(eigen(a));
});

it('reports progress that rises to 1', () => {
  const fractions = [];
  eigen(randomMatrix(9, 9), { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(9);
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
  expect(fractions.at(-1)).toBe(1);
});

it('names the cause of a refusal', () => {
  expect(thrown(() => eigen([[1, 2]])).message).toMatch(/1 x 2, but must be square/);
  expect(
    thrown(() =>
      eigen([
        [1, NaN],
        [2, 3],
      ]),
    ).message,
  ).toMatch(/NaN at row 0, column 1/);
  expect(thrown(() => eigen({ rows: 1, columns: 1, re: [1], im: [Infinity] })).message).toMatch(/Infinity/);
  expect(thrown(() => eigen(square(2, () => 1.5e308))).message).toMatch(/too large for float64/);
  expect(thrown(() => eigen(eye(4), { limits: { maxBytes: 100 } })).code).toBe('limit-exceeded');
});

it('ends an iteration that cannot converge', () => {
  const stuck = () => diagonalize(Float64Array.of(NaN, 1), Float64Array.of(1, 0), undefined, undefined);
  expect(thrown(stuck).message).toMatch(/did not converge/);
});
