import { addProduct } from './blocks.js';
import type { Table } from './table.js';

// Factoring and solving halve their range again and again, which leaves nearly all the work to products.

/** Ranges of up to this many rows or columns are done entry by entry. */
const NARROW = 8;

function middleOf(first: number, end: number): number {
  return first + NARROW * Math.ceil((end - first) / (2 * NARROW));
}

/** T[top:bottom, column:column + count] −= T[top:bottom, first:end] · T[first:end, column:column + count]. */
function subtractProduct(
  table: Table,
  top: number,
  bottom: number,
  first: number,
  end: number,
  column: number,
  count: number,
): void {
  const { kernel, values, panels } = table;
  const stride = 8 * table.stride;
  const imaginary = 8 * table.imaginary;
  const shape = {
    rows: bottom - top,
    columns: count,
    depth: end - first,
    leftStride: stride,
    rightStride: stride,
    targetStride: stride,
    symmetric: false,
    panels,
  };
  const left = values.byteOffset + top * stride + 8 * first;
  const right = values.byteOffset + first * stride + 8 * column;
  const target = values.byteOffset + top * stride + 8 * column;
  addProduct(kernel, shape, -1, left, right, target);
  if (!imaginary) return;
  addProduct(kernel, shape, 1, left + imaginary, right + imaginary, target);
  addProduct(kernel, shape, -1, left, right + imaginary, target + imaginary);
  addProduct(kernel, shape, -1, left + imaginary, right, target + imaginary);
}

/** Solves with L in rows `first` to `end`, in place, for `count` columns from `column` on. */
export function solveLower(table: Table, first: number, end: number, column: number, count: number): void {
  if (end - first <= NARROW) return table.kernel.substitute(false, first, end, column, count);
  const middle = middleOf(first, end);
  solveLower(table, first, middle, column, count);
  subtractProduct(table, middle, end, first, middle, column, count);
  solveLower(table, middle, end, column, count);
}

/** As {@link solveLower}, with U. */
export function solveUpper(table: Table, first: number, end: number, column: number, count: number): void {
  if (end - first <= NARROW) return table.kernel.substitute(true, first, end, column, count);
  const middle = middleOf(first, end);
  solveUpper(table, middle, end, column, count);
  subtractProduct(table, first, middle, middle, end, column, count);
  solveUpper(table, first, middle, column, count);
}

/** Replaces the first `steps` columns by L and U. Rows are swapped over their first `width` columns. */
export function factor(
  table: Table,
  steps: number,
  width: number,
  onProgress?: (fraction: number) => void,
): void {
  const { kernel, rows, pivots } = table;
  const factorRange = (first: number, end: number): void => {
    if (end - first <= NARROW) {
      kernel.factorPanel(first, end, rows, width, pivots.byteOffset);
      return onProgress?.(end / steps);
    }
    const middle = middleOf(first, end);
    factorRange(first, middle);
    solveLower(table, first, middle, middle, end - middle);
    subtractProduct(table, middle, rows, first, middle, middle, end - middle);
    factorRange(middle, end);
  };
  factorRange(0, steps);
}
