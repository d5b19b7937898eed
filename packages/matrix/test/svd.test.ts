import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { diagonalise } from '../src/svd/diagonalise.js';
import { matrixInfo, solve, svd } from '../src/svd/index.js';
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

const scipy = JSON.parse(readFileSync(new URL('fixtures/svd.json', import.meta.url), 'utf8'));
const diagonalOf = (...values) =>
  fromEntries(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
const weighted = (a, weight) =>
  fromEntries(a.rows, a.columns, (i, j) => {
    const parts = entry(a, i, j).map((part) => part * weight(i, j));
    return a.im ? parts : parts[0];
  });
const corner = (a, rows, columns) =>
  fromEntries(rows, columns, (i, j) => (a.im ? entry(a, i, j) : entry(a, i, j)[0]));
const expectNear = (actual, expected) => expect(Math.abs(actual / expected - 1)).toBeLessThan(1e-12);

function hardCases(rows, columns, complex) {
  const random = randomMatrix(rows, columns, complex);
  return [
    ...Object.entries(hardMatrices(Math.max(rows, columns), complex)).map(([name, a]) => [
      name,
      corner(a, rows, columns),
    ]),
    ['falling rows', weighted(random, (i) => 1e-5 ** i)],
    ['rising rows', weighted(random, (i) => 1e-5 ** (rows - i))],
    ['falling columns', weighted(random, (_, j) => 1e-9 ** j)],
    ['rising columns', weighted(random, (_, j) => 1e-9 ** (columns - j))],
    ['zero columns', weighted(random, (_, j) => j % 2)],
    ['1e300', times(random, 1e300)],
    ['1e-300', times(random, 1e-300)],
  ];
}

function expectSvd(a, economy, name = '') {
  const before = structuredClone(a);
  const { u, values, v } = svd(a, { economy });
  const [short, long] = [Math.min(a.rows, a.columns), Math.max(a.rows, a.columns)];
  expect([u.columns, values.length, v.columns]).toEqual(
    economy ? [short, short, short] : [a.rows, short, a.columns],
  );
  expect([!u.im, !v.im]).toEqual([!a.im, !a.im]);
  expect([...values]).toEqual([...values].map(Math.abs).sort((x, y) => y - x));
  const s = fromEntries(u.columns, v.columns, (i, j) => (i === j ? values[i] : 0));
  expect(ratio(norm(product(u, s, adjoint(v)), a), long, norm(a)), name).toBeLessThan(15);
  for (const factor of [u, v])
    expect(ratio(norm(product(adjoint(factor), factor), eye(factor.columns)), long), name).toBeLessThan(15);
  expect(norm(a, before)).toBe(0);
}

function solved(a, b) {
  const warnings = [];
  const x = solve(a, b, { onWarning: ({ message }) => warnings.push(message) });
  return { x, warnings };
}

const shapes = [
  [1, 1],
  [1, 5],
  [5, 1],
  [2, 2],
  [3, 2],
  [7, 7],
  [13, 5],
  [5, 13],
  [23, 23],
  [37, 7],
];

describe.each([false, true])('hard matrices, complex: %s', (complex) => {
  it.each(shapes)('decomposes %i x %i', (rows, columns) => {
    for (const [name, a] of hardCases(rows, columns, complex))
      for (const economy of rows === columns ? [undefined] : [undefined, true]) expectSvd(a, economy, name);
  });

  it.each(shapes)('solves consistent systems of %i x %i', (rows, columns) => {
    for (const [name, a] of hardCases(rows, columns, complex)) {
      const known = randomMatrix(columns, 2, complex, 9);
      const b = product(a, known);
      const x = solve(a, b);
      const scale = norm(a) * Math.max(norm(x), norm(known));
      expect(ratio(norm(product(a, x), b), Math.max(rows, columns), scale), name).toBeLessThan(15);
    }
  });

  it.each([56, 67])(
    'ends on %i² equal entries, whose rounding errors shrink until they underflow',
    (size) => {
      const a = fromEntries(size, size, () => (complex ? [0.6, 0.8] : 1));
      expectSvd(a, false);
      expect(matrixInfo(a).rank).toBe(1);
    },
  );

  it('leaves a residual that is orthogonal to the columns', () => {
    const [a, b] = [randomMatrix(41, 11, complex), randomMatrix(41, 3, complex)];
    const error = norm(product(adjoint(a), product(a, solve(a, b))), product(adjoint(a), b));
    expect(ratio(error, 41, norm(a) * norm(b))).toBeLessThan(5);
  });

  it('decomposes any mix of sizes, also beside the identity', () => {
    const value = fc
      .tuple(fc.integer({ min: -2, max: 2 }), fc.oneof(fc.nat(20), fc.nat(320)))
      .map(([digit, power]) => digit * 10 ** -power);
    const size = fc.integer({ min: 1, max: 6 });
    fc.assert(
      fc.property(
        size,
        size,
        fc.array(value, { minLength: 72, maxLength: 72 }),
        fc.boolean(),
        (rows, columns, values, unit) => {
          const a = fromEntries(rows, columns, (i, j) => {
            const re = i === j && (unit || i === 0) ? (-1) ** i : values[6 * i + j];
            return complex ? [re, values[36 + 6 * i + j]] : re;
          });
          expectSvd(a, false);
        },
      ),
    );
  });
});

describe('svd', () => {
  it("gives SciPy's values", () => {
    for (const { a, values } of scipy)
      svd(a).values.forEach((value, i) =>
        expect(Math.abs(value - values[i]) / values[0]).toBeLessThan(1e-14),
      );
  });

  it('takes a very long matrix only with economy', () => {
    const re = new Float64Array(300000).map((_, at) =>
      Math.floor(at / 3) === 7 * (at % 3) ? 1 + (at % 3) : 0,
    );
    const a = { rows: 100000, columns: 3, re };
    const { u, values } = svd(a, { economy: true });
    expect([u.rows, u.columns, Math.abs(u.re[14 * 3]), ...values]).toEqual([100000, 3, 1, 3, 2, 1]);
    expect(() => svd(a)).toThrow(/without economy, U of a 100000 x 3 matrix would take/);
    expect(() => svd({ rows: 3, columns: 100000, re })).toThrow(/without economy, V/);
  });

  it('refuses what it cannot hold', () => {
    expect(() => svd(eye(4), { limits: { maxBytes: 100 } })).toThrow(/over the limit/);
    expect(() => svd([[1.5e308, 1.5e308]])).toThrow(/too large for float64/);
  });

  it('stops an iteration that does not converge', () => {
    const bidiagonal = { diagonal: Float64Array.of(1, NaN), above: Float64Array.of(1) };
    expect(() => diagonalise(bidiagonal)).toThrow(/did not converge in 100 QR steps/);
  });
});

describe('solve', () => {
  it("gives SciPy's solutions, and the rank when it is deficient", () => {
    for (const { a, b, x: expected, info } of scipy) {
      const { x, warnings } = solved(a, b);
      expect(norm(x, expected) / norm(expected)).toBeLessThan(1e-11);
      expect(!x.im).toBe(!expected.im);
      expect(warnings).toEqual(info.condition ? [] : [expect.stringContaining(`has rank ${info.rank},`)]);
    }
  });

  it('finds the rank of square products that rounding has made regular', () => {
    for (let size = 2; size < 24; size++) {
      for (const complex of [false, true]) {
        const a = product(randomMatrix(size, size - 1, complex), randomMatrix(size - 1, size, complex));
        expect(solved(a, eye(size)).warnings).toEqual([expect.stringContaining(`has rank ${size - 1},`)]);
      }
    }
  });

  it('warns of ill condition, and does not square it', () => {
    const { x, warnings } = solved(
      [
        [1, 1],
        [1e-10, 0],
        [0, 1e-10],
      ],
      [[3], [1e-10], [2e-10]],
    );
    expect(
      norm(
        x,
        fromEntries(2, 1, (i) => i + 1),
      ),
    ).toBeLessThan(1e-5);
    expect(warnings).toEqual([expect.stringContaining('about 1.4e+10')]);
    expect(solved(hardMatrices(10, false).hilbert, eye(10)).warnings).toEqual([
      expect.stringContaining('ill-conditioned'),
    ]);
  });

  it('scales each right-hand side by itself', () => {
    const { re } = solve(
      [[1], [1]],
      [
        [1e300, 1e-300],
        [3e300, 3e-300],
      ],
    );
    expectNear(re[0], 2e300);
    expectNear(re[1], 2e-300);
  });

  it('names what is wrong', () => {
    expect(() => solve(eye(2), [[1, 2]])).toThrow(/A is 2 x 2 and B is 1 x 2/);
    expect(() => solve(eye(1), [[Infinity]])).toThrow(/B has Infinity at row 0/);
    expect(() => solve([[1e-300], [0]], [[1e300], [0]])).toThrow(/the solution/);
    expect(() => solve([[1, 2, 3]], [[1, 2, 3]], { limits: { maxBytes: 64 } })).toThrow(/over the limit/);
  });
});

describe('matrixInfo', () => {
  it("gives SciPy's figures", () => {
    for (const { a, info, determinant } of scipy) {
      const found = matrixInfo(a);
      expect([found.rows, found.columns]).toEqual([a.rows, a.columns]);
      for (const name of Object.keys(info)) expectNear(found[name], info[name]);
      if (a.rows !== a.columns) expect(found.determinant).toBeNull();
      if (determinant) expectNear(a.im ? found.determinant.re : found.determinant, determinant.re);
      if (determinant && a.im) expectNear(found.determinant.im, determinant.im);
    }
  });

  it.each([1e-300, 1e-150, 1e150, 1e300])('holds at a scale of %d', (scale) => {
    const found = matrixInfo(
      times(
        fromEntries(
          2,
          2,
          (i, j) =>
            [
              [3, 0],
              [4, 5],
            ][i][j],
        ),
        scale,
      ),
    );
    const norms = { norm2: Math.sqrt(45), norm1: 7, euclideanNorm: 5, frobeniusNorm: Math.sqrt(50) };
    for (const [name, value] of Object.entries(norms)) expectNear(found[name], value * scale);
    expectNear(found.condition, 3);
    expect(found.rank).toBe(2);
  });

  it('tells a tiny singular value from zero', () => {
    expectNear(matrixInfo(diagonalOf(1e150, 1e-150)).condition, 1e300);
    expectNear(
      matrixInfo([
        [1e-40, 1],
        [0, 1],
      ]).condition,
      2e40,
    );
    expect(matrixInfo(diagonalOf(2, 0))).toMatchObject({ condition: Infinity, rank: 1, determinant: 0 });
    expect(matrixInfo([[0, 0]])).toMatchObject({ condition: Infinity, rank: 0, frobeniusNorm: 0 });
  });
});

describe.each([
  ['svd', svd],
  ['matrixInfo', matrixInfo],
  ['solve', (a, options) => solve(a, randomMatrix(a.rows, 1), options)],
])('%s', (_, run) => {
  it('refuses NaN', () => {
    expect(() => run(diagonalOf(1, NaN))).toThrow(/NaN at row 1, column 1/);
  });

  it('reports a progress that rises', () => {
    const fractions = [];
    run(randomMatrix(12, 9), { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual([...fractions].sort((x, y) => x - y));
    expect(fractions[0]).toBeGreaterThanOrEqual(0);
    expect(fractions.at(-1)).toBeCloseTo(1, 1);
  });
});
