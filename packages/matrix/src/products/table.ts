import { useKernel, type Kernel } from '../generated/kernel.js';
import type { Matrix } from '../matrix.js';
import { copyBlock, paddedLength, PANELS } from './blocks.js';

/** A matrix in the kernel's memory, with any right-hand sides as further columns and one spare row. */
export interface Table {
  readonly kernel: Kernel;
  readonly rows: number;
  readonly columns: number;
  /** The real part of entry (i, j) is `values[i * stride + j]`. */
  readonly values: Float64Array;
  readonly stride: number;
  /** How far after its real part an imaginary part lies; 0 in a real table. */
  readonly imaginary: number;
  /** Step i of the elimination swaps row i with row `pivots[i]`. */
  readonly pivots: Int32Array;
  /** Exponents of the powers of two that scale the rows and the columns. */
  readonly rowShifts: Int32Array;
  readonly columnShifts: Int32Array;
  /** The address of the room for packing. */
  readonly panels: number;
}

/** Runs `work` with a table, whose entries are undefined at first. */
export function withTable<Result>(
  rows: number,
  columns: number,
  complex: boolean,
  work: (table: Table) => Result,
): Result {
  const stride = paddedLength(columns);
  const partLength = (rows + 1) * stride;
  const imaginary = complex ? partLength : 0;
  const layout = {
    values: ['float64', partLength + imaginary + PANELS[1]],
    pivots: ['int32', rows],
    rowShifts: ['int32', rows],
    columnShifts: ['int32', columns],
  } as const;
  return useKernel(layout, (kernel, { values, pivots, rowShifts, columnShifts }) => {
    const panels = values.byteOffset + 8 * (partLength + imaginary);
    kernel.setTable(values.byteOffset, 8 * stride, 8 * imaginary);
    return work({
      kernel,
      rows,
      columns,
      values,
      stride,
      imaginary,
      pivots,
      rowShifts,
      columnShifts,
      panels,
    });
  });
}

/** Copies a matrix into the table from `column` on. */
export function putMatrix(
  { values, stride, imaginary }: Table,
  { rows, columns, re, im }: Matrix,
  column: number,
): void {
  copyBlock(re, 0, columns, values, column, stride, rows, columns);
  if (im) copyBlock(im, 0, columns, values, imaginary + column, stride, rows, columns);
  else if (imaginary) {
    for (let i = 0, at = imaginary + column; i < rows; i++, at += stride) values.fill(0, at, at + columns);
  }
}

/** Fills a matrix from the table's first rows, from `column` on. */
export function takeMatrix({ values, stride, imaginary }: Table, matrix: Matrix, column: number): Matrix {
  const { rows, columns, re, im } = matrix;
  copyBlock(values, column, stride, re, 0, columns, rows, columns);
  if (im) copyBlock(values, imaginary + column, stride, im, 0, columns, rows, columns);
  return matrix;
}

/** For each row of the factors, the row of the matrix that it came from, after `steps` of elimination. */
export function rowOrder({ rows, pivots }: Table, steps: number): number[] {
  const order: number[] = [];
  for (let i = 0; i < rows; i++) order.push(i);
  for (let i = 0; i < steps; i++) [order[i], order[pivots[i]]] = [order[pivots[i]], order[i]];
  return order;
}
