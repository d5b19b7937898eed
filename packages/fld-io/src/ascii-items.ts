import { FieldloomError, type NumericArray, type Warning } from '@fieldloom/core';
import {
  arrayTypes,
  counted,
  decodeText,
  integerRanges,
  parseNumber,
  TextScanner,
  type ValueType,
} from '@fieldloom/core/internal';
import type { DataFile } from './data-files.js';
import type { Item } from './item.js';
import { itemName, type Source } from './source-line.js';
import { startOf, type Read } from './steps.js';

/** A scanner past the source's `skip` lines. `start` is 0, or where the item's last read stopped. */
function seek(bytes: Uint8Array, source: Source, start: number): TextScanner {
  const scanner = new TextScanner(bytes, start);
  // A file left open goes on at the next line, unless its values run on with nothing between steps.
  if (start > 0 && (source.skip > 0 || source.stride > 1 || source.kind === 'time')) scanner.skipLine();
  for (let line = 0; line < source.skip; line++) {
    if (scanner.skipLine()) continue;
    throw scanner.error(
      'truncated',
      `the file is cut short: ${itemName(source)} starts after ${counted(source.skip, 'line')}, past its end.`,
    );
  }
  return scanner;
}

/** Commas separate items, so "0,5" must not pass for 0 and 5. */
function refuseDecimalCommas(scanner: TextScanner): void {
  const sample = decodeText(scanner.bytes.subarray(scanner.position, scanner.position + 65536));
  const example = /[\d-]{0,20}\d,\d\S{0,20}/.exec(sample);
  if (!example || sample.includes('.') || /,[^\s,;]*,/.test(sample)) return;
  const reason = `"${example[0]}" may be one number with a decimal comma, or two. Use decimal points, and blanks between numbers.`;
  throw scanner.error('bad-file', reason, scanner.position + example.index);
}

interface Table {
  readonly columns: Float64Array[];
  readonly start: number;
  readonly end: number;
}

/** Reads items that are columns of one table, ordered by offset, in one pass. */
function readTable(bytes: Uint8Array, items: readonly Item[], from: number): Table {
  const {
    read: { source },
    count,
    type,
  } = items[0];
  const scanner = seek(bytes, source, from);
  if (!integerRanges[type]) refuseDecimalCommas(scanner);
  scanner.nextItem();
  const start = scanner.position;
  // Every item takes at least two bytes, which bounds what a false header can make us allocate.
  const room = Math.min(count, Math.ceil((bytes.length - start) / (2 * source.stride)) + 1);
  const columns = items.map(() => new Float64Array(room));
  const found = scanner.readColumns(
    columns,
    items.map(({ read }) => read.source.offset),
    source.stride,
  );
  if (found < count) {
    throw scanner.error(
      'truncated',
      `the file is cut short: ${itemName(source)} needs ${count} values, but only ${found} are there.`,
    );
  }
  return { columns, start, end: scanner.position };
}

function groupIntoTables(items: readonly Item[]): Item[][] {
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
  return [...tables.values()];
}

/** The values in the declared type; as they are, with a warning, if that would change one beyond rounding. */
function narrow(values: Float64Array, type: ValueType, name: string, warnings: Warning[]): NumericArray {
  if (type === 'float64') return values;
  const narrowed = new arrayTypes[type](values);
  for (let i = 0; i < values.length; i++) {
    if (narrowed[i] === values[i] || (type === 'float32' && Math.abs(narrowed[i]) !== Infinity)) continue;
    warnings.push({
      code: 'inconsistent',
      message: `The declared type, ${type}, cannot hold ${values[i]}, so ${name} is read as float64.`,
    });
    return values;
  }
  return narrowed;
}

/** Unread numbers are the only sign of sizes or `skip` counts that do not belong to the data. */
function checkLeftovers(
  file: DataFile,
  tables: readonly (Table & { source: Source })[],
  warnings: Warning[],
): void {
  const last = tables.reduce((a, b) => (b.end > a.end ? b : a));
  const scanner = new TextScanner(file.bytes, last.end);
  for (
    let column = (last.source.offset % last.source.stride) + 1;
    column < last.source.stride && scanner.skipItem();
  )
    column++;
  if (parseNumber(scanner.readWord() ?? '') === undefined) return;

  const runs = tables
    .filter(({ source }) => source.stride === 1 && source.offset === 0)
    .sort((a, b) => a.start - b.start);
  const clash = runs.findIndex(
    (run, i) => i > 0 && run.start > runs[i - 1].start && run.start < runs[i - 1].end,
  );
  if (clash > 0) {
    const names = `${itemName(runs[clash].source)} starts inside ${itemName(runs[clash - 1].source)}`;
    const reason = `${names}, and numbers are left over at the end: the skip counts do not fit this file. Were lines added to it?`;
    throw scanner.error('bad-file', reason, runs[clash].start);
  }
  let left = 1;
  while (scanner.skipItem()) left++;
  const message = `${file.name ?? 'The file'} has ${counted(left, 'more item')} than the header uses. Check its sizes and skip counts.`;
  warnings.push({ code: 'ignored', message });
}

/** Reads the items that one text file holds. `isWhole` says that no other step uses the file. */
export function readAsciiItems(
  file: DataFile,
  items: readonly Item[],
  isWhole: boolean,
  warnings: Warning[],
): Map<Item, NumericArray> {
  const values = new Map<Item, NumericArray>();
  const tables = groupIntoTables(items).map((group) => {
    const [first] = group;
    const start = startOf(first.read, (read, from) => readTable(file.bytes, [{ ...first, read }], from).end);
    const table = readTable(file.bytes, group, start);
    first.read.end = table.end;
    group.forEach((item, i) => {
      const { source } = item.read;
      values.set(
        item,
        narrow(table.columns[i], source.kind === 'coord' ? 'float64' : item.type, itemName(source), warnings),
      );
    });
    return { ...table, columns: [], source: group[group.length - 1].read.source };
  });
  if (isWhole) checkLeftovers(file, tables, warnings);
  return values;
}

/** The caption that a `time` line finds in a text file: the rest of a line, or one item if the line has a stride. */
export function readCaption(bytes: Uint8Array, read: Read): string {
  let caption = '';
  const perform = ({ source }: Read, start: number): number => {
    const scanner = seek(bytes, source, start);
    for (let item = 0; item < source.offset && scanner.skipItem();) item++;
    if (!scanner.nextItem())
      throw new FieldloomError('truncated', 'the file is cut short: the caption of a time step is missing.');
    const { position } = scanner;
    caption =
      (source.offset > 0 || source.stride > 1 ? scanner.readWord() : scanner.readLine())?.trim() ?? '';
    return position + 1;
  };
  read.end = perform(read, startOf(read, perform));
  return caption;
}
