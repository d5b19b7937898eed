import type { Limits } from '@fieldloom/core';
import { checkSize, copyStrided, maxBytesOf } from '@fieldloom/core/internal';
import type { Table } from './table.js';

function resized(values: Float64Array, length: number): Float64Array {
  const result = new Float64Array(length);
  result.set(values);
  return result;
}

/** Rows of values whose count is not known beforehand. */
export class TableBuilder {
  rows = 0;
  real: Float64Array = new Float64Array(0);
  private imaginary: Float64Array | undefined;
  private readonly columns: number;
  private readonly expectedRows: number;
  private readonly limits: Limits | undefined;

  constructor(columns: number, expectedRows: number, limits: Limits | undefined) {
    this.columns = columns;
    this.expectedRows = expectedRows;
    this.limits = limits;
  }

  /** Makes room for `count` more rows, and returns the index of their first value. */
  reserve(count: number): number {
    const length = (this.rows + count) * this.columns;
    if (length > this.real.length) {
      checkSize(8 * length, 'the table', this.limits);
      const wanted = Math.max(2 * length, this.expectedRows * this.columns);
      this.real = resized(this.real, Math.min(wanted, Math.floor(maxBytesOf(this.limits) / 8)));
      this.imaginary &&= resized(this.imaginary, this.real.length);
    }
    return this.rows * this.columns;
  }

  /** Gives a cell an imaginary part, which makes the table complex. */
  setImaginary(index: number, value: number): void {
    (this.imaginary ??= new Float64Array(this.real.length))[index] = value;
  }

  /** The table of the columns from `first` up to, but without, `end`. */
  finish(first: number, end: number): Table {
    const { rows, real, imaginary } = this;
    const columns = end - first;
    if (!imaginary && columns === this.columns)
      return { rows, columns, values: real.slice(0, rows * columns) };
    const parts = imaginary ? [real, imaginary] : [real];
    checkSize(8 * parts.length * rows * columns, 'the table', this.limits);
    const values = new Float64Array(parts.length * rows * columns);
    parts.forEach((source, part) => {
      for (let row = 0; row < rows; row++)
        copyStrided(
          source,
          row * this.columns + first,
          1,
          values,
          row * columns * parts.length + part,
          parts.length,
          columns,
        );
    });
    return { rows, columns, values, ...(imaginary && { complex: true }) };
  }
}
