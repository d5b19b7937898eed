import type { Warning } from '@fieldloom/core';
import { arrayTypes, checkPayload, counted, printable, type ValueType } from '@fieldloom/core/internal';
import type { DataFile } from './data-files.js';
import { parseRecords, recordData, recordEnd, type RecordFile } from './fortran-records.js';
import { resolveSkips, type Request } from './fortran-skips.js';
import type { Item, Run } from './item.js';
import { itemName } from './source-line.js';
import { startOf, type Read } from './steps.js';

/** Bytes that may stand between two arrays: a line end, or Fortran's length words. */
const MAX_FRAMING = 16;

function strideBytes({ read, type }: Item): number {
  return read.source.stride * arrayTypes[type].BYTES_PER_ELEMENT;
}

/** Bytes from the start of an item's first value to the end of its last. */
function spanOf(item: Item): number {
  return (item.count - 1) * strideBytes(item) + arrayTypes[item.type].BYTES_PER_ELEMENT;
}

function toRun(item: Item, bytes: Uint8Array): Run {
  return { bytes, type: item.type, count: item.count, stride: strideBytes(item) };
}

/**
 * AVS keeps coordinates as 32-bit floats, but programs that write doubles often write their coordinates so too.
 * `room` is the number of bytes from an item's first value to whatever comes next in the file.
 */
function withCoordinateType(
  items: readonly Item[],
  dataType: ValueType,
  room: (item: Item) => number,
): Item[] {
  const coordinates = items.filter(({ read }) => read.source.kind === 'coord');
  const fits = (item: Item, size: number): boolean => {
    const { stride } = item.read.source;
    const slack = room(item) - ((item.count - 1) * stride + 1) * size;
    return stride > 1
      ? room(item) === size || (slack >= 0 && slack < stride * size)
      : slack >= 0 && slack <= MAX_FRAMING;
  };
  const doubles =
    dataType === 'float64' &&
    coordinates.some((item) => fits(item, 8)) &&
    coordinates.every((item) =>
      item.read.source.stride > 1 ? !fits(item, 4) : room(item) >= 8 * item.count,
    );
  return items.map((item) => (doubles && coordinates.includes(item) ? { ...item, type: 'float64' } : item));
}

/** Bytes from `start` to the next of `starts`, or else to `end`. */
function roomAfter(start: number, starts: readonly number[], end: number): number {
  return starts.reduce((next, other) => (other > start && other < next ? other : next), end) - start;
}

/** Unread bytes are the only sign of sizes or a data type that do not belong to the file. */
function reportExcess(file: DataFile, excess: number, last: Item, warnings: Warning[]): void {
  if (excess < strideBytes(last) || excess <= 2) return;
  const message = `${printable(file.name ?? 'The file')} has ${counted(excess, 'more byte')} than the header uses. Check its sizes and data type.`;
  warnings.push({ code: 'ignored', message });
}

/** Finds the items of a plain binary file. `isWhole` says that no other step uses the file. */
export function locateBinaryItems(
  file: DataFile,
  declared: readonly Item[],
  dataType: ValueType,
  isWhole: boolean,
  warnings: Warning[],
): Run[] {
  const { bytes } = file;
  const skips = declared.map(({ read }) => read.source.skip);
  const items = withCoordinateType(declared, dataType, ({ read }) =>
    roomAfter(read.source.skip, skips, bytes.length),
  );
  const starts = items.map((item) => {
    const after = (read: Read, start: number): number =>
      start + read.source.skip + item.count * strideBytes({ ...item, read });
    return startOf(item.read, after) + item.read.source.skip;
  });
  const ends = items.map((item, i) => starts[i] + spanOf(item));
  const first = starts.reduce((a, b) => Math.min(a, b));
  const end = ends.reduce((a, b) => Math.max(a, b));
  const last = items[ends.indexOf(end)];
  if (end > bytes.length) checkPayload(bytes, end, itemName(last.read.source));
  const excess = checkPayload(bytes.subarray(first), end - first, 'the data');
  if (isWhole) reportExcess(file, excess, last, warnings);
  return items.map((item, i) => toRun(item, bytes.subarray(starts[i])));
}

const parsedFiles = new WeakMap<DataFile, RecordFile>();

/** Finds the items of a Fortran unformatted file. `isWhole` says that no other step uses the file. */
export function locateUnformattedItems(
  file: DataFile,
  declared: readonly Item[],
  dataType: ValueType,
  isWhole: boolean,
  warnings: Warning[],
): Run[] {
  const records = parsedFiles.get(file) ?? parseRecords(file.bytes);
  parsedFiles.set(file, records);
  const request = (item: Item, from: number): Request => ({
    source: item.read.source,
    span: spanOf(item),
    from,
  });
  const locate = (items: readonly Item[]): number[] => {
    const requests = items.map((item) => {
      // Fortran's next READ starts with a new record.
      const after = (read: Read, from: number): number => {
        const earlier = request({ ...item, read }, from);
        return recordEnd(records, resolveSkips(records, [earlier])[0] + earlier.span - 1);
      };
      return request(item, startOf(item.read, after));
    });
    return resolveSkips(records, requests);
  };
  const tentative = locate(declared);
  const items = withCoordinateType(declared, dataType, (item) => {
    const start = tentative[declared.indexOf(item)];
    return roomAfter(start, tentative, recordEnd(records, start));
  });
  const starts = locate(items);
  const ends = items.map((item, i) => starts[i] + spanOf(item));
  const end = ends.reduce((a, b) => Math.max(a, b));
  if (isWhole) reportExcess(file, recordEnd(records, end - 1) - end, items[ends.indexOf(end)], warnings);
  return items.map((item, i) => ({
    ...toRun(item, recordData(records, starts[i], ends[i])),
    order: records.order,
  }));
}
