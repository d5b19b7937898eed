import type { RunOptions } from '@fieldloom/core';
import { scaled, scaleOf, zeros, type Matrix } from '../matrix.js';
import { checkOverflow } from '../products/blocks.js';
import { transpose } from '../transpose.js';
import { decompose, rankOf, stage, type Decomposition } from './decompose.js';
import { applyReflections, undoReflections } from './reflections.js';

/** The shortest X that minimises |A·X − B|. */
export interface LeastSquares {
  readonly x: Matrix;
  readonly rank: number;
  /** The smallest singular value that was used, over the largest. */
  readonly reciprocalCondition: number;
}

/** A view of one row. */
function rowOf({ columns, re, im }: Matrix, row: number): Matrix {
  const [start, end] = [row * columns, (row + 1) * columns];
  return { rows: 1, columns, re: re.subarray(start, end), im: im?.subarray(start, end) };
}

/** Adds the bidiagonal matrix's pseudo-inverse times `given` to `result`. Being real, it suits either part. */
function addPseudoInverse(
  { u, values, v }: Decomposition,
  rank: number,
  given: Float64Array,
  result: Float64Array,
): void {
  const size = values.length;
  const [left, right] = [u.rotations.re, v.rotations.re];
  for (let k = 0; k < rank; k++) {
    let weight = 0;
    for (let i = 0; i < size; i++) weight += left[k * size + i] * given[i];
    weight /= values[k];
    for (let i = 0; i < size; i++) result[i] += weight * right[k * size + i];
  }
}

/** Multiplies by 2 to a power in three steps, since the power itself may be out of range. */
function rescale(values: Float64Array, exponent: number): void {
  const third = Math.trunc(exponent / 3);
  const [part, rest] = [2 ** third, 2 ** (exponent - 2 * third)];
  for (let i = 0; i < values.length; i++) values[i] = values[i] * part * part * rest;
}

/** Solves by the SVD, without forming U or V. Singular values at the level of rounding error count as zero. */
export function leastSquares(a: Matrix, b: Matrix, options: RunOptions): LeastSquares {
  const solutions = zeros(b.columns, a.columns, Boolean(a.im ?? b.im), options.limits);
  const decomposition = decompose(a, stage(options, 0, 0.9));
  const { u, values, v, scale } = decomposition;
  const rank = rankOf(a, values);

  const solveColumn = (column: Matrix, solution: Matrix): void => {
    const columnScale = scaleOf(column);
    const given = scaled(column, 1 / columnScale);
    undoReflections(u.reflections, given);
    addPseudoInverse(decomposition, rank, given.re, solution.re);
    if (given.im && solution.im) addPseudoInverse(decomposition, rank, given.im, solution.im);
    applyReflections(v.reflections, solution);
    const exponent = Math.round(Math.log2(columnScale) - Math.log2(scale));
    rescale(solution.re, exponent);
    if (solution.im) rescale(solution.im, exponent);
  };

  const { re, im } = transpose(b);
  const columns = { rows: b.columns, columns: b.rows, re, im: im ?? (a.im && new Float64Array(re.length)) };
  const { onProgress } = stage(options, 0.9, 1);
  for (let j = 0; j < b.columns; j++) {
    const [column, solution] = [rowOf(columns, j), rowOf(solutions, j)];
    if (!a.im && column.im && solution.im) {
      // A real A keeps the two parts apart.
      solveColumn({ ...column, im: undefined }, { ...solution, im: undefined });
      solveColumn(
        { ...column, re: column.im, im: undefined },
        { ...solution, re: solution.im, im: undefined },
      );
    } else solveColumn(column, solution);
    onProgress?.((j + 1) / b.columns);
  }
  return {
    x: checkOverflow(transpose(solutions), 'the solution'),
    rank,
    reciprocalCondition: rank > 0 ? values[rank - 1] / values[0] : 0,
  };
}
