import type { StoredType } from '../stored-values.js';

/** VTK's name for each type of number. */
export const typeNames: Readonly<Record<StoredType, string>> = {
  int8: 'Int8',
  uint8: 'UInt8',
  int16: 'Int16',
  uint16: 'UInt16',
  int32: 'Int32',
  uint32: 'UInt32',
  int64: 'Int64',
  uint64: 'UInt64',
  float32: 'Float32',
  float64: 'Float64',
};

/** The type of number that VTK's name stands for; undefined for strings, bits and the like. */
export function numberTypeNamed(name = ''): StoredType | undefined {
  const type = name.trim().toLowerCase();
  return Object.hasOwn(typeNames, type) ? (type as StoredType) : undefined;
}
