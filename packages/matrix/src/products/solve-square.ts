import type { RunOptions } from '@fieldloom/core';
import { zeros, type Matrix } from '../matrix.js';
import { checkOverflow } from './blocks.js';
import { solveLower, solveUpper } from './elimination.js';
import { factorScaled, SINGULAR } from './scaled-factors.js';
import { rowOrder, takeMatrix, withTable, type Table } from './table.js';

/** The exponent that a right-hand side's largest entry is given: high, so that its smallest do not vanish. */
const SIDE_EXPONENT = 800;

/** What {@link solveSquare} finds. */
export interface SquareSolution {
  /** Undefined if the matrix is singular to working precision. */
  readonly x: Matrix | undefined;
  /** An estimate in the 1-norm, for the matrix with its rows and columns scaled to like sizes. */
  readonly reciprocalCondition: number;
}

function pickRows({ values, stride, imaginary }: Table, b: Matrix, order: readonly number[]): void {
  const { rows, columns, re, im } = b;
  for (let i = 0; i < rows; i++) {
    for (let j = 0, from = order[i] * columns, to = i * stride + rows; j < columns; j++, from++, to++) {
      values[to] = re[from];
      if (imaginary) values[to + imaginary] = im ? im[from] : 0;
    }
  }
}

/** Solves for the given right-hand sides with the factors in the table. */
function solveSides(table: Table, b: Matrix, x: Matrix): Matrix {
  const { kernel, rows, rowShifts, columnShifts } = table;
  const order = rowOrder(table, rows);
  const sideShifts = columnShifts.byteOffset + 4 * rows;
  pickRows(table, b, order);
  rowShifts.set(order.map((row) => rowShifts[row]));
  kernel.fitColumns(rows, rows, b.columns, rowShifts.byteOffset, sideShifts, SIDE_EXPONENT);
  kernel.rescale(rows, rows, b.columns, rowShifts.byteOffset, sideShifts);
  solveLower(table, 0, rows, rows, b.columns);
  solveUpper(table, 0, rows, rows, b.columns);
  for (let j = rows; j < table.columns; j++) columnShifts[j] *= -1;
  kernel.rescale(rows, rows, b.columns, columnShifts.byteOffset, sideShifts);
  return checkOverflow(takeMatrix(table, x, rows), 'the solution');
}

/** Solves a · x = b by LU. The caller checks that a is square, that b has as many rows, and that both are finite. */
export function solveSquare(a: Matrix, b: Matrix, options: RunOptions = {}): SquareSolution {
  const complex = Boolean(a.im ?? b.im);
  const x = zeros(a.rows, b.columns, complex, options.limits);
  return withTable(a.rows, a.rows + b.columns, complex, (table) => {
    const reciprocalCondition = factorScaled(table, a, options.onProgress);
    return { x: reciprocalCondition < SINGULAR ? undefined : solveSides(table, b, x), reciprocalCondition };
  });
}

export { determinant } from './determinant.js';
