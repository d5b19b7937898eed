import { solveOde, transpose } from '@fieldloom/matrix';
import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import expected from './fixtures/ode.json';
import { adjoint, norm, randomMatrix } from './helpers.js';

const { cos, exp, sin } = Math;

test.each([
  [
    'an oscillator',
    [
      [0, 1],
      [-1, 0],
    ],
    { initial: [1, 0], tf: 20 },
    (t) => [cos(t), -sin(t)],
  ],
  ['a forced decay, from t0', [[-2]], { forcing: [6], t0: 1, tf: 3 }, (t) => [3 - 3 * exp(2 - 2 * t)]],
  [
    'a defective system',
    [
      [-1, 1],
      [0, -1],
    ],
    { initial: [0, 1], tf: 5 },
    (t) => [t * exp(-t), exp(-t)],
  ],
  [
    'a singular system',
    [
      [0, 1],
      [0, 0],
    ],
    { forcing: [0, -10], initial: [0, 3] },
    (t) => [3 * t - 5 * t * t, 3 - 10 * t],
  ],
  ['a matrix of zeros', [[0]], { forcing: [2] }, (t) => [2 * t]],
  ['too few columns', [[-1], [1]], { initial: [[1], [0]] }, (t) => [exp(-t), 1 - exp(-t)]],
  ['time running backwards', [[1]], { initial: [1], tf: -2 }, (t) => [exp(t)]],
  [
    'a stiff system',
    [
      [-1e15, 1e15],
      [0, -1],
    ],
    { initial: [0, 1], step: 0.25 },
    (t) => [t > 0 ? exp(-t) : 0, exp(-t)],
  ],
  [
    'a coupled stiff system',
    [
      [998, 1998],
      [-999, -1999],
    ],
    { initial: [1, 0], step: 0.5 },
    (t) => [2 * exp(-t) - exp(-1000 * t), exp(-1000 * t) - exp(-t)],
    1e-11,
  ],
])('%s follows its closed form', (_, a, options, solution, tolerance = 1e-13) => {
  const { times, states } = solveOde(a, options);
  expect(maxDifference(states.re, [...times].flatMap(solution))).toBeLessThan(tolerance);
});

test('a fast decay and a huge force keep their relative accuracy', () => {
  expect(solveOde([[-100]], { initial: [1], step: 1 }).states.re[1] / exp(-100)).toBeCloseTo(1, 12);
  expect(solveOde([[-1]], { forcing: [1e300], step: 1 }).states.re[1] / 1e300).toBeCloseTo(1 - exp(-1), 14);
});

test("a complex system ends where SciPy's does, whatever the step", () => {
  const { a, forcing, initial, end } = expected;
  fc.assert(
    fc.property(fc.double({ min: 0.01, max: 4, noNaN: true }), (step) => {
      const { re, im } = solveOde(a, { forcing, initial, tf: 2.5, step }).states;
      expect(norm({ ...end, re: re.subarray(-4), im: im.subarray(-4) }, end) / norm(end)).toBeLessThan(1e-12);
    }),
    { numRuns: 20 },
  );
});

test('a complex state evolves under a real matrix', () => {
  expect(
    solveOde([[1]], { initial: { rows: 1, columns: 1, re: [0], im: [2] }, step: 1 }).states.im[1],
  ).toBeCloseTo(2 * Math.E, 14);
});

test('the times end with tf, and with no sliver of a step', () => {
  const times = (options) => [...solveOde([[0]], options).times];
  expect(times({ step: 0.4 })).toEqual([0, 0.4, 0.8, 1]);
  expect(times({ tf: 2.1, step: 0.3 })).toHaveLength(8);
  expect(times({ t0: 1 })).toEqual([1]);
  expect(times({})).toHaveLength(101);
});

test.each([
  [[[1, 2]], {}, 'is 1 x 2, but may not have more columns'],
  [[[1], [2, 3]], {}, 'row 1 of the matrix has 2 entries'],
  [[1, 2], {}, 'flat list'],
  [[[NaN]], {}, 'NaN at row 0, column 0'],
  [[[1]], { initial: [1, 2] }, 'the initial vector is 1 x 2'],
  [[[1]], { step: 0 }, 'step must be'],
  [[[1]], { step: 1e-12 }, 'over the limit'],
  [[[1000]], { initial: [1] }, 'largest number by time 0.71'],
])('%j with %j is refused', (a, options, words) =>
  expect(thrown(() => solveOde(a, options)).message).toContain(words),
);

test('transpose turns any shape and kind of input, and conjugates on request', () => {
  const a = randomMatrix(37, 5, true);
  expect(norm(transpose(a, { conjugate: true }), adjoint(a))).toBe(0);
  expect(transpose(transpose(a))).toEqual(a);
  expect(
    transpose(
      new Matrix([
        [1, 2, 3],
        [4, 5, 6],
      ]),
    ),
  ).toEqual({ rows: 3, columns: 2, re: Float64Array.of(1, 4, 2, 5, 3, 6) });
});
