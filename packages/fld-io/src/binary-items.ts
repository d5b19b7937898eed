import { FieldloomError, type Warning } from '@fieldloom/core';
import { arrayTypes, checkPayload, counted, type ValueType } from '@fieldloom/core/internal';
import type { DataFile } from './data-files.js';
import { locateInRecords, nextRecord, parseRecords, type Place, type RecordFile } from './fortran-records.js';
import type { Item, Run } from './item.js';
import { itemName } from './source-line.js';
import { startOf, type Read } from './steps.js';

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
  const votes = (size: number): number =>
    coordinates.filter((item) => {
      const { stride } = item.read.source;
      const span = ((item.count - 1) * stride + 1) * size;
      return stride > 1 && room(item) === size
        ? true
        : room(item) >= span && room(item) <= item.count * stride * size;
    }).length;
  const doubles = dataType === 'float64' && votes(8) > votes(4);
  return items.map((item) => (doubles && coordinates.includes(item) ? { ...item, type: 'float64' } : item));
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
  const items = withCoordinateType(
    declared,
    dataType,
    ({ read: { source } }) =>
      skips.reduce((next, skip) => (skip > source.skip && skip < next ? skip : next), bytes.length) -
      source.skip,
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
  if (isWhole && excess >= strideBytes(last) && excess > 2) {
    const message = `${file.name ?? 'The file'} has ${counted(excess, 'more byte')} than the header uses. Check its sizes and data type.`;
    warnings.push({ code: 'ignored', message });
  }
  return items.map((item, i) => toRun(item, bytes.subarray(starts[i])));
}

const parsedFiles = new WeakMap<DataFile, RecordFile>();

/** Finds the items of a Fortran unformatted file. */
export function locateUnformattedItems(
  file: DataFile,
  declared: readonly Item[],
  dataType: ValueType,
): Run[] {
  const records = parsedFiles.get(file) ?? parseRecords(file.bytes);
  parsedFiles.set(file, records);
  const locate = (item: Item, start: number): Place => {
    const { source } = item.read;
    const place = locateInRecords(records, start + source.skip, spanOf(item));
    if (place) return place;
    const reason = `the file is cut short: ${itemName(source)} needs ${spanOf(item)} bytes after skip=${source.skip}, and its Fortran records end first.`;
    throw new FieldloomError('truncated', reason, { offset: file.bytes.length });
  };
  const skips = declared.map(({ read }) => read.source.skip);
  const items = withCoordinateType(declared, dataType, (item) => {
    const { skip } = item.read.source;
    const inRecord = locate(item, 0).bytes.length;
    return skips.reduce((room, other) => (other > skip ? Math.min(room, other - skip) : room), inRecord);
  });
  return items.map((item) => {
    const after = (read: Read, start: number): number =>
      nextRecord(records, locate({ ...item, read }, start).skip, spanOf({ ...item, read }));
    return { ...toRun(item, locate(item, startOf(item.read, after)).bytes), order: records.order };
  });
}
