import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { covariance, invert, lu, multiply } from '../src/products/index.js';
import { determinant, solveSquare } from '../src/products/solve-square.js';
import {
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

const scipy = JSON.parse(readFileSync(new URL('fixtures/products.json', import.meta.url), 'utf8'));
const real = (rows) => fromEntries(rows.length, rows[0].length, (i, j) => rows[i][j]);
const diagonal = (values) => fromEntries(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
const hilbert = (size) => fromEntries(size, size, (i, j) => 1 / (i + j + 1));
const graded = (a, rowScales, columnScales) =>
  fromEntries(a.rows, a.columns, (i, j) => {
    const parts = entry(a, i, j).map((part) => part * rowScales[i] * columnScales[j]);
    return a.im ? parts : parts[0];
  });
/** The test ratio of a product of factors against a matrix, through a random vector to keep large cases quick. */
function probe(expected, ...factors) {
  const x = randomMatrix(expected.columns, 1);
  const found = factors.reduceRight((vector, factor) => product(factor, vector), x);
  const size = Math.max(...factors.map(({ columns }) => columns));
  return ratio(norm(found, product(expected, x)), size, norm(found));
}

test('the results are those of NumPy and SciPy', () => {
  for (const { a, ...expected } of scipy) {
    const found = { ...lu(a), covariance: covariance(a) };
    if (a.rows === a.columns) {
      const { re, im } = determinant(
        fromEntries(4, 4, (i, j) => (a.im ? entry(a, i, j) : entry(a, i, j)[0])),
      );
      Object.assign(found, { inverse: invert(a), square: multiply(a, a), determinant: real([[[re, im]]]) });
    }
    for (const name in expected) expect(norm(found[name], expected[name]), name).toBeLessThan(1e-13);
  }
});

describe('multiply', () => {
  test('matches plain loops for any shape, real, complex or mixed', () => {
    const size = fc.integer({ min: 1, max: 30 });
    fc.assert(
      fc.property(size, size, size, fc.boolean(), fc.boolean(), (rows, depth, columns, first, second) => {
        const [a, b] = [randomMatrix(rows, depth, first), randomMatrix(depth, columns, second, 2)];
        const found = multiply(a, b);
        expect('im' in found).toBe(first || second);
        expect(ratio(norm(found, product(a, b)), depth, norm(a) * norm(b))).toBeLessThan(3);
      }),
    );
  });

  test.each([
    [1031, 5, 7],
    [5, 1031, 7],
    [7, 5, 1031],
    [101, 263, 197],
  ])('crosses blocks at %i x %i x %i', (rows, depth, columns) => {
    const [a, b] = [randomMatrix(rows, depth, true), randomMatrix(depth, columns, true)];
    expect(probe(multiply(a, b), a, b)).toBeLessThan(3);
  });

  test('refuses an entry that is not finite even where it meets only zeros', () => {
    const zero = times(eye(21), 0);
    const flawed = randomMatrix(21, 21, true);
    flawed.im[440] = -Infinity;
    expect(() => multiply(flawed, zero)).toThrow(/first matrix has -Infinity at row 20, column 20/);
    expect(() => multiply(zero, flawed)).toThrow(/second matrix has -Infinity/);
    expect(() => multiply(times(eye(21), 1e200), times(eye(21), 1e200))).toThrow(/product overflows/);
  });

  test('names what is wrong', () => {
    expect(() => multiply([[1, 2]], [[1, 2]])).toThrow(/1 x 2 and 1 x 2/);
    expect(() => multiply([[1]], [[1, NaN]])).toThrow(/second matrix has NaN at row 0, column 1/);
    expect(() => multiply([[1e200]], [[1e200]])).toThrow(/product overflows/);
  });
});

describe.each([false, true])('complex: %s', (complex) => {
  test.each([1, 2, 3, 9, 37])('the hard matrices of size %i', (size) => {
    for (const [name, a] of Object.entries(hardMatrices(size, complex))) {
      const before = structuredClone(a);
      const { p, l, u } = lu(a);
      expect(ratio(norm(product(p, l, u), a), size, norm(a)), name).toBeLessThan(3);
      const b = randomMatrix(size, 3, size % 2 === 0);
      const { x } = solveSquare(a, b);
      if (name === 'zero' || (name === 'rank-deficient' && size > 1) || (name === 'hilbert' && size > 12)) {
        expect(x, name).toBeUndefined();
        expect(() => invert(a), name).toThrow(/singular/);
        continue;
      }
      const inverse = invert(a);
      expect(ratio(norm(product(a, x), b), size, norm(a) * norm(x)), name).toBeLessThan(3);
      expect(ratio(norm(product(a, inverse), eye(size)), size, norm(a) * norm(inverse)), name).toBeLessThan(
        3,
      );
      expect(a).toEqual(before);
    }
  });

  test.each([
    [1, 7],
    [7, 1],
    [541, 19],
    [19, 541],
    [131, 131],
  ])('lu of %i x %i has triangular factors and small multipliers', (rows, columns) => {
    const a = randomMatrix(rows, columns, complex);
    const { p, l, u } = lu(a);
    const size = (matrix, at) => Math.hypot(matrix.re[at], matrix.im?.[at] ?? 0);
    expect(probe(a, p, l, u)).toBeLessThan(30);
    expect(u.re.every((_, at) => at % columns >= Math.floor(at / columns) || size(u, at) === 0)).toBe(true);
    expect(
      l.re.every((value, at) => {
        const above = (at % l.columns) - Math.floor(at / l.columns);
        return above === 0 ? value === 1 : size(l, at) <= (above > 0 ? 0 : complex ? Math.SQRT2 : 1);
      }),
    ).toBe(true);
  });

  test('an inverse past every block size', () => {
    const a = randomMatrix(541, 541, complex);
    const x = randomMatrix(541, 1);
    expect(norm(product(a, product(invert(a), x)), x) / norm(x)).toBeLessThan(1e-10);
  });

  test('scaling rows and columns changes only the scale of the inverse', () => {
    const exponents = fc.array(fc.integer({ min: -70, max: 70 }), { minLength: 12, maxLength: 12 });
    const patterns = [
      () => true,
      (i, j) => j >= i,
      (i, j) => Math.abs(i - j) < 2,
      (i, j) => j === i || j === i + 1,
    ];
    const random = randomMatrix(12, 12, complex);
    fc.assert(
      fc.property(exponents, exponents, fc.constantFrom(...patterns), (rows, columns, present) => {
        const a = fromEntries(12, 12, (i, j) => {
          const [re, im] = present(i, j) ? entry(random, i, j) : [0, 0];
          return complex ? [re + 4 * +(i === j), im] : re + 4 * +(i === j);
        });
        const [left, right] = [rows, columns].map((list) => list.map((exponent) => 10 ** exponent));
        const restored = graded(invert(graded(a, left, right)), right, left);
        expect(norm(product(a, restored), eye(12))).toBeLessThan(1e-9);
      }),
    );
  });
});

describe('conditioning', () => {
  const warningsOf = (a) => {
    const messages = [];
    invert(a, { onWarning: ({ message }) => messages.push(message) });
    return messages;
  };

  test('an ill-conditioned matrix gets a warning, and a badly scaled one none', () => {
    expect(warningsOf(hilbert(10))).toEqual([expect.stringMatching(/condition number is about \d\.\de\+13/)]);
    expect(warningsOf(hilbert(5))).toEqual([]);
    expect(warningsOf(diagonal([1, 1e-20]))).toEqual([]);
    expect(invert(diagonal([1, 1e-20])).re).toEqual(Float64Array.of(1, 0, 0, 1e20));
  });

  test('the estimate is near the condition number', () => {
    for (const complex of [false, true]) {
      // Entries of one size leave nothing to scale.
      const a = randomMatrix(40, 40, complex);
      a.re.forEach((value, at) => (a.re[at] = Math.sign(value) + value / 2));
      const share = 1 / solveSquare(a, eye(40)).reciprocalCondition / (norm(a) * norm(invert(a)));
      expect(share).toBeGreaterThan(0.5);
      expect(share).toBeLessThan(1 + 1e-9);
    }
  });

  test('right-hand sides keep their whole range', () => {
    expect(solveSquare(diagonal([2, 4]), real([[2e200], [4e-200]])).x.re).toEqual(
      Float64Array.of(1e200, 1e-200),
    );
  });

  test('refusals name the cause', () => {
    expect(() =>
      invert([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
    ).toThrow(/singular/);
    expect(() => invert([[1, 2]])).toThrow(/1 x 2, but must be square/);
    expect(() => invert([[1e-320]])).toThrow(/inverse overflows/);
    expect(() => invert([[Infinity]])).toThrow(/must be finite/);
    expect(() => lu([[NaN]])).toThrow(/must be finite/);
  });
});

test('a determinant leaves the range only if its value does', () => {
  expect(determinant(diagonal([1e200, 1e200, 1e-300, -1e-100])).re).toBeCloseTo(-1, 14);
  expect(determinant(diagonal([1e-200, 1e-200, 1e300, [0, 1e100]])).im).toBeCloseTo(1, 14);
  expect(determinant(diagonal([5e-324, 2 ** 1000]))).toEqual({ re: 2 ** -74, im: 0 });
  expect(determinant(times(eye(9), -1e150))).toEqual({ re: -Infinity, im: 0 });
  expect(determinant(times(eye(9), 1e-150))).toEqual({ re: 0, im: 0 });
  expect(
    determinant(
      real([
        [0, 2],
        [3, 0],
      ]),
    ),
  ).toEqual({ re: -6, im: 0 });
  expect(
    determinant(
      real([
        [1, 2],
        [2, 4],
      ]),
    ),
  ).toEqual({ re: 0, im: 0 });
});

test.each(Object.entries({ lu, invert, covariance, multiply: (a, options) => multiply(a, a, options) }))(
  '%s keeps to the limits, and reports progress to a callback that may itself compute',
  (_, run) => {
    const a = randomMatrix(20, 20, true);
    const fractions = [];
    const onProgress = (fraction) => fractions.push(fraction) && invert(hilbert(3));
    expect(run(a, { onProgress })).toEqual(run(a, {}));
    expect(fractions).toEqual([...fractions].sort((x, y) => x - y));
    expect(fractions.at(-1)).toBe(1);
    expect(() => run(a, { limits: { maxBytes: 100 } })).toThrow(/over the limit/);
  },
);
