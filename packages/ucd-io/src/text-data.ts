import type { DataArray } from '@fieldloom/core';
import { counted, parseNumber, quote, type IdIndex } from '@fieldloom/core/internal';
import { labelOf } from './labels.js';
import type { MeshData } from './mesh.js';
import { narrowed } from './narrowed.js';
import { RecordScanner } from './record-scanner.js';
import type { TextGeometry } from './text-geometry.js';

/** How many items are left on the line that is `lines` further on. */
function itemsAhead({ bytes, position, limits }: RecordScanner, lines: number): number {
  const ahead = new RecordScanner(bytes, position, limits);
  for (let i = 0; i < lines; i++) ahead.skipLine();
  return ahead.skipItemsOnLine();
}

/** The number of components in each array of a block. */
function readSizes(scanner: RecordScanner, total: number, noun: string): number[] {
  if (!scanner.nextRecord()) throw scanner.cutShort(`the ${noun} data should follow`);
  const count = scanner.readInteger();
  const misfit = `expected the number of ${noun} arrays and their sizes, adding up to ${total}. Are the counts right?`;
  if (!(count >= 1)) throw scanner.fault(misfit);
  if (count > total && itemsAhead(scanner, 0) !== count) throw scanner.fault(misfit);
  scanner.checkRoom(count, 1, `the sizes of ${counted(count, 'array')}`);
  const sizes = Array.from({ length: count }, () => scanner.readInteger());
  const sum = sizes.reduce((a, b) => a + b);
  if (!sizes.every((size) => size >= 1) || !scanner.atLineEnd()) throw scanner.fault(misfit);
  // Some writers declare the number of arrays where the number of values belongs, and some another number.
  if (sum !== total && count !== total && itemsAhead(scanner, 1 + count) !== 1 + sum)
    throw scanner.fault(misfit);
  if (sum !== total)
    scanner.warn(
      'inconsistent',
      `the sizes add up to ${sum} values for each ${noun}, but ${total} are declared. The sizes were followed.`,
    );
  scanner.skipLine();
  return sizes;
}

function readLabel(scanner: RecordScanner): { name: string; unit: string } {
  let line: string | undefined;
  // A label may start with # or a comma, so only a line with no comma can be a comment.
  do line = scanner.readLine();
  while (line !== undefined && /^\s*(#[^,]*)?$/.test(line) && !scanner.atEnd);
  if (line === undefined) throw scanner.cutShort('a label should follow');
  const comma = line.indexOf(',');
  if (comma >= 0) return { name: line.slice(0, comma), unit: line.slice(comma + 1) };
  const words = line.trim().split(/\s+/);
  if (words.length > 1 && words.every((word) => parseNumber(word) !== undefined))
    throw scanner.error(
      'bad-file',
      `expected a label and a unit, but found ${quote(line)}.`,
      scanner.position - 1,
    );
  return { name: line, unit: '' };
}

/** Reads one record for each node or cell into `columns`, at the place that its id gives. */
function readRecords(
  scanner: RecordScanner,
  index: IdIndex,
  sizes: readonly number[],
  columns: readonly Float64Array[],
  noun: string,
): void {
  const { ids } = index;
  const items = sizes.reduce((a, b) => a + b, 1);
  const what = `a record of ${noun} data (id, ${counted(items - 1, 'value')})`;
  const byPosition = index.repeats.length > 0;
  const seen = new Uint8Array(ids.length);
  let agrees = true;
  for (let row = 0; row < ids.length; row++) {
    if (!scanner.nextRecord())
      throw scanner.cutShort(`it ends after the data of ${row} of ${counted(ids.length, noun)}`);
    const id = scanner.readInteger();
    let place = row;
    if (id !== ids[row] && !Number.isNaN(id)) {
      if (!byPosition) place = index.find(id);
      else if (agrees) scanner.warn('assumed', `${noun} ids repeat, so the data is matched by position.`);
      agrees = false;
    }
    if (place < 0) throw scanner.fault(`there is data for ${noun} ${id}, which is not in the file.`);
    if (seen[place]) throw scanner.fault(`the data of ${noun} ${ids[place]} was given before.`);
    seen[place] = 1;
    for (let a = 0; a < sizes.length; a++) scanner.readValues(columns[a], place * sizes[a], sizes[a]);
    scanner.endRecord(items, what);
  }
}

function readBlock(scanner: RecordScanner, index: IdIndex, total: number, noun: string): DataArray[] {
  const count = index.ids.length;
  if (total === 0 || (count === 0 && !scanner.nextRecord())) return [];
  const sizes = readSizes(scanner, total, noun);
  const labels = sizes.map(() => readLabel(scanner));
  scanner.checkRoom(
    count,
    sizes.reduce((a, b) => a + b),
    `the data of ${counted(count, noun)}`,
  );
  const columns = sizes.map((size) => new Float64Array(size * count));
  readRecords(scanner, index, sizes, columns, noun);
  return labels.map(({ name, unit }, i) => ({
    ...labelOf(name, unit),
    components: sizes[i],
    values: unit.trim().toLowerCase() === 'integer' ? narrowed(columns[i]) : columns[i],
  }));
}

/** Reads the node and cell blocks, which have the given numbers of values in a record. */
export function readData(
  scanner: RecordScanner,
  { nodes, cells }: TextGeometry,
  nodeValues: number,
  cellValues: number,
): MeshData {
  return {
    nodeArrays: readBlock(scanner, nodes, nodeValues, 'node'),
    cellArrays: readBlock(scanner, cells, cellValues, 'cell'),
  };
}
