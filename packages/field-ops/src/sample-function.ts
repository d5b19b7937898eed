import { FieldloomError, type Field, type Range, type Series, type UniformGrid } from '@fieldloom/core';
import {
  checkFinite,
  checkInteger,
  checkSize,
  counted,
  createSeries,
  describeGrid,
  gridAxes,
  optionError,
  product,
} from '@fieldloom/core/internal';
import { prepare, type ExpressionOptions } from './expression/evaluate.js';
import { parseExpressions } from './expression/parse.js';

/** Options of {@link sampleFunction}. */
export interface SampleFunctionOptions extends ExpressionOptions {
  /** Nodes along x, y and z: one to three sizes. */
  readonly dims: readonly number[];
  /** The first and last coordinate on each axis, or one range for all of them. Default: 0 to 1. */
  readonly bounds?: readonly Range[];
}

/** Options of {@link sampleSeries}. */
export interface SampleSeriesOptions extends SampleFunctionOptions {
  /** How many steps there are, the first being at `time`. Default: 1. */
  readonly steps?: number;
  /** The time from one step to the next. Default: 1. */
  readonly timeStep?: number;
  /** The rising time of every step, instead of `steps`, `time` and `timeStep`. */
  readonly times?: readonly number[];
}

const MAX_STEPS = 1_000_000;

function checkedRanges({ dims, bounds = [[0, 1]] }: SampleFunctionOptions): Range[] {
  if (!(dims?.length >= 1 && dims.length <= 3)) throw optionError('dims', dims, 'one to three sizes');
  if (bounds.length !== 1 && bounds.length !== dims.length) {
    const reason = `the bounds have ${counted(bounds.length, 'range')}, but the grid has ${counted(dims.length, 'dimension')}.`;
    throw new FieldloomError('bad-option', reason);
  }
  return dims.map((size, axis) => {
    checkInteger('each size in dims', size, 1);
    const range = bounds[axis % bounds.length];
    const width = range[1] - range[0];
    if (range.length === 2 && Number.isFinite(width) && (width > 0 || (width === 0 && size === 1)))
      return range;
    throw optionError(`the bounds of ${'xyz'[axis]}`, range, 'a number and a higher one');
  });
}

/** Checks everything, and returns the function that does the work. */
function prepareSampling(options: SampleFunctionOptions): () => Field<UniformGrid> {
  const terms = parseExpressions(options.expression);
  const ranges = checkedRanges(options);
  const { dims, name = 'values', type, limits } = options;
  const grid: UniformGrid = {
    kind: 'uniform',
    dims: [...dims],
    origin: ranges.map(([min]) => min),
    spacing: ranges.map(([min, max], axis) => (dims[axis] > 1 ? (max - min) / (dims[axis] - 1) : 1)),
  };
  checkSize(product(dims) * (type === 'float32' ? 4 : 8), `values on ${describeGrid(grid)}`, limits);
  // Rounding could put the last node just past its bound, where a function such as sqrt(1 - x) has no value.
  const axes = gridAxes(grid)
    .slice(0, dims.length)
    .map((positions, axis) => positions.fill(ranges[axis][1], Math.max(dims[axis] - 1, 1)));
  const lattice: Field = { grid: { kind: 'rectilinear', dims, axes }, nodeArrays: [], cellArrays: [] };
  const { run } = prepare(lattice, 'node', terms, { ...options, name });
  return () => ({ grid, nodeArrays: run(), cellArrays: [] });
}

/**
 * Samples expressions in `x`, `y`, `z` and `t` on an evenly spaced grid. The array is named `values`, and is
 * float64, unless the options say otherwise.
 *
 * @example
 * sampleFunction({ dims: [64, 64], bounds: [[-1, 1]], expression: ['-y', 'x'], name: 'velocity' });
 */
export function sampleFunction(options: SampleFunctionOptions): Field<UniformGrid> {
  return prepareSampling(options)();
}

function stepTimes({ times, steps, time, timeStep }: SampleSeriesOptions): readonly number[] {
  if (!times) {
    const interval = checkFinite('timeStep', timeStep ?? 1);
    if (interval <= 0) throw optionError('timeStep', interval, 'above 0');
    return Array.from(
      { length: checkInteger('steps', steps ?? 1, 1, MAX_STEPS) },
      (_, i) => (time ?? 0) + i * interval,
    );
  }
  if (time !== undefined || timeStep !== undefined || (steps ?? times.length) !== times.length)
    throw new FieldloomError(
      'bad-option',
      'give either a list of times, or the steps with their first time and time step.',
    );
  if (
    times.length === 0 ||
    !times.every((each, i) => Number.isFinite(each) && (i === 0 || each > times[i - 1]))
  )
    throw optionError('times', times, 'rising numbers');
  return times;
}

/** {@link sampleFunction} at several times. The options are checked at once; a step is worked out when it is read. */
export function sampleSeries(options: SampleSeriesOptions): Series<Field<UniformGrid>> {
  const times = stepTimes(options);
  prepareSampling({ ...options, time: times[0] });
  return createSeries(
    times.map((time) => ({ time })),
    (step) => ({ data: sampleFunction({ ...options, time: times[step] }), warnings: [] }),
  );
}
