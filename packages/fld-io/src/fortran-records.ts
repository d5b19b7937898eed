import { FieldloomError, type ByteOrder } from '@fieldloom/core';
import {
  concatBytes,
  countExpandedLineFeeds,
  hostByteOrder,
  oppositeOrder,
  textModeError,
  viewOf,
} from '@fieldloom/core/internal';

interface Record {
  /** Offset of the record's data in the file. */
  readonly start: number;
  /** Bytes of data in all earlier records. Offsets that leave the length words out in this way are "positions". */
  readonly position: number;
  readonly length: number;
}

/** A Fortran sequential file: records, each between two copies of its length. */
export interface RecordFile {
  readonly bytes: Uint8Array;
  readonly order: ByteOrder;
  /** Bytes in a length word: 4, or 8 from older 64-bit compilers. */
  readonly marker: number;
  readonly records: readonly Record[];
}

/** The records up to the first that is not framed properly. */
function walk(bytes: Uint8Array, order: ByteOrder, marker: number): RecordFile {
  const view = viewOf(bytes);
  const little = order === 'little';
  // A negative length marks a part of a record that is too long for one word.
  const lengthAt = (at: number): number =>
    Math.abs(marker === 4 ? view.getInt32(at, little) : Number(view.getBigInt64(at, little)));
  const records: Record[] = [];
  for (let at = 0, position = 0; at + 2 * marker <= bytes.length;) {
    const length = lengthAt(at);
    const end = at + marker + length;
    if (end + marker > bytes.length || lengthAt(end) !== length) break;
    if (length > 0) records.push({ start: at + marker, position, length });
    position += length;
    at = end + marker;
  }
  return { bytes, order, marker, records };
}

function framedLength({ records, marker }: RecordFile): number {
  const last = records.at(-1);
  return last ? last.start + last.length + marker : 0;
}

/** Finds the records, in whichever byte order and length-word size frames the most of the file. */
export function parseRecords(bytes: Uint8Array): RecordFile {
  const best = [4, 8]
    .flatMap((marker) =>
      [hostByteOrder, oppositeOrder(hostByteOrder)].map((order) => walk(bytes, order, marker)),
    )
    .reduce((a, b) => (framedLength(b) > framedLength(a) ? b : a));
  if (
    framedLength(best) < bytes.length - 2 &&
    countExpandedLineFeeds(bytes.subarray(framedLength(best))) > 0
  ) {
    throw textModeError('the lengths of its Fortran records no longer fit');
  }
  if (best.records.length > 0) return best;
  const reason =
    'filetype is unformatted, but the file does not start with a whole Fortran record between two length words. ' +
    'It may be cut short; if it was written with stream or direct access, use filetype=binary.';
  throw new FieldloomError('bad-file', reason, { offset: 0 });
}

/** The last record whose `start` or `position` is at most `value`; failing that, the first. */
export function recordAt({ records }: RecordFile, key: 'start' | 'position', value: number): Record {
  let low = 0;
  for (let high = records.length - 1; low < high;) {
    const middle = Math.ceil((low + high) / 2);
    if (records[middle][key] <= value) low = middle;
    else high = middle - 1;
  }
  return records[low];
}

/** The position at which the record that holds `position` ends. Past the data, the end of the data. */
export function recordEnd(file: RecordFile, position: number): number {
  const record = recordAt(file, 'position', position);
  return record.position + record.length;
}

const joinedData = new WeakMap<RecordFile, Uint8Array>();

/** The data between two positions. It is copied only if it runs through several records. */
export function recordData(file: RecordFile, from: number, to: number): Uint8Array {
  const { start, position, length } = recordAt(file, 'position', from);
  if (to <= position + length) return file.bytes.subarray(start + from - position, start + to - position);
  const joined =
    joinedData.get(file) ??
    concatBytes(
      file.records.map((record) => file.bytes.subarray(record.start, record.start + record.length)),
    );
  joinedData.set(file, joined);
  return joined.subarray(from, to);
}
