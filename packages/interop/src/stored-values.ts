import type { ByteOrder, NumericArray } from '@fieldloom/core';
import {
  arrayTypes,
  decodeInt64,
  decodeValues,
  hostByteOrder,
  type ValueType,
} from '@fieldloom/core/internal';

/** The number types that files store. */
export type StoredType = ValueType | 'int64' | 'uint64';

/** Bytes per value. */
export function storedSize(type: StoredType): number {
  return type === 'int64' || type === 'uint64' ? 8 : arrayTypes[type].BYTES_PER_ELEMENT;
}

/** `count` values from the start of `bytes`: a view where order and alignment allow, else a copy. */
export function storedValues(
  bytes: Uint8Array,
  type: StoredType,
  count: number,
  order: ByteOrder,
): NumericArray {
  if (type === 'int64' || type === 'uint64') return decodeInt64(bytes, type === 'int64', count, order);
  const size = storedSize(type);
  return (order === hostByteOrder || size === 1) && bytes.byteOffset % size === 0
    ? new arrayTypes[type](bytes.buffer, bytes.byteOffset, count)
    : decodeValues(bytes, type, count, order);
}
