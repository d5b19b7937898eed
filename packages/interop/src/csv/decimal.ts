import type { Warning } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';
import { numberOf } from './numbers.js';
import { delimiters, type RowReader } from './rows.js';
import type { Decimal } from './table.js';

/** The decimal mark, from the first cell at or after `start` that only one mark makes a number. */
export function findDecimal(
  reader: RowReader,
  start: number,
  columns: readonly number[],
  warnings: Warning[],
): Decimal {
  const { bytes, delimiter } = reader;
  const semicolons = delimiter === delimiters.semicolon;
  const sign = delimiter === delimiters.comma ? 0x22 : delimiters.comma; // Among commas, a comma needs quotes.
  if (!bytes.includes(sign, start) && !(semicolons && bytes.includes(0x2e, start))) return 'point';

  let doubtful: { text: string; start: number } | undefined;
  let doubts = 0;
  reader.position = start;
  // Ten thousand cells such as 1,234 are not followed by one that settles the matter.
  while (doubts < 10_000 && reader.next()) {
    if (reader.isComment) continue;
    for (const column of columns) {
      if (!hasMark(reader, column)) continue;
      const text = reader.cell(column);
      const [withPoint, withComma] = [numberOf(text, 'point'), numberOf(text, 'comma')];
      if (!withPoint !== !withComma) return withPoint ? 'point' : 'comma';
      if (!withPoint) continue;
      doubts++;
      if (!doubtful || (text.includes(',') && !doubtful.text.includes(',')))
        doubtful = { text, start: reader.start };
    }
  }
  if (!doubtful) return 'point';
  const [mark, other] = doubtful.text.includes(',')
    ? (['comma', 'point'] as const)
    : (['point', 'comma'] as const);
  if (semicolons) {
    const message = `${quote(doubtful.text)} is read with a decimal ${mark}. If the ${mark} separates thousands, give --decimal ${other} (the decimal option).`;
    warnings.push({ code: 'assumed', message });
  } else if (mark === 'comma') {
    const reason = `${quote(doubtful.text)} could have a decimal comma or a thousands separator. Give --decimal comma for the first, or --decimal point for the second (the decimal option).`;
    throw reader.error('bad-file', reason, doubtful.start);
  }
  return mark;
}

function hasMark({ bytes, spans, count }: RowReader, column: number): boolean {
  if (column >= count) return false;
  for (let at = spans[2 * column]; at < spans[2 * column + 1]; at++) {
    if (bytes[at] === 0x2e || bytes[at] === delimiters.comma) return true;
  }
  return false;
}
