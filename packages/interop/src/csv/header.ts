import type { Warning } from '@fieldloom/core';
import { counted, quote } from '@fieldloom/core/internal';
import { unguarded } from './labels.js';
import type { Layout } from './layout.js';
import { isNumber } from './numbers.js';
import { delimiters, RowReader } from './rows.js';
import type { SampledRow } from './sample.js';
import type { Survey } from './survey.js';

const unit =
  /^(?:[[(].*[\])]|[-%1]|°.?|deg\w*|a\.u\.|(?:[pnuµμmckMG]?(?:s|m|g|l|L|V|A|W|J|N|K|C|Hz|Pa|Ohm|Ω|bar|mol|rad|eV)|dB\w?|sec|min|h|rpm|ppm|(?:[Vv]olt|[Ss]econd|[Cc]ount)s?)(?:\^?[-\d²³]+)?(?:\/.+)?)$/;

function isUnitRow(cells: readonly string[]): boolean {
  const written = cells.filter((cell) => cell !== '');
  return 2 * written.filter((cell) => unit.test(cell)).length >= written.length;
}

/** The cells of the current row as one name for each column; undefined if they are too few or too many. */
function namesIn(reader: RowReader, { kinds, needed }: Layout): string[] | undefined {
  let cells = reader.cells().slice(0, reader.filled);
  if (reader.delimiter === delimiters.blanks && cells.length > kinds.length) {
    cells = cells
      .join('\n')
      .replace(/\n(?=[[(])/g, ' ')
      .split('\n'); // As in: time (s) level (V)
  }
  // R gives its column of row names no heading.
  if (kinds[0] !== 'number' && cells.length === needed - 1 && reader.count < needed) cells.unshift('');
  const padded = cells.length === 1 && needed > 1;
  if (padded || cells.length > kinds.length || Math.max(cells.length, reader.count) < needed)
    return undefined;
  return kinds.map((_, column) => unguarded(cells[column] ?? ''));
}

/** The names in the last comment before the data, where NumPy puts its header. */
function namesInComment(
  reader: RowReader,
  from: number,
  dataStart: number,
  layout: Layout,
): string[] | undefined {
  let comment: Uint8Array | undefined;
  for (reader.position = from; reader.position < dataStart && reader.next();) {
    if (reader.isComment) comment = reader.bytes.subarray(reader.start, reader.end);
  }
  if (!comment) return undefined;
  const start = comment.findIndex((byte) => !'#%!/ '.includes(String.fromCharCode(byte)));
  if (start < 0) return undefined;
  const names = namesIn(new RowReader(comment, 0, reader.delimiter).moveTo(start), layout);
  return names?.some(isNumber) ? undefined : names;
}

/** The names of the columns, from the rows above the data. Warns of numbers in those rows. */
export function readHeader(
  { reader, layout, from, above, body }: Survey,
  warnings: Warning[],
): string[] | undefined {
  const candidates = above.flatMap((row) => {
    const names = namesIn(reader.moveTo(row.start), layout);
    return names ? [{ row, names }] : [];
  });
  let header = candidates.pop();
  if (header && candidates.length > 0 && isUnitRow(header.names)) header = candidates.pop();

  const describe = ({ start }: SampledRow): string =>
    `${reader.lineNumber(start)} (${quote(reader.moveTo(start).line())})`;
  const skipped = above.filter((row) => row !== header?.row && row.numbers > 0);
  if (skipped.length > 0) {
    const message = `Numbers in ${counted(skipped.length, 'line')} above the table are left out, from line ${describe(skipped[0])}. Give --skip-rows (the skipRows option) to pass over such lines.`;
    warnings.push({ code: 'ignored', message });
  }
  const last = above.at(-1);
  if (header && header.row.numbers > 0) {
    warnings.push({
      code: 'assumed',
      message: `Line ${describe(header.row)} is taken as the header, though it holds numbers.`,
    });
  } else if (
    !header &&
    last &&
    last.numbers === 0 &&
    last.filled > 1 &&
    reader.delimiter !== delimiters.blanks
  ) {
    const message = `Line ${describe(last)} has ${counted(last.filled, 'name')} for ${counted(layout.needed, 'column')}, so it is taken as a title. If the columns are wrong, give --delimiter or --decimal (the delimiter and decimal options).`;
    warnings.push({ code: 'inconsistent', message });
  }
  return header?.names ?? namesInComment(reader, from, body[0].start, layout);
}
