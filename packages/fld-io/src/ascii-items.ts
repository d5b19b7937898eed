import { FieldloomError, type NumericArray, type Warning } from '@fieldloom/core';
import {
  arrayTypes,
  counted,
  parseNumber,
  printable,
  TextScanner,
  type ValueType,
} from '@fieldloom/core/internal';
import { afterTable, groupIntoTables, readTable, seek, type Table } from './ascii-table.js';
import type { DataFile } from './data-files.js';
import type { Item } from './item.js';
import { itemName, type Source } from './source-line.js';
import { startOf, type Read } from './steps.js';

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

function sourceOf({ items }: Table): Source {
  return items[0].read.source;
}

/** Reads each table from where its `skip` puts it. */
function readAsDeclared(bytes: Uint8Array, groups: readonly Item[][]): Table[] {
  return groups.map((group) => {
    const [first] = group;
    const perform = (read: Read, from: number): number =>
      readTable(seek(bytes, read.source, from), [{ ...first, read }]).end;
    const table = readTable(seek(bytes, first.read.source, startOf(first.read, perform)), group);
    first.read.end = table.end;
    return table;
  });
}

/** Reads the tables one after another from `start`, whatever their `skip`. Undefined unless they fill the file. */
function readInTurn(bytes: Uint8Array, groups: readonly Item[][], start: number): Table[] | undefined {
  if (new Set(groups.map(([{ read }]) => read.source.skip)).size < groups.length) return undefined;
  let scanner = new TextScanner(bytes, start);
  try {
    const tables = groups.map((group) => {
      const table = readTable(scanner, group);
      scanner = afterTable(bytes, table);
      return table;
    });
    return scanner.nextItem() ? undefined : tables;
  } catch (error) {
    if (error instanceof FieldloomError) return undefined;
    throw error;
  }
}

/** How many items follow the last table, if the first of them is a number. */
function countLeftovers(bytes: Uint8Array, tables: readonly Table[]): number {
  const scanner = afterTable(
    bytes,
    tables.reduce((a, b) => (b.end > a.end ? b : a)),
  );
  if (parseNumber(scanner.readWord() ?? '') === undefined) return 0;
  let count = 1;
  while (scanner.skipItem()) count++;
  return count;
}

/** The error for a table that starts among the values of the one before it. */
function findClash(bytes: Uint8Array, tables: readonly Table[]): FieldloomError | undefined {
  const clash = tables.findIndex((table, i) => {
    if (i === 0) return false;
    const { stride, offset, skip } = sourceOf(tables[i - 1]);
    const isSolid = offset === 0 && stride === tables[i - 1].items.length;
    return (
      isSolid &&
      sourceOf(table).offset === 0 &&
      sourceOf(table).skip > skip &&
      table.start < tables[i - 1].end
    );
  });
  if (clash < 0) return undefined;
  const names = `${itemName(sourceOf(tables[clash]))} starts inside ${itemName(sourceOf(tables[clash - 1]))}`;
  const reason = `${names}, and numbers are left over at the end: the skip counts do not fit this file. Were lines added to it?`;
  return new TextScanner(bytes).error('bad-file', reason, tables[clash].start);
}

/**
 * Reads a file that no other step uses, and checks that the header accounts for it. An editor that adds or
 * drops a line leaves `skip` counts stale; they are set aside if the tables, read in turn, fill the file exactly.
 */
function readWholeFile(
  { bytes, name, dataStart }: DataFile,
  groups: readonly Item[][],
  warnings: Warning[],
): Table[] {
  const subject = printable(name ?? 'The file');
  let start = dataStart;
  try {
    const tables = readAsDeclared(bytes, groups);
    const left = countLeftovers(bytes, tables);
    if (left === 0) return tables;
    start ??= tables[0].start;
    const clash = findClash(bytes, tables);
    if (clash) throw clash;
    const message = `${subject} has ${counted(left, 'more item')} than the header uses. Check its sizes and skip counts.`;
    warnings.push({ code: 'ignored', message });
    return tables;
  } catch (error) {
    const tables = start === undefined ? undefined : readInTurn(bytes, groups, start);
    if (!tables) throw error;
    const message = `${subject} has gained or lost lines, so the skip counts do not fit it. Its numbers fit the sizes exactly, and are read in turn.`;
    warnings.push({ code: 'assumed', message });
    return tables;
  }
}

/** Reads the items that one text file holds. `isWhole` says that no other step uses the file. */
export function readAsciiItems(
  file: DataFile,
  items: readonly Item[],
  isWhole: boolean,
  warnings: Warning[],
): Map<Item, NumericArray> {
  const groups = groupIntoTables(items);
  const tables = isWhole ? readWholeFile(file, groups, warnings) : readAsDeclared(file.bytes, groups);
  return new Map(
    tables.flatMap((table) =>
      table.items.map((item, i) => {
        const { source } = item.read;
        const type = source.kind === 'coord' ? 'float64' : item.type;
        return [item, narrow(table.columns[i], type, itemName(source), warnings)] as const;
      }),
    ),
  );
}
