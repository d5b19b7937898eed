import { counted, decodeText, integerRanges, TextScanner } from '@fieldloom/core/internal';
import type { Item } from './item.js';
import { itemName, type Source } from './source-line.js';

/** The line that was last sought in each file, so that a walk down the file passes over every line once. */
const bookmarks = new WeakMap<Uint8Array, { line: number; position: number }>();

/** A scanner past the source's `skip` lines. `start` is 0, or where the item's last read stopped. */
export function seek(bytes: Uint8Array, source: Source, start: number): TextScanner {
  const bookmark = start === 0 ? bookmarks.get(bytes) : undefined;
  const from = bookmark && bookmark.line <= source.skip ? bookmark : { line: 0, position: start };
  const scanner = new TextScanner(bytes, from.position);
  // A file left open goes on at the next line, unless its values run on with nothing between steps.
  if (start > 0 && (source.skip > 0 || source.stride > 1 || source.kind === 'time')) scanner.skipLine();
  for (let line = from.line; line < source.skip; line++) {
    if (scanner.skipLine()) continue;
    throw scanner.error(
      'truncated',
      `the file is cut short: ${itemName(source)} starts after ${counted(source.skip, 'line')}, past its end.`,
    );
  }
  if (start === 0) bookmarks.set(bytes, { line: source.skip, position: scanner.position });
  return scanner;
}

/** Commas separate items, so "0,5" must not pass for 0 and 5. */
function refuseDecimalCommas(scanner: TextScanner): void {
  const sample = decodeText(scanner.bytes.subarray(scanner.position, scanner.position + 65536));
  const example = /[\d-]{0,20}\d,\d\S{0,20}/.exec(sample);
  // A word with two commas, or with a comma and a point, shows that commas separate.
  if (!example || /,[^\s,;.]{0,40}[,.]|\.[^\s,;.]{0,40},/.test(sample)) return;
  const reason = `"${example[0]}" may be one number with a decimal comma, or two. Use decimal points, and blanks between numbers.`;
  throw scanner.error('bad-file', reason, scanner.position + example.index);
}

/** Items that are columns of one table, ordered by offset, with their values and the bytes that they span. */
export interface Table {
  readonly items: readonly Item[];
  readonly columns: readonly Float64Array[];
  readonly start: number;
  readonly end: number;
}

/** Reads a table in one pass, from where the scanner stands. */
export function readTable(scanner: TextScanner, items: readonly Item[]): Table {
  const [{ read, count }] = items;
  const { source } = read;
  if (items.some(({ type }) => !integerRanges[type])) refuseDecimalCommas(scanner);
  scanner.nextItem();
  const start = scanner.position;
  // Every item takes at least two bytes, which bounds what a false header can make us allocate.
  const room = Math.min(count, Math.ceil((scanner.bytes.length - start) / (2 * source.stride)) + 1);
  const columns = items.map(() => new Float64Array(room));
  const offsets = items.map((item) => item.read.source.offset);
  const found = scanner.readColumns(columns, offsets, source.stride);
  if (found < count) {
    throw scanner.error(
      'truncated',
      `the file is cut short: ${itemName(source)} needs ${count} values, but only ${found} are there.`,
    );
  }
  return { items, columns, start, end: scanner.position };
}

/** A scanner past the unused columns of a table's last row. */
export function afterTable(bytes: Uint8Array, { items, end }: Table): TextScanner {
  const { offset, stride } = items[items.length - 1].read.source;
  const scanner = new TextScanner(bytes, end);
  for (let column = (offset % stride) + 1; column < stride && scanner.skipItem();) column++;
  return scanner;
}

/** Items sorted into tables, in the order of the file. */
export function groupIntoTables(items: readonly Item[]): Item[][] {
  const tables = new Map<string | Item, Item[]>();
  for (const item of items.toSorted((a, b) => a.read.source.offset - b.read.source.offset)) {
    const { skip, offset, stride, staysOpen } = item.read.source;
    const shared = `${skip} ${stride} ${item.count}`;
    const alone =
      offset >= stride ||
      staysOpen ||
      item.read.previous ||
      tables.get(shared)?.at(-1)?.read.source.offset === offset;
    const key = alone ? item : shared;
    const table = tables.get(key) ?? [];
    table.push(item);
    tables.set(key, table);
  }
  return [...tables.values()].sort(([a], [b]) => a.read.source.skip - b.read.source.skip);
}
