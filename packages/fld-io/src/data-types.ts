import type { ByteOrder } from '@fieldloom/core';
import type { ValueType } from '@fieldloom/core/internal';

/** What a header's `data` key says. */
export interface DataType {
  readonly type: ValueType;
  /** Absent when the values are in the unrecorded order of the machine that wrote them. */
  readonly order?: ByteOrder;
}

/** The name that AVS gives each type, narrowest first. */
export const avsTypeNames = {
  uint8: 'byte',
  int16: 'short',
  int32: 'integer',
  float32: 'float',
  float64: 'double',
} as const;

const typesByName = new Map<string, ValueType>([
  ...Object.entries(avsTypeNames).map(([type, name]) => [name, type as ValueType] as const),
  ['int', 'int32'],
  ['real', 'float32'],
]);

/** The meaning of a `data` value such as `float`, `xdr_real` or `short_le`; undefined if it has none. */
export function parseDataType(text: string): DataType | undefined {
  const [, xdr, name, suffix] = /^(xdr_)?([a-z]+)(?:_(le|be|sun))?$/.exec(text.toLowerCase()) ?? [];
  const type = typesByName.get(name);
  if (!type) return undefined;
  return { type, order: suffix === 'le' ? 'little' : xdr || suffix ? 'big' : undefined };
}
