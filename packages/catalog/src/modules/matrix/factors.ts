import { FieldloomError } from '@fieldloom/core';
import type { Matrix } from '@fieldloom/matrix';
import { defineModule } from '../../module.js';
import { arithmetic } from '../dsp1d/shared.js';
import { diagonal, mapBands, stackMatrices } from './bands.js';
import { inputs, load } from './shared.js';

const lu = defineModule({
  name: 'lu',
  aliases: ['mlud'],
  summary: 'The LU factors of a matrix',
  details:
    'A = P·L·U, by partial pivoting, for any shape. L has ones on its diagonal and zeros above; U has zeros below; P is a permutation.',
  examples: ['fieldloom lu system.csv -o1 lower.csv -o2 upper.csv -o3 permutation.csv'],
  inputs,
  outputs: {
    l: { kind: 'image', summary: 'The lower factor' },
    u: { kind: 'image', summary: 'The upper factor' },
    p: { kind: 'image', summary: 'The permutation' },
  },
  load,
  run(library, { matrix }, options) {
    const factors = mapBands([matrix], options, ([a], each) => library.lu(a, each));
    const [l, u, p] = (['l', 'u', 'p'] as const).map((name) =>
      stackMatrices(
        factors.map((each) => each[name]),
        options.limits,
      ),
    );
    return { l, u, p };
  },
});

const svd = defineModule({
  name: 'svd',
  aliases: ['msvd'],
  summary: 'The singular value decomposition of a matrix',
  details:
    "A = U·S·Vᴴ. U and V are square and unitary; S is real, has A's shape, and holds the singular values on its diagonal, the largest first.",
  examples: ['fieldloom svd waves.xv --economy -o1 left.npy -o2 singular.csv -o3 right.npy'],
  inputs,
  outputs: {
    u: { kind: 'image', summary: 'The left singular vectors, as columns' },
    s: { kind: 'image', summary: 'The singular values, as a diagonal matrix' },
    v: { kind: 'image', summary: 'The right singular vectors, as columns' },
  },
  options: {
    economy: {
      kind: 'boolean',
      summary: 'Give only as many columns of U and V as there are singular values, and a square S',
    },
  },
  load,
  run(library, { matrix }, { economy, ...options }) {
    const factors = mapBands([matrix], options, ([a], each) => {
      const { u, values, v } = library.svd(a, { ...each, economy });
      return [u, diagonal({ re: values }, u.columns, v.columns), v];
    });
    const [u, s, v] = [0, 1, 2].map((i) =>
      stackMatrices(
        factors.map((each) => each[i]),
        options.limits,
      ),
    );
    return { u, s, v };
  },
});

/** Solves the real and the imaginary part apart, and gives the results as the two parts of complex ones. */
function partByPart(
  { rows, columns, re, im }: Required<Matrix>,
  solve: (part: Matrix) => Matrix[],
): Matrix[] {
  const [first, second] = Object.entries({ real: re, imaginary: im }).map(([name, values]) => {
    const results = solve({ rows, columns, re: values });
    if (results.every((result) => !result.im)) return results;
    throw new FieldloomError(
      'bad-input',
      `the ${name} part has complex eigenvalues, which scalar arithmetic has no room for. Take that part alone with complex-to-real.`,
    );
  });
  return first.map((result, i) => ({ ...result, im: second[i].re }));
}

const eigen = defineModule({
  name: 'eigen',
  aliases: ['meigen'],
  summary: 'The eigenvalues and eigenvectors of a square matrix',
  details: `A·V = V·D, with D diagonal and each column of V of length 1. The values are sorted by their real, then their imaginary parts, and are complex only where needed.
A symmetric or Hermitian matrix gives real values and orthonormal vectors. Under scalar arithmetic, the real parts of both results belong to the real part of A,
and the imaginary parts to its imaginary part; each of those must then have real eigenvalues.`,
  examples: ['fieldloom eigen system.csv -o1 eigenvalues.csv -o2 eigenvectors.csv'],
  inputs,
  outputs: {
    values: { kind: 'image', summary: 'The eigenvalues, as a diagonal matrix' },
    vectors: { kind: 'image', optional: true, summary: 'The eigenvectors, as columns' },
  },
  options: { arithmetic: { ...arithmetic, summary: 'Whether a complex matrix is one, or two real ones' } },
  load,
  run(library, { matrix }, options) {
    const wanted = options.wants('vectors');
    const results = mapBands([matrix], options, ([a], each) => {
      const solve = (part: Matrix): Matrix[] => {
        if (!wanted) return [diagonal(library.eigen(part, { ...each, vectors: false }).values)];
        const { values, vectors } = library.eigen(part, each);
        return [diagonal(values), vectors];
      };
      return a.im && options.arithmetic === 'scalar' ? partByPart({ ...a, im: a.im }, solve) : solve(a);
    });
    const stack = (i: number): ReturnType<typeof stackMatrices> =>
      stackMatrices(
        results.map((each) => each[i]),
        options.limits,
      );
    return { values: stack(0), vectors: wanted ? stack(1) : undefined };
  },
});

/** The modules that factor a matrix. */
export const factors = [lu, svd, eigen];
