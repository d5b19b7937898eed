import type { Warning } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';
import { isNumber } from './numbers.js';
import { delimiters, NO_DELIMITER, RowReader } from './rows.js';
import { sampleRows } from './sample.js';
import type { ReadCsvOptions } from './table.js';

/** The likeliest delimiter. Tabs and semicolons go before commas and blanks, which also occur inside cells. */
export function findDelimiter(bytes: Uint8Array, start: number, { decimal, limits }: ReadCsvOptions): number {
  const { tab, semicolon, bar, comma, blanks } = delimiters;
  const candidates = [tab, semicolon, bar, ...(decimal === 'comma' ? [] : [comma]), blanks, NO_DELIMITER];
  // The lines of a quoted heading would pass for rows under the other delimiters.
  const firstLine = new RowReader(bytes, start, NO_DELIMITER);
  firstLine.skipLine();
  const firstRowEnd = Math.max(
    ...candidates.map((each) => new RowReader(bytes, start, each, limits).moveTo(start).position),
  );
  const from = firstRowEnd > firstLine.position ? firstRowEnd : start;
  const scores = candidates.map(
    (delimiter) =>
      sampleRows(new RowReader(bytes, from, delimiter, limits)).filter(
        ({ kinds, numbers }) =>
          (numbers > 0 || kinds.includes('absent')) &&
          (kinds.length > 1 || delimiter === NO_DELIMITER) &&
          !kinds.includes('joined'),
      ).length,
  );
  const best = Math.max(...scores);
  return candidates.find((_, i) => scores[i] > best / 2) ?? (decimal === 'comma' ? semicolon : comma);
}

/** Lines that are one number each if taken whole, and the line of text above them. */
function wholeNumbers(reader: RowReader): { lines: string[]; start: number; above?: string } | undefined {
  const lines: string[] = [];
  let start = 0;
  let above: string | undefined;
  while (lines.length < 1000 && reader.next()) {
    if (reader.filled === 0 || reader.isComment) continue;
    const line = reader.line();
    if (isNumber(line)) {
      if (lines.push(line) === 1) start = reader.start;
    } else if (lines.length === 0 && !/^[^a-z\d]*\d[^a-z]*$/i.test(line.replace(/\de/gi, '0'))) above = line;
    else if (/^[^a-z]*(\d|,)/i.test(line)) return undefined;
  }
  return { lines, start, above };
}

/** Whether commas split the row above the first numbers into several names. */
function hasSeveralNames(bytes: Uint8Array, from: number): boolean {
  const rows = sampleRows(new RowReader(bytes, from, delimiters.comma));
  return (rows[rows.findIndex(({ numbers }) => numbers > 0) - 1]?.kinds.length ?? 0) > 1;
}

/**
 * Settles a file whose every line could be one number, such as 1,5 or 1 234. Returns the delimiter,
 * and tells of the doubt.
 */
export function settleOneColumn(
  bytes: Uint8Array,
  from: number,
  delimiter: number,
  warnings: Warning[],
): number {
  const reader = new RowReader(bytes, from, NO_DELIMITER);
  const { lines = [], start = 0, above } = wholeNumbers(reader) ?? {};
  const assume = (message: string): unknown => warnings.push({ code: 'assumed', message });
  if (delimiter === delimiters.blanks && lines.length > 0 && !/\s/.test(above ?? '')) {
    assume(
      `${quote(lines[0])} is read as columns. If blanks separate thousands, give --delimiter semicolon (the delimiter option).`,
    );
    return delimiter;
  }
  const split = lines.filter((line) => line.includes(','));
  if (split.length === 0 || ![delimiters.comma, NO_DELIMITER].includes(delimiter)) return delimiter;
  if (above !== undefined && split.length === lines.length && hasSeveralNames(bytes, from)) return delimiter;

  const example = quote(split[0]);
  const thousands = split.every((line) => /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(line));
  // Nobody writes a whole number as -0, 05 or 25E-03, so these are halves of one number.
  const halves = split.some((line) => /^-0,|^[+-]?(0|[1-9][\d.]*),(0\d|\d\d+e)/i.test(line));
  const oneName = above !== undefined && !above.includes(',') && (lines.length > 2 || !/\s/.test(above));
  const pairs = split.every((line) => line.split(',').length === 2);
  const even = split.every((line) => line.split(',').length === split[0].split(',').length);
  if (delimiter === NO_DELIMITER || (halves && (pairs || !even)) || (oneName && (pairs || !even))) {
    if (thousands && split.every((line) => /^[^,]*,\d+$/.test(line))) {
      const remedy =
        'Give --delimiter comma, --decimal comma, or --delimiter semicolon --decimal point (the delimiter and decimal options).';
      const reason = `${example} could be two columns, or one with a decimal comma, or one with a thousands separator.`;
      throw reader.error('bad-file', `${reason} ${remedy}`, start);
    }
    assume(
      `${example} is read as one number. If the comma separates columns, give --delimiter comma (the delimiter option).`,
    );
    return NO_DELIMITER;
  }
  if (
    pairs &&
    split.length === lines.length &&
    (thousands || lines.length > 2 || /,\d\d/.test(lines.join(' ')))
  ) {
    const decimalComma = 'If the comma is a decimal comma, give --decimal comma';
    const separator = thousands ? '; if it separates thousands, --delimiter semicolon --decimal point' : '';
    assume(
      `${example} is read as two columns (--delimiter comma). ${decimalComma}${separator} (the delimiter and decimal options).`,
    );
  }
  return delimiter;
}
