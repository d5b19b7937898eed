import { FieldloomError, type Warning } from '@fieldloom/core';
import { checkChoice, checkInteger, TextScanner, toTextBytes } from '@fieldloom/core/internal';
import { findDelimiter, settleOneColumn } from './delimiter.js';
import { findLayout, looksLikeData, type Layout } from './layout.js';
import { delimiters, RowReader } from './rows.js';
import { isText, sampleRows, type SampledRow } from './sample.js';
import type { ReadCsvOptions } from './table.js';

/** What the first rows show of a file. */
export interface Survey {
  readonly reader: RowReader;
  readonly layout: Layout;
  /** The offset after the lines that are passed over. */
  readonly from: number;
  /** Titles, settings, the header and units. */
  readonly above: readonly SampledRow[];
  /** The sampled rows from the first row of data on. */
  readonly body: readonly SampledRow[];
}

function textOf(file: Uint8Array): Uint8Array {
  const bytes = toTextBytes(file);
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === 0x1a || bytes[end - 1] === 0)) end--; // DOS's end mark, and loggers' padding.
  if (bytes.subarray(0, Math.min(end, 4096)).some((byte) => byte < 0x09))
    throw new FieldloomError('bad-file', 'the file holds binary data, but CSV is text.');
  return bytes.subarray(0, end);
}

/** The row `,0,1,2` over rows that start 0, 1, ... is how pandas heads columns that have no names. */
function isCountingHeader(reader: RowReader, [first, second]: readonly SampledRow[]): boolean {
  if (!second || first.filled < 2 || reader.moveTo(second.start).cell(0) !== '0') return false;
  return reader
    .moveTo(first.start)
    .cells()
    .every((cell, column) => cell === (column === 0 ? '' : String(column - 1)));
}

/** Whether the row just above the data is data too, with its numbers missing or mistyped, and so no header. */
function isFlawedData(
  reader: RowReader,
  rows: readonly SampledRow[],
  index: number,
  layout: Layout,
): boolean {
  const { kinds, filled, numbers, start } = rows[index];
  if (kinds.length < layout.needed || filled > layout.kinds.length) return false;
  const cells = reader.moveTo(start).cells();
  const strays = cells.filter((_, column) => layout.kinds[column] === 'number' && isText(kinds[column]));
  const headed = rows.slice(0, index).some((row) => row.numbers === 0 && row.filled === layout.needed);
  if (layout.kinds[0] === 'dated' && /^\d+[-/.:]\d/.test(cells[0])) return headed || strays.length === 0;
  if (strays.length === 0) return headed && isText(layout.kinds[0]) && isText(kinds[0]);
  if (strays.length > 1 || !/(^|[\s<>~=])[+-]?\d[\d.,]*$/.test(strays[0])) return false;
  return numbers > 0 || (headed && /\d[.,]\d/.test(strays[0]));
}

/**
 * Finds the delimiter, the shape of the rows and where the data starts.
 * Without `warnings`, it does not ask whether the rows could be single numbers.
 */
export function survey(file: Uint8Array, options: ReadCsvOptions, warnings?: Warning[]): Survey {
  const { delimiter: named, decimal, skipRows = 0, limits } = options;
  if (named !== undefined) checkChoice('delimiter', named, Object.keys(delimiters));
  if (decimal !== undefined) checkChoice('decimal', decimal, ['point', 'comma']);
  checkInteger('skipRows', skipRows, 0);

  const bytes = textOf(file);
  const scanner = new TextScanner(bytes);
  const declared = /^"?sep=([\t -/:-~])"?[,;\t ]*$/i.exec(scanner.readLine() ?? '')?.[1].charCodeAt(0);
  if (declared === undefined || skipRows > 0) scanner.position = 0;
  for (let line = 0; line < skipRows && !scanner.atEnd; line++) scanner.skipLine();
  const from = scanner.position;

  let delimiter = named === undefined ? declared : delimiters[named];
  if (delimiter === undefined) {
    delimiter = findDelimiter(bytes, from, options);
    if (warnings && decimal === undefined) delimiter = settleOneColumn(bytes, from, delimiter, warnings);
  }
  const reader = new RowReader(bytes, from, delimiter, limits);
  const rows = sampleRows(reader);
  const whole = reader.atEnd;
  const layout = findLayout(rows);
  let first = layout?.kinds.includes('number') ? rows.findIndex((row) => looksLikeData(row, layout)) : -1;
  if (!layout || first < 0) {
    const where = `${whole ? '' : ` in the first ${rows.length} rows`}${skipRows > 0 ? ` after line ${skipRows}` : ''}`;
    const remedy =
      rows.length > 0
        ? ' Check --delimiter and --skip-rows (the delimiter and skipRows options); a cell may hold no unit or other text.'
        : '';
    throw new FieldloomError('bad-file', `there is no column of numbers${where}.${remedy}`);
  }
  while (first > 0 && isFlawedData(reader, rows, first - 1, layout)) first--;
  if (first === 0 && isCountingHeader(reader, rows)) first++;
  return { reader, layout, from, above: rows.slice(0, first), body: rows.slice(first) };
}
