import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { checkFiniteEntries, checkSquare, toMatrix, zeros, type Matrix, type MatrixLike } from '../matrix.js';
import { checkOverflow } from './blocks.js';
import { solveLower, solveUpper } from './elimination.js';
import { factorScaled, ILL_CONDITIONED, SINGULAR } from './scaled-factors.js';
import { rowOrder, withTable, type Table } from './table.js';

/** How many columns of the inverse are found together. */
const STRIP = 256;

/** Fills the inverse from the factors, a strip at a time in the table's further columns. */
function fillInverse(table: Table, { rows: size, re, im }: Matrix, report: (fraction: number) => void): void {
  const { kernel, values, stride, imaginary, rowShifts, columnShifts } = table;
  const order = rowOrder(table, size);
  for (let first = 0; first < size; first += STRIP) {
    const count = Math.min(STRIP, size - first);
    for (let at = size; at < size * stride; at += stride) {
      values.fill(0, at, at + count);
      if (im) values.fill(0, at + imaginary, at + imaginary + count);
    }
    for (let j = 0; j < count; j++) {
      values[(first + j) * stride + size + j] = 1;
      columnShifts[size + j] = rowShifts[order[first + j]];
    }
    solveLower(table, first, size, size, count); // The rows above stay zero.
    solveUpper(table, 0, size, size, count);
    kernel.rescale(size, size, count, columnShifts.byteOffset, columnShifts.byteOffset + 4 * size);
    scatterColumns(values, size, stride, re, order, first, count);
    if (im) scatterColumns(values, size + imaginary, stride, im, order, first, count);
    report((first + count) / size);
  }
}

function scatterColumns(
  values: Float64Array,
  from: number,
  stride: number,
  part: Float64Array,
  order: readonly number[],
  first: number,
  count: number,
): void {
  for (let to = 0; to < part.length; to += order.length, from += stride) {
    // Adding zero turns −0 into 0.
    for (let j = 0; j < count; j++) part[to + order[first + j]] = values[from + j] + 0;
  }
}

/**
 * The inverse of a square matrix. Its condition number is estimated in the 1-norm, after rows and columns are scaled
 * to like sizes: past 1e9 there is a warning, and past 4.5e15 the matrix is refused as singular.
 */
export function invert(matrix: MatrixLike, options: RunOptions = {}): Matrix {
  const { limits, onProgress, onWarning } = options;
  const a = checkFiniteEntries(checkSquare(toMatrix(matrix)));
  const complex = a.im !== undefined;
  const inverse = zeros(a.rows, a.rows, complex, limits);
  const condition = withTable(a.rows, a.rows + Math.min(STRIP, a.rows), complex, (table) => {
    const reciprocal = factorScaled(table, a, onProgress && ((fraction) => onProgress(fraction / 4)));
    if (reciprocal < SINGULAR) {
      const degree =
        reciprocal > 0
          ? ` to working precision (its condition number is about ${(1 / reciprocal).toExponential(1)})`
          : '';
      throw new FieldloomError(
        'bad-input',
        `the matrix is singular${degree}, so it has no inverse. For a least-squares answer, use solve.`,
      );
    }
    fillInverse(table, inverse, (fraction) => onProgress?.((1 + 3 * fraction) / 4));
    return 1 / reciprocal;
  });
  checkOverflow(inverse, 'the inverse');
  if (condition * ILL_CONDITIONED > 1) {
    onWarning?.({
      code: 'ill-conditioned',
      message: `The matrix is ill-conditioned: its condition number is about ${condition.toExponential(1)}, so the inverse may have lost ${Math.round(Math.log10(condition))} of its 16 digits.`,
    });
  }
  return inverse;
}
