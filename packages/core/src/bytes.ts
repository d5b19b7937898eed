import { FieldloomError } from './errors.js';
import { arrayTypes, type NumericArray, type ValueType } from './values.js';

/** Which end of a number is stored first. */
export type ByteOrder = 'little' | 'big';

/** The byte order of this machine. */
export const hostByteOrder: ByteOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? 'little' : 'big';

/** The other byte order. */
export function oppositeOrder(order: ByteOrder): ByteOrder {
  return order === 'big' ? 'little' : 'big';
}

/** A DataView of exactly these bytes. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Reverses each group of `size` bytes in place. */
function swapBytes(bytes: Uint8Array, size: number): void {
  const view = viewOf(bytes);
  if (size === 2) for (let i = 0; i < bytes.length; i += 2) view.setUint16(i, view.getUint16(i), true);
  if (size === 4) for (let i = 0; i < bytes.length; i += 4) view.setInt32(i, view.getInt32(i), true);
  if (size === 8) {
    for (let i = 0; i < bytes.length; i += 8) {
      const first = view.getInt32(i);
      view.setInt32(i, view.getInt32(i + 4), true);
      view.setInt32(i + 4, first, true);
    }
  }
}

/** `count` values from the start of `bytes`, one every `stride` bytes, in a new array. The caller checks the length. */
export function decodeValues(
  bytes: Uint8Array,
  type: ValueType,
  count: number,
  order: ByteOrder,
  stride?: number,
): NumericArray {
  const size = arrayTypes[type].BYTES_PER_ELEMENT;
  const copy = new Uint8Array(count * size);
  if (stride === undefined || stride === size) {
    copy.set(bytes.subarray(0, copy.length));
  } else {
    for (let i = 0; i < count; i++) for (let b = 0; b < size; b++) copy[i * size + b] = bytes[i * stride + b];
  }
  if (order !== hostByteOrder) swapBytes(copy, size);
  return new arrayTypes[type](copy.buffer);
}

/** `count` 64-bit integers as int32 where they all fit, else as float64. Refuses any that would be rounded. */
export function decodeInt64(
  bytes: Uint8Array,
  signed: boolean,
  count: number,
  order: ByteOrder,
): Int32Array | Float64Array {
  const view = viewOf(bytes);
  const little = order === 'little';
  const values = new Float64Array(count);
  let small = true;
  for (let i = 0; i < count; i++) {
    const high = view.getInt32(8 * i + (little ? 4 : 0), little);
    const upper = (signed ? high : high >>> 0) * 2 ** 32;
    const lower = view.getUint32(8 * i + (little ? 0 : 4), little);
    const value = upper + lower;
    if (value - upper !== lower) {
      throw new FieldloomError(
        'unsupported',
        `64-bit integer number ${i} is too large to be held exactly; save the array as float64.`,
      );
    }
    small &&= (value | 0) === value;
    values[i] = value;
  }
  return small ? new Int32Array(values) : values;
}

/** The bytes of an array. In the machine's own order they are a view, not a copy. */
export function encodeValues(values: NumericArray, order: ByteOrder): Uint8Array {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  if (order === hostByteOrder || values.BYTES_PER_ELEMENT === 1) return bytes;
  const swapped = bytes.slice();
  swapBytes(swapped, values.BYTES_PER_ELEMENT);
  return swapped;
}

/** Chunks joined into one array. */
export function concatBytes(chunks: Iterable<Uint8Array>): Uint8Array {
  const list = [...chunks];
  const joined = new Uint8Array(list.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of list) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

/** Whether `signature` (bytes, or one character per byte) stands at `offset`. */
export function hasBytes(bytes: Uint8Array, signature: readonly number[] | string, offset = 0): boolean {
  for (let i = 0; i < signature.length; i++) {
    if (bytes[offset + i] !== (typeof signature === 'string' ? signature.charCodeAt(i) : signature[i]))
      return false;
  }
  return true;
}

/** The offset of the first `signature` at or after `from`, or -1. */
export function findBytes(bytes: Uint8Array, signature: string, from = 0): number {
  const first = signature.charCodeAt(0);
  let at = bytes.indexOf(first, from);
  while (at >= 0 && !hasBytes(bytes, signature, at)) at = bytes.indexOf(first, at + 1);
  return at;
}

/** The most that deflate can shrink data by: at best it spends two bits on 258 bytes. */
export const BEST_DEFLATE_RATIO = 1032;
