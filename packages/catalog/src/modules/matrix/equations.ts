import type { Image } from '@fieldloom/core';
import { copyStrided } from '@fieldloom/core/internal';
import type { Matrix, OdeSolution } from '@fieldloom/matrix';
import { defineModule, type Picture } from '../../module.js';
import { plotSignals } from '../../signal-sets/plot.js';
import { mapBands, stackMatrices } from './bands.js';
import { inputs, load } from './shared.js';

const invert = defineModule({
  name: 'invert',
  aliases: ['minvert'],
  summary: 'The inverse of a square matrix',
  details:
    'By LU factorisation with partial pivoting. The condition number is estimated after rows and columns are scaled: past 10⁹ there is a warning, and past 1/ε the matrix is refused as singular.',
  examples: ['fieldloom invert system.csv -o inverse.csv'],
  inputs,
  outputs: { inverse: { kind: 'image', summary: 'The inverse' } },
  load,
  run: (library, { matrix }, options) => ({
    inverse: stackMatrices(
      mapBands([matrix], options, ([a], each) => library.invert(a, each)),
      options.limits,
    ),
  }),
});

const solve = defineModule({
  name: 'solve',
  aliases: ['mlse'],
  summary: 'Solve linear equations, or fit by least squares',
  details: `X with A·X = B if A is square. If A is tall, X makes the residual least; if it is wide or rank-deficient, X is also the shortest such.
Singular values up to the largest times ε times the longer side count as zero, with a warning.
Each column of B is a right-hand side. A B of one row, such as a 1D NPY array, stands for one column if that is what fits A.`,
  examples: ['fieldloom solve system.csv loads.csv -o solution.csv'],
  inputs: {
    a: { kind: 'image', summary: 'The coefficients' },
    b: { kind: 'image', summary: 'The right-hand sides' },
  },
  outputs: { x: { kind: 'image', summary: 'The solutions' } },
  load,
  run(library, { a, b }, options) {
    const sides = b.height === 1 && b.width === a.height ? { ...b, width: 1, height: b.width } : b;
    return {
      x: stackMatrices(
        mapBands([a, sides], options, ([left, right], each) => library.solve(left, right, each)),
        options.limits,
      ),
    };
  },
});

/** The states with their times as a first column. */
function withTimes({ times, states }: OdeSolution): Matrix {
  const { rows, columns } = states;
  const widen = (values: Float64Array): Float64Array => {
    const result = new Float64Array(rows * (columns + 1));
    for (let column = 0; column < columns; column++)
      copyStrided(values, column, columns, result, column + 1, columns + 1, rows);
    return result;
  };
  const re = widen(states.re);
  copyStrided(times, 0, 1, re, 0, columns + 1, rows);
  return { rows, columns: columns + 1, re, im: states.im && widen(states.im) };
}

/** Each state of the first band against time. */
function plotSolution({ width, height, type, data }: Image): Picture | undefined {
  const parts = type === 'complex128' ? 2 : 1;
  const samples = data.subarray(0, parts * width * height);
  const times = Float64Array.from({ length: height }, (_, row) => samples[parts * row * width]);
  const states = samples.filter((_, i) => Math.floor(i / parts) % width > 0);
  return plotSignals({ width: width - 1, height: 1, bands: height, type, data: states }, 'vector', {
    xLabel: 'time',
    noun: 'state',
    axis: times,
  });
}

const solveOde = defineModule({
  name: 'solve-ode',
  aliases: ['mlde'],
  summary: 'Solve linear differential equations with constant coefficients',
  details: `x′ = A·x + b, by the matrix exponential, so stiff, defective and singular systems work, and the step does not affect the accuracy.
The result has a row for each time from t0 to tf, both included: the time, then the state. An A with fewer columns than rows is filled up with zeros.`,
  departures: ['A real system gives a real result.'],
  examples: ['fieldloom solve-ode system.csv --forcing loads.csv --tf 8 --step 0.05 -o response.svg'],
  inputs: {
    ...inputs,
    forcing: {
      kind: 'image',
      named: true,
      optional: true,
      summary: 'The vector b, as a row or a column; zeros unless given',
    },
    initial: {
      kind: 'image',
      named: true,
      optional: true,
      summary: 'The state at t0, as a row or a column; zeros unless given',
    },
  },
  outputs: { solution: { kind: 'image', summary: 'A row for each time' } },
  options: {
    t0: { kind: 'number', default: 0, summary: 'The first time' },
    tf: { kind: 'number', default: 1, summary: 'The last time' },
    step: {
      kind: 'number',
      above: 0,
      summary: 'The time between rows; a hundredth of the span unless given',
    },
  },
  load,
  run(library, { matrix, forcing, initial }, options) {
    const images = [matrix, forcing, initial].filter((image) => image !== undefined);
    const solutions = mapBands(images, options, ([a, ...vectors], each) =>
      withTimes(
        library.solveOde(a, {
          ...options,
          ...each,
          forcing: forcing && vectors[0],
          initial: initial && vectors.at(-1),
        }),
      ),
    );
    return { solution: stackMatrices(solutions, options.limits) };
  },
  picture: ({ solution }) =>
    solution.bands === 1 && solution.height > 1 ? plotSolution(solution) : undefined,
});

/** The modules that solve equations. */
export const equations = [invert, solve, solveOde];
