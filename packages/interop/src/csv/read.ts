import type { ReadResult, Warning } from '@fieldloom/core';
import { counted } from '@fieldloom/core/internal';
import { BodyReader } from './body.js';
import { chooseColumns } from './columns.js';
import { findDecimal } from './decimal.js';
import { readHeader } from './header.js';
import { survey } from './survey.js';
import type { ReadCsvOptions, Table } from './table.js';

/**
 * Reads a table of numbers as spreadsheets and instruments save it. The encoding, the delimiter, the decimal
 * mark and the header are found from the content. Empty cells are NaN; columns of text are left out.
 *
 * @example
 * const { data, warnings } = readCsv(readFileSync('log.csv'), { columns: ['time', 'level'] });
 */
export function readCsv(bytes: Uint8Array, options: ReadCsvOptions = {}): ReadResult<Table> {
  const warnings: Warning[] = [];
  const found = survey(bytes, options, warnings);
  const { reader, layout, body } = found;
  const names = readHeader(found, warnings);
  const columns = chooseColumns(reader.moveTo(body[0].start), layout, names, options.columns, warnings);
  const decimal = options.decimal ?? findDecimal(reader, body[0].start, columns, warnings);
  const decimalGiven = options.decimal !== undefined;
  const rows = new BodyReader({ ...found, columns, names, decimal, decimalGiven, limits: options.limits });
  warnings.push(...rows.read());

  // Delimiters before and after the table make columns that have neither a name nor a value.
  const kept = columns.map((column, i) => Boolean(options.columns ?? (rows.used[i] || names?.[column])));
  const [first, end] = [Math.max(kept.indexOf(true), 0), kept.lastIndexOf(true) + 1];
  if (first > 0)
    warnings.push({
      code: 'ignored',
      message: `The table is read without ${counted(first, 'empty column')} at its left.`,
    });
  const table = rows.table.finish(first, end);
  return {
    data: names ? { ...table, names: columns.slice(first, end).map((column) => names[column]) } : table,
    warnings,
  };
}
