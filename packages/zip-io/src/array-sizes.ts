import type { NumericArray } from '@fieldloom/core';
import { arrayTypes, quote, valueTypeOf, type ValueType } from '@fieldloom/core/internal';
import { isPacked, listArrays, type PackedArray, type PackedField, type Slot } from './packed-field.js';

/** The room that one array takes. */
export interface ArraySize {
  /** From 1, as `examine` counts. Axes, offsets and ids have none. */
  readonly number?: number;
  readonly location: 'grid' | 'node' | 'cell' | 'connectivity' | 'offsets' | 'axis' | 'node-ids' | 'cell-ids';
  readonly name?: string;
  readonly type: ValueType;
  /** How many values it holds. */
  readonly count: number;
  readonly compressed: boolean;
  /** The bytes of its values. */
  readonly bytes: number;
  /** The bytes that it takes as it is now. */
  readonly storedBytes: number;
}

/** The type and size of an array, compressed or not. */
export function measure(array: NumericArray | PackedArray): Omit<ArraySize, 'number' | 'location' | 'name'> {
  const compressed = isPacked(array);
  const { type, count } = compressed ? array : { type: valueTypeOf(array), count: array.length };
  const bytes = count * arrayTypes[type].BYTES_PER_ELEMENT;
  return { type, count, compressed, bytes, storedBytes: compressed ? array.blocks.length : bytes };
}

/** What messages call an array. */
export function describeSlot({ number, name, location }: Slot): string {
  return number === undefined
    ? `the ${location} array`
    : `array ${number} (${name ? quote(name) : location})`;
}

/** The sizes of a field's arrays: the numbered ones in order, then the others. */
export function arraySizes(field: PackedField): ArraySize[] {
  const sizes = listArrays(field).map(({ number, location, name, array }) => ({
    ...(number !== undefined && { number }),
    location,
    ...(name !== undefined && { name }),
    ...measure(array),
  }));
  return [...sizes.filter(({ number }) => number), ...sizes.filter(({ number }) => !number)];
}
