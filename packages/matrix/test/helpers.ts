import { seededRandom } from '@fieldloom/testing';

// Plain loops, apart from the code under test.

/** A matrix from a function of row and column that gives a number or [re, im]. */
export function fromEntries(rows, columns, entry) {
  const values = Array.from({ length: rows * columns }, (_, at) =>
    entry(Math.floor(at / columns), at % columns),
  );
  const part = (index) => Float64Array.from(values, (value) => [value].flat()[index] ?? 0);
  return values.some(Array.isArray)
    ? { rows, columns, re: part(0), im: part(1) }
    : { rows, columns, re: part(0) };
}

export function randomMatrix(rows, columns, complex = false, seed = 1) {
  const random = seededRandom(seed + 1000 * rows + columns);
  return fromEntries(rows, columns, () =>
    complex ? [2 * random() - 1, 2 * random() - 1] : 2 * random() - 1,
  );
}

export const eye = (size) => fromEntries(size, size, (i, j) => +(i === j));
export const entry = ({ columns, re, im }, i, j) => [re[i * columns + j], im?.[i * columns + j] ?? 0];
export const times = (a, factor) =>
  fromEntries(a.rows, a.columns, (i, j) =>
    a.im ? entry(a, i, j).map((part) => factor * part) : factor * entry(a, i, j)[0],
  );
export const adjoint = (a) =>
  fromEntries(a.columns, a.rows, (i, j) =>
    a.im ? [entry(a, j, i)[0], -entry(a, j, i)[1]] : entry(a, j, i)[0],
  );

export function product(...factors) {
  return factors.reduce((a, b) => {
    if (a.columns !== b.rows) throw new Error('The shapes do not fit.');
    return fromEntries(a.rows, b.columns, (i, j) => {
      let [re, im] = [0, 0];
      for (let k = 0; k < a.columns; k++) {
        const [x, y] = [i * a.columns + k, k * b.columns + j];
        re += a.re[x] * b.re[y] - (a.im?.[x] ?? 0) * (b.im?.[y] ?? 0);
        im += a.re[x] * (b.im?.[y] ?? 0) + (a.im?.[x] ?? 0) * b.re[y];
      }
      return a.im || b.im ? [re, im] : re;
    });
  });
}

/** The 1-norm of a - b, or of a alone. */
export function norm(a, b?) {
  if (b && (a.rows !== b.rows || a.columns !== b.columns)) return Infinity;
  const size = (i, j) =>
    Math.hypot(...entry(a, i, j).map((part, index) => part - (b ? entry(b, i, j)[index] : 0)));
  return Math.max(
    ...Array.from({ length: a.columns }, (_, j) =>
      Array.from({ length: a.rows }, (_, i) => size(i, j)).reduce((sum, value) => sum + value),
    ),
  );
}

/** LAPACK's test ratio: an error in units of size x epsilon x scale. Its own tests pass below 30. */
export const ratio = (error, size, scale = 1) => (error === 0 ? 0 : error / scale / (size * Number.EPSILON));

/** The square matrices that are hard in the usual ways, by name. */
export function hardMatrices(size, complex) {
  const random = randomMatrix(size, size, complex);
  const turned = (value) => (complex ? [0.6 * value, 0.8 * value] : value);
  const half = Math.ceil(size / 2);
  return {
    random,
    hilbert: fromEntries(size, size, (i, j) => turned(1 / (i + j + 1))),
    'rank-deficient': product(randomMatrix(size, half, complex, 2), randomMatrix(half, size, complex, 3)),
    defective: fromEntries(size, size, (i, j) => turned(i === j ? 2 : +(j === i + 1))),
    'repeated eigenvalues': fromEntries(size, size, (i, j) => turned(i === j ? 3 : 1)),
    'cyclic permutation': fromEntries(size, size, (i, j) =>
      complex ? [+(i === (j + 1) % size), 0] : +(i === (j + 1) % size),
    ),
    zero: fromEntries(size, size, () => turned(0)),
    huge: times(random, 1e150),
    tiny: times(random, 1e-150),
  };
}
