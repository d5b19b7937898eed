import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { checkFinite, formatNumber, optionError } from '@fieldloom/core/internal';
import {
  checkFiniteEntries,
  scaleOf,
  shapeOf,
  toMatrix,
  zeros,
  type Matrix,
  type MatrixLike,
} from '../matrix.js';
import { exponential } from './exponential.js';

/** Options of {@link solveOde}. A vector is a list of numbers, or a matrix of one row or one column. */
export interface SolveOdeOptions extends RunOptions {
  /** The constant vector b. Default: zeros. */
  readonly forcing?: ArrayLike<number> | MatrixLike;
  /** The state at `t0`. Default: zeros. */
  readonly initial?: ArrayLike<number> | MatrixLike;
  /** Default: 0. */
  readonly t0?: number;
  /** The last time; it may lie before `t0`. Default: 1. */
  readonly tf?: number;
  /** The time between results. It does not affect their accuracy. Default: a hundredth of the span. */
  readonly step?: number;
}

/** The course of a system. */
export interface OdeSolution {
  /** From `t0` in whole steps, and lastly `tf`. */
  readonly times: Float64Array;
  /** A row for each time. */
  readonly states: Matrix;
}

function toVector(given: SolveOdeOptions['forcing'], name: string, size: number): Matrix {
  if (given === undefined) return zeros(size, 1);
  const isFlat = typeof (given as ArrayLike<number>)[0] === 'number';
  const vector = toMatrix(isFlat ? [given as ArrayLike<number>] : (given as MatrixLike), name);
  if (vector.re.length === size && Math.min(vector.rows, vector.columns) === 1)
    return checkFiniteEntries(vector, name);
  throw new FieldloomError(
    'bad-input',
    `${name} is ${shapeOf(vector)}, but needs one row or column of ${size}, as the matrix has ${size} rows.`,
  );
}

/** [[A, b / unit], [0, 0]] times `time`. Its exponential advances [x, unit] by that time, whether or not A has an inverse. */
function augmented(a: Matrix, b: Matrix, unit: number, time: number): Matrix {
  const size = a.rows + 1;
  const result = zeros(size, size, Boolean(a.im ?? b.im));
  for (const part of ['re', 'im'] as const) {
    const [target, entries, forcing] = [result[part], a[part], b[part]];
    for (let i = 0; target && i < a.rows; i++) {
      for (let j = 0; entries && j < a.columns; j++) target[i * size + j] = entries[i * a.columns + j] * time;
      if (forcing) target[i * size + a.rows] = (forcing[i] / unit) * time;
    }
  }
  return result;
}

/** Adds `sign` times the product of a real propagator and one row of `source` to the next row of `target`. */
function accumulate(
  propagator: Float64Array,
  source: Float64Array,
  unit: number,
  sign: number,
  target: Float64Array,
  row: number,
  size: number,
): void {
  for (let i = 0; i < size; i++) {
    const first = i * (size + 1);
    let sum = propagator[first + size] * unit;
    for (let j = 0; j < size; j++) sum += propagator[first + j] * source[row * size + j];
    target[(row + 1) * size + i] += sign * sum;
  }
}

/** Fills the row after `row`. False if it overflows. */
function advance(propagator: Matrix, { re, im, columns }: Matrix, unit: number, row: number): boolean {
  accumulate(propagator.re, re, unit, 1, re, row, columns);
  if (im) accumulate(propagator.re, im, 0, 1, im, row, columns);
  if (im && propagator.im) {
    accumulate(propagator.im, im, 0, -1, re, row, columns);
    accumulate(propagator.im, re, unit, 1, im, row, columns);
  }
  for (let at = (row + 1) * columns; at < (row + 2) * columns; at++)
    if (!Number.isFinite(re[at] + (im ? im[at] : 0))) return false;
  return true;
}

/**
 * Solves x' = Ax + b with the matrix exponential, so stiff, defective and singular systems are no harder than
 * others. An A with fewer columns than rows is filled up with zeros.
 *
 * @example
 * const { times, states } = solveOde([[0, 1], [-1, 0]], { initial: [1, 0], tf: 6.28, step: 0.01 });
 */
export function solveOde(matrix: MatrixLike, options: SolveOdeOptions = {}): OdeSolution {
  const a = checkFiniteEntries(toMatrix(matrix));
  if (a.columns > a.rows)
    throw new FieldloomError(
      'bad-input',
      `the matrix is ${shapeOf(a)}, but may not have more columns than rows.`,
    );
  const b = toVector(options.forcing, 'the forcing vector', a.rows);
  const initial = toVector(options.initial, 'the initial vector', a.rows);
  const t0 = checkFinite('t0', options.t0 ?? 0);
  const tf = checkFinite('tf', options.tf ?? 1);
  const { step = Math.abs(tf - t0) / 100 || 1, limits } = options;
  if (!(step > 0 && step < Infinity)) throw optionError('step', step, 'a number above 0');
  const stride = tf < t0 ? -step : step;
  // A span that is a whole number of steps but for rounding gets no sliver of a step at its end.
  const steps = Math.ceil(((tf - t0) / stride) * (1 - 1e-12));

  const states = zeros(steps + 1, a.rows, Boolean(a.im ?? b.im ?? initial.im), limits);
  const times = new Float64Array(steps + 1).map((_, i) => (i < steps ? t0 + i * stride : tf));
  states.re.set(initial.re);
  if (initial.im) states.im?.set(initial.im);
  const unit = scaleOf(b);
  const over = (time: number): Matrix | undefined => exponential(augmented(a, b, unit, time), { limits });
  const whole = steps > 1 ? over(stride) : undefined;
  for (let row = 0; row < steps; row++) {
    const propagator = row < steps - 1 ? whole : over(tf - t0 - row * stride);
    if (!propagator || !advance(propagator, states, unit, row)) {
      throw new FieldloomError(
        'bad-input',
        `the system grows past the largest number by time ${formatNumber(times[row + 1])}. Choose an earlier tf.`,
      );
    }
    if (row % 1024 === 0) options.onProgress?.(row / steps);
  }
  return { times, states };
}
