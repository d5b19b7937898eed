import type { Matrix } from '../matrix.js';
import { factor } from './elimination.js';
import { evenColumnShifts } from './even-scaling.js';
import { putMatrix, type Table } from './table.js';

/** Below this reciprocal condition number a matrix is singular to working precision. */
export const SINGULAR = Number.EPSILON;
/** Below this one, fewer than seven digits of a solution are sure. */
export const ILL_CONDITIONED = 1e-9;

/** Loads the matrix, and sets the shifts that equilibrate it, starting from those given for its columns. */
function equilibrate(table: Table, a: Matrix, start?: Int32Array): void {
  const { kernel, rows, rowShifts, columnShifts } = table;
  putMatrix(table, a, 0);
  if (start) columnShifts.set(start);
  else columnShifts.fill(0, 0, rows);
  kernel.fitRows(rows, rowShifts.byteOffset, columnShifts.byteOffset);
  kernel.fitColumns(rows, 0, rows, rowShifts.byteOffset, columnShifts.byteOffset, 0);
}

function attempt(
  table: Table,
  a: Matrix,
  start?: Int32Array,
  onProgress?: (fraction: number) => void,
): number {
  const { kernel, rows, rowShifts, columnShifts } = table;
  equilibrate(table, a, start);
  kernel.rescale(rows, 0, rows, rowShifts.byteOffset, columnShifts.byteOffset);
  const norm = kernel.norm1(rows);
  factor(table, rows, rows, onProgress);
  return Math.min(1, 1 / (norm * kernel.estimateInverseNorm(rows))) || 0;
}

/**
 * Scales the rows and columns of a square matrix by powers of two, and factors it in the table's first columns.
 * Returns an estimate of the scaled matrix's reciprocal condition number in the 1-norm.
 */
export function factorScaled(table: Table, a: Matrix, onProgress?: (fraction: number) => void): number {
  const first = attempt(table, a, undefined, onProgress);
  if (first >= ILL_CONDITIONED) return first;
  // The scaling may be to blame. Another is tried if it differs enough to matter, and kept if clearly better.
  const start = evenColumnShifts(a);
  const changes = start.map((shift, j) => shift - table.columnShifts[j]).sort();
  if (changes[changes.length - 1] - changes[0] <= 4) return first;
  const second = attempt(table, a, start);
  return second > 16 * first ? second : attempt(table, a);
}
