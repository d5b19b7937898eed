import { isMissing, isNumber, PlainNumbers } from './numbers.js';
import { delimiters, type RowReader } from './rows.js';

/**
 * What a cell holds. `absent` is a word such as NA, `empty` nothing or a dash, `dated` text with a digit,
 * and `joined` several numbers, which shows that the delimiter is another.
 */
export type CellKind = 'number' | 'absent' | 'empty' | 'name' | 'dated' | 'joined';

/** The outline of a row. */
export interface SampledRow {
  readonly start: number;
  readonly kinds: readonly CellKind[];
  /** How many cells there are without the empty ones at the end. */
  readonly filled: number;
  readonly numbers: number;
  readonly texts: number;
}

const plain = /* @__PURE__ */ new PlainNumbers('point');

/** Whether a kind of cell is text. */
export function isText(kind: CellKind | undefined): boolean {
  return kind === 'name' || kind === 'dated' || kind === 'joined';
}

function kindOf(reader: RowReader, column: number): CellKind {
  if (plain.accepts(reader, column)) return 'number';
  const text = reader.cell(column);
  if (isMissing(text)) return /\p{L}/u.test(text) ? 'absent' : 'empty';
  const bare = !reader.isQuoted(column);
  // In 1,5 250,5 the blank is the delimiter, not a thousands separator.
  if (bare && reader.delimiter === delimiters.comma && /^[\d+-]+ [\d ]+$/.test(text)) return 'joined';
  if (isNumber(text)) return 'number';
  if (!/\d/.test(text)) return 'name';
  const parts = text.slice(0, 100).split(/[\s,;|]+/, 3);
  const joined = parts.length > 1 && parts.slice(0, 2).every((part) => part === '' || isNumber(part));
  return bare && joined && !/[a-z]{3}|:/i.test(text.replace(/nan|inf/gi, '')) ? 'joined' : 'dated';
}

/** The outline of the row that was read last. */
export function outline(reader: RowReader): SampledRow {
  const kinds = Array.from({ length: reader.count }, (_, column) => kindOf(reader, column));
  return {
    start: reader.start,
    kinds,
    filled: reader.filled,
    numbers: kinds.filter((kind) => kind === 'number').length,
    texts: kinds.filter(isText).length,
  };
}

/** The first rows that hold anything but a comment. */
export function sampleRows(reader: RowReader): SampledRow[] {
  const rows: SampledRow[] = [];
  const enough = reader.position + 2 ** 16;
  while (rows.length < 1000 && (rows.length < 40 || reader.position < enough) && reader.next()) {
    if (reader.filled > 0 && !reader.isComment) rows.push(outline(reader));
  }
  return rows;
}
