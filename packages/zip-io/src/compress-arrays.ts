import { FieldloomError, type Field, type RunOptions } from '@fieldloom/core';
import { checkField, checkInteger, counted } from '@fieldloom/core/internal';
import { describeSlot, measure } from './array-sizes.js';
import { levelOf, type LevelOption } from './level.js';
import { packArray } from './pack.js';
import { isPacked, listArrays, mapArrays, type PackedField, type Slot } from './packed-field.js';
import { checkPackedArray, unpackArray } from './unpack.js';

/** Options of {@link decompressArrays}. */
export interface DecompressArraysOptions extends RunOptions {
  /** The arrays to work on, numbered from 1 as `examine` does. Default: all, with axes, offsets and ids. */
  readonly nth?: number | readonly number[];
}

/** Options of {@link compressArrays}. */
export interface CompressArraysOptions extends DecompressArraysOptions, LevelOption {}

/** Refuses a field whose parts do not fit together, unless compression hides them. */
export function checkIfPlain(field: PackedField): void {
  const hidden = 'grid' in Object(field) && listArrays(field).some(({ array }) => isPacked(array));
  if (!hidden) checkField(field as Field);
}

/** A test for the arrays that `nth` names. */
function selection(field: PackedField, nth: DecompressArraysOptions['nth']): (slot: Slot) => boolean {
  if (nth === undefined) return () => true;
  const numbers = [nth].flat().map((number) => checkInteger('nth', number, 1));
  const count = listArrays(field).filter(({ number }) => number).length;
  const missing = numbers.find((number) => number > count);
  if (missing !== undefined) {
    const reason = `there is no array ${missing}: the field has ${counted(count, 'array')}, numbered from 1. examine lists them.`;
    throw new FieldloomError('bad-input', reason);
  }
  return ({ number }) => number !== undefined && numbers.includes(number);
}

/** Turns the sizes of finished blocks into progress through the arrays that `changes` picks. */
function progressOver(
  field: PackedField,
  changes: (slot: Slot, compressed: boolean) => boolean,
  { onProgress }: RunOptions,
): (bytes: number) => void {
  const work = listArrays(field).filter((each) => changes(each, isPacked(each.array)));
  const total = work.reduce((sum, { array }) => sum + measure(array).bytes, 0);
  let done = 0;
  return (bytes) => onProgress?.((done += bytes) / total);
}

/** A new field with arrays compressed. Those that are not chosen, or are compressed already, are shared with `field`. */
export function compressArrays(field: PackedField, options: CompressArraysOptions = {}): PackedField {
  const level = levelOf(options);
  checkIfPlain(field);
  const chosen = selection(field, options.nth);
  const onBlock = progressOver(field, (slot, compressed) => chosen(slot) && !compressed, options);
  return mapArrays(field, (array, slot) =>
    isPacked(array) || !chosen(slot) ? array : packArray(array, slot.stride, level, onBlock),
  );
}

/** A new field with its arrays restored bit for bit. Without `nth` that is all of them, which gives a Field. */
export function decompressArrays(
  field: PackedField,
  options?: RunOptions & { readonly nth?: undefined },
): Field;
/** A new field with the arrays that `nth` names restored bit for bit. The others stay as they are. */
export function decompressArrays(field: PackedField, options: DecompressArraysOptions): PackedField;
export function decompressArrays(field: PackedField, options: DecompressArraysOptions = {}): PackedField {
  if (!('grid' in Object(field))) checkField(field as Field);
  const chosen = selection(field, options.nth);
  for (const { array, ...slot } of listArrays(field)) {
    if (isPacked(array) && chosen(slot)) checkPackedArray(array, describeSlot(slot), options.limits);
  }
  const onBlock = progressOver(field, (slot, compressed) => chosen(slot) && compressed, options);
  // An array that fills several places is inflated once, so that a small file cannot multiply it.
  const restored = new Map<unknown, ReturnType<typeof unpackArray>>();
  const result = mapArrays(field, (array, slot) => {
    if (!isPacked(array) || !chosen(slot)) return array;
    const values = restored.get(array) ?? unpackArray(array, describeSlot(slot), onBlock);
    restored.set(array, values);
    return values;
  });
  checkIfPlain(result);
  return result;
}
