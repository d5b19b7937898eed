import { isImage, type Field, type Image, type WriteOptions } from '@fieldloom/core';
import { checkChoice, checkSize, concatBytes, encodeText, formatReal } from '@fieldloom/core/internal';
import { formatComplex } from './format-cell.js';
import { labelCell, textCell } from './labels.js';
import { fieldSheet, imageSheet, tableSheet, type Column } from './sheet.js';
import type { Table } from './table.js';

/** Options of {@link writeCsv}. */
export interface WriteCsvOptions extends WriteOptions {
  /** What separates cells. Default: comma. */
  readonly delimiter?: 'comma' | 'tab';
}

function formatRow(columns: readonly Column[], row: number, delimiter: string): string {
  let line = '';
  let empty = true;
  for (let i = 0; i < columns.length; i++) {
    const { values, offset, stride, single, complex, texts } = columns[i];
    const index = offset + row * stride;
    if (i > 0) line += delimiter;
    if (texts) line += textCell(texts[row]);
    else if (complex) line += formatComplex(values, index, single);
    else if (!Number.isNaN(values[index])) line += formatReal(values[index], single);
    else continue;
    empty = false;
  }
  // Readers pass over a row with nothing in it.
  return empty ? columns.map(() => 'NaN').join(delimiter) : line;
}

function isVoid({ values, offset, stride, complex }: Column, rows: number): boolean {
  for (let row = 0; row < rows; row++)
    if (complex || !Number.isNaN(values[offset + row * stride])) return false;
  return true;
}

/** The first row of columns with no names, with NaN spelled out where an empty cell would mislead. */
function firstRow(columns: readonly Column[], rows: number, delimiter: string): string {
  const cells = formatRow(columns, 0, delimiter).split(delimiter);
  cells[0] ||= 'NaN'; // Else it could be a margin, or the corner of a header.
  if (isVoid(columns[columns.length - 1], rows)) cells[cells.length - 1] = 'NaN'; // Else a trailing delimiter.
  return cells.join(delimiter);
}

/**
 * Writes CSV in UTF-8, with numbers in the shortest form that reads back exactly and NaN as an empty cell.
 * An image of one band is written as it lies. An image of several bands, or a field, gets a header and a
 * row for each pixel or node: its coordinates, then its values.
 *
 * @example
 * writeFileSync('line.csv', writeCsv({ rows: 2, columns: 1, values: Float64Array.of(1.5, 2), names: ['level'] }));
 */
export function writeCsv(data: Table | Image | Field, options: WriteCsvOptions = {}): Uint8Array {
  const delimiter =
    checkChoice('delimiter', options.delimiter ?? 'comma', ['comma', 'tab']) === 'tab' ? '\t' : ',';
  const { rows, columns, names } = isImage(data)
    ? imageSheet(data, options)
    : 'grid' in data
      ? fieldSheet(data, options)
      : tableSheet(data);
  const filledRows = columns.length === 0 ? 0 : rows;
  if (filledRows === 0) options.onWarning?.({ code: 'empty', message: 'There are no values to write.' });
  const unnamed = names?.includes('') ?? true;
  const chunks: Uint8Array[] = [];
  let size = 0;
  let text = names ? `${names.map(labelCell).join(delimiter)}\n` : '';
  const flush = (): void => {
    const chunk = encodeText(text);
    checkSize((size += chunk.length), 'the text', options.limits);
    chunks.push(chunk);
    text = '';
  };
  for (let row = 0; row < filledRows; row++) {
    text += `${row === 0 && unnamed ? firstRow(columns, rows, delimiter) : formatRow(columns, row, delimiter)}\n`;
    if (text.length > 2 ** 14) flush();
  }
  flush();
  return concatBytes(chunks);
}
