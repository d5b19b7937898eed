import type { Limits, NumericArray } from '@fieldloom/core';
import { arrayTypes, checkSize, valueTypeOf } from '@fieldloom/core/internal';

/** A new array of the type that the parts share, or else of float64. */
export function allocateFor(parts: readonly NumericArray[], length: number, limits?: Limits): NumericArray {
  const types = new Set(parts.map(valueTypeOf));
  const Values = arrayTypes[types.size === 1 ? valueTypeOf(parts[0]) : 'float64'];
  checkSize(length * Values.BYTES_PER_ELEMENT, 'the joined array', limits);
  return new Values(length);
}

/** Parts one after another. A single part is not copied. */
export function concatValues(parts: readonly NumericArray[], limits?: Limits): NumericArray {
  if (parts.length === 1) return parts[0];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const joined = allocateFor(parts, length, limits);
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
