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
  for (let at = 0; at + 2 * marker <= bytes.length;) {
    const length = lengthAt(at);
    const end = at + marker + length;
    if (end + marker > bytes.length || lengthAt(end) !== length) break;
    if (length > 0) records.push({ start: at + marker, length });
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

/** Where values were found, and the `skip` that leads to the same place when counted with the length words. */
export interface Place {
  /** From the first value to the end of its record, or further where values run on through several. */
  readonly bytes: Uint8Array;
  readonly skip: number;
}

/**
 * Finds `span` bytes of values. Writers disagree on whether `skip` counts the length words of earlier records,
 * or even the first one; the reading that keeps the values inside one record wins, best of all from its start.
 * If none does, the values run on through the data of consecutive records.
 */
export function locateInRecords(
  { bytes, marker, records }: RecordFile,
  skip: number,
  span: number,
): Place | undefined {
  let rest = skip;
  const first = records.findIndex(({ length }) => (rest -= length) < 0);
  const unframed = first < 0 ? Infinity : records[first].start + records[first].length + rest;

  const holder = (at: number): Record | undefined =>
    records.find(({ start, length }) => at >= start && at + span <= start + length);
  const fitting = [skip + marker, unframed].filter(holder);
  const at =
    [...fitting, ...(fitting.length === 0 ? [skip] : [])].find(
      (offset) => holder(offset)?.start === offset,
    ) ?? fitting.at(0);
  const record = at === undefined ? undefined : holder(at);
  if (at !== undefined && record)
    return { bytes: bytes.subarray(at, record.start + record.length), skip: at - marker };

  const from = records.some(({ start }) => start === skip + marker) ? skip + marker : unframed;
  const pieces = records
    .filter(({ start, length }) => start + length > from)
    .map(({ start, length }) => bytes.subarray(Math.max(start, from), start + length));
  const joined = concatBytes(pieces);
  return joined.length >= span ? { bytes: joined, skip: from - marker } : undefined;
}

/** The `skip` of the record after those that hold `span` bytes from `skip` on: where Fortran's next READ starts. */
export function nextRecord({ marker, records }: RecordFile, skip: number, span: number): number {
  let rest = span;
  for (const { start, length } of records) {
    rest -= Math.max(0, start + length - Math.max(start, skip + marker));
    if (rest <= 0) return start + length + marker;
  }
  return Infinity;
}
