import type { ReadOptions } from '@fieldloom/core';

/** Rows and columns of numbers. Plain data, so it can be posted to a worker. */
export interface Table {
  readonly rows: number;
  readonly columns: number;
  /** Row after row. NaN is missing data. */
  readonly values: Float64Array;
  /** True if each cell takes two adjacent values, real then imaginary. */
  readonly complex?: boolean;
  /** One name for each column, if there is a header. */
  readonly names?: readonly string[];
}

/** The decimal mark. The other of the two may separate thousands. */
export type Decimal = 'point' | 'comma';

/** Options of `readCsv`. */
export interface ReadCsvOptions extends ReadOptions {
  /** What separates cells; `blanks` is any run of spaces and tabs. Default: found from the content. */
  readonly delimiter?: 'comma' | 'semicolon' | 'tab' | 'blanks' | 'bar';
  /** The decimal mark. Default: found from the content. */
  readonly decimal?: Decimal;
  /** How many lines to pass over at the top, blank lines and comments included. Default: 0. */
  readonly skipRows?: number;
  /** The columns to read, in this order, by name or by number from 0. Default: all that hold numbers. */
  readonly columns?: readonly (string | number)[];
}
