import { FieldloomError, type NumericArray, type RunOptions, type Series } from '@fieldloom/core';
import { concatBytes, crc32, createSeries, encodeValues } from '@fieldloom/core/internal';
import { describeSlot, measure } from '../array-sizes.js';
import { checkIfPlain } from '../compress-arrays.js';
import { levelOf, type LevelOption } from '../level.js';
import { packArray } from '../pack.js';
import {
  isPacked,
  listArrays,
  mapArrays,
  type PackedArray,
  type PackedField,
  type Slot,
} from '../packed-field.js';
import { unpackArray } from '../unpack.js';
import { parseDirectory, type ArrayEntry, type Directory } from './directory.js';
import { encodeJson } from './json.js';
import { encodePreamble } from './preamble.js';

/** Options of {@link writeFlz}. */
export interface WriteFlzOptions extends RunOptions, LevelOption {
  /** Whether to compress the arrays that are not compressed yet. If false, each is stored as it is. Default: true. */
  readonly compress?: boolean;
}

type AnyArray = NumericArray | PackedArray;

function bytesOf(array: AnyArray): Uint8Array {
  return isPacked(array) ? array.blocks : encodeValues(array, 'little');
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/**
 * Returns a function that adds an array to `stored` and gives its position. An array that an earlier step had in
 * the same place, as a fixed mesh is, is stored once.
 */
function arrayStore(
  stored: AnyArray[],
  prepare: (array: AnyArray, slot: Slot) => AnyArray,
): (array: AnyArray, slot: Slot) => number {
  const seen = new Map<string, number>();
  return (array, slot) => {
    const { type, compressed } = measure(array);
    const bytes = bytesOf(array);
    const key = [slot.location, slot.index, type, compressed, crc32(bytes)].join();
    const index = seen.get(key);
    if (index !== undefined) {
      const earlier = stored[index];
      const asGiven = isPacked(earlier) && !compressed ? unpackArray(earlier, describeSlot(slot)) : earlier;
      if (sameBytes(bytes, bytesOf(asGiven))) return index;
    }
    seen.set(key, stored.length);
    return stored.push(prepare(array, slot)) - 1;
  };
}

function entryOf(array: AnyArray): ArrayEntry {
  const { type, count, compressed, storedBytes } = measure(array);
  return {
    type,
    count,
    codec: compressed ? 'blocks' : 'raw',
    size: storedBytes,
    crc32: crc32(bytesOf(array)),
  };
}

/** The JSON of a directory, refused now if it could not be read later. */
function encodeDirectory(directory: Directory): Uint8Array {
  const bytes = encodeJson(directory);
  try {
    parseDirectory(bytes);
  } catch (error) {
    if (!(error instanceof FieldloomError)) throw error;
    throw new FieldloomError('bad-input', `the data is not made of Fields: ${error.reason}`);
  }
  return bytes;
}

/** The bytes of a .flz file that holds a field, or every step of a series. Steps are read one at a time. */
export function writeFlz(data: PackedField | Series<PackedField>, options: WriteFlzOptions = {}): Uint8Array {
  const { compress = true, onProgress, onWarning } = options;
  const level = levelOf(options);
  const series =
    'steps' in Object(data)
      ? (data as Series<PackedField>)
      : createSeries([{}], () => ({ data: data as PackedField, warnings: [] }));
  const stored: AnyArray[] = [];
  let onBlock: (bytes: number) => void;
  const store = arrayStore(stored, (array, { stride }) =>
    compress && !isPacked(array) ? packArray(array, stride, level, onBlock) : array,
  );
  const steps = series.steps.map(({ time, caption }, step) => {
    const { data: field, warnings } = series.read(step);
    for (const warning of warnings) onWarning?.(warning);
    checkIfPlain(field);
    const total = listArrays(field).reduce((sum, { array }) => sum + measure(array).bytes, 0);
    let done = 0;
    onBlock = (bytes) => onProgress?.((step + (done += bytes) / total) / series.steps.length);
    return { time, caption, field: mapArrays(field, store) };
  });
  const directory = encodeDirectory({ arrays: stored.map(entryOf), steps });
  return concatBytes([encodePreamble(directory), directory, ...stored.map(bytesOf)]);
}
