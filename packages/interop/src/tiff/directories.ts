import { FieldloomError, type ByteOrder } from '@fieldloom/core';
import { decodeText, hasBytes, viewOf } from '@fieldloom/core/internal';
import { storedSize, storedValues, type StoredType } from '../stored-values.js';
import { tags, type Tag } from './tags.js';

/** The tags of one picture. A tag is decoded when it is asked for; one that is absent has no values. */
export interface Directory {
  readonly order: ByteOrder;
  /** The offset just past its entries and their values. */
  readonly end: number;
  readonly bytes: (tag: Tag) => Uint8Array;
  readonly numbers: (tag: Tag) => Float64Array;
  readonly number: (tag: Tag) => number | undefined;
  readonly text: (tag: Tag) => string;
}

/** What each type of entry is made of. Types 5 and 10 are fractions, which take two values. */
const entryTypes: Partial<Record<number, StoredType>> = {
  1: 'uint8',
  2: 'uint8',
  3: 'uint16',
  4: 'uint32',
  5: 'uint32',
  6: 'int8',
  7: 'uint8',
  8: 'int16',
  9: 'int32',
  10: 'int32',
  11: 'float32',
  12: 'float64',
  13: 'uint32',
  16: 'uint64',
  17: 'int64',
  18: 'uint64',
};

/** Whether the bytes start as a TIFF or BigTIFF file does. */
export function isTiff(bytes: Uint8Array): boolean {
  return ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((signature) => hasBytes(bytes, signature));
}

/** A view of `length` bytes at `offset`, which must lie in the file. */
export function partOf(file: Uint8Array, offset: number, length: number, what: string): Uint8Array {
  if (!(Number.isInteger(offset) && Number.isInteger(length) && offset >= 0 && length >= 0))
    throw new FieldloomError('bad-file', `${what} is said to take ${length} bytes at offset ${offset}.`);
  if (offset + length <= file.length) return file.subarray(offset, offset + length);
  const reason = `the TIFF file is cut short: ${what} ends at byte ${offset + length}, but the file has ${file.length}.`;
  throw new FieldloomError('truncated', reason);
}

/** An unsigned integer of 2, 4 or 8 bytes. */
function integerAt(file: Uint8Array, at: number, size: number, what: string): number {
  const view = viewOf(partOf(file, at, size, what));
  const little = file[0] === 0x49;
  if (size === 8) return Number(view.getBigUint64(0, little));
  return size === 4 ? view.getUint32(0, little) : view.getUint16(0, little);
}

/** `word` is the size of an offset: 4 bytes, or 8 in BigTIFF. */
function readDirectory(
  file: Uint8Array,
  start: number,
  word: number,
): Directory & { next: number; size: number } {
  const order = file[0] === 0x49 ? 'little' : 'big';
  const integer = (at: number, size: number): number => integerAt(file, at, size, 'a directory of tags');
  const countSize = word === 8 ? 8 : 2;
  const entrySize = 4 + 2 * word;
  const last = start + countSize + integer(start, countSize) * entrySize;
  const next = integer(last, word);
  let end = last + word;
  const entries = new Map<number, { type: StoredType; parts: number; offset: number; length: number }>();
  for (let at = start + countSize; at < last; at += entrySize) {
    const code = integer(at + 2, 2);
    const type = entryTypes[code];
    const tag = integer(at, 2);
    if (!type) {
      if (!Object.values<number>(tags).includes(tag)) continue;
      throw new FieldloomError('bad-file', `TIFF tag ${tag} has the unknown type ${code}.`, { offset: at });
    }
    const parts = code === 5 || code === 10 ? 2 : 1;
    const length = integer(at + 4, word) * parts * storedSize(type);
    const offset = length <= word ? at + 4 + word : integer(at + 4 + word, word);
    entries.set(tag, { type, parts, offset, length });
    end = Math.max(end, offset + length);
  }

  function bytes(tag: Tag): Uint8Array {
    const entry = entries.get(tags[tag]);
    return entry ? partOf(file, entry.offset, entry.length, `the ${tag} tag`) : new Uint8Array();
  }
  function numbers(tag: Tag): Float64Array {
    const entry = entries.get(tags[tag]);
    if (!entry) return new Float64Array();
    const values = new Float64Array(
      storedValues(bytes(tag), entry.type, entry.length / storedSize(entry.type), order),
    );
    return entry.parts === 1
      ? values
      : values.subarray(0, values.length / 2).map((_, i) => values[2 * i] / values[2 * i + 1]);
  }
  const text = (tag: Tag): string => decodeText(bytes(tag)).split('\0', 1)[0];
  return {
    order,
    end,
    next,
    size: last + word - start,
    bytes,
    numbers,
    number: (tag) => numbers(tag).at(0),
    text,
  };
}

/** Every directory in the file's main chain. */
export function readDirectories(file: Uint8Array): Directory[] {
  partOf(file, 0, 8, 'the header');
  if (!isTiff(file))
    throw new FieldloomError(
      'bad-file',
      'this is not a TIFF file, which starts with II or MM and the number 42 or 43.',
    );
  const word = file[2] + file[3] === 43 ? 8 : 4;
  const directories: Directory[] = [];
  const seen = new Set<number>();
  let room = file.length;
  for (let at = integerAt(file, word, word, 'the header'); at !== 0;) {
    if (seen.has(at) || room < 0)
      throw new FieldloomError('bad-file', "the TIFF file's directories overlap or form a loop.", {
        offset: at,
      });
    seen.add(at);
    const directory = readDirectory(file, at, word);
    directories.push(directory);
    room -= directory.size;
    at = directory.next;
  }
  if (directories.length === 0) throw new FieldloomError('bad-file', 'the TIFF file holds no picture.');
  return directories;
}
