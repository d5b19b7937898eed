import {
  FieldloomError,
  type Field,
  type Limits,
  type NumericArray,
  type ReadOptions,
  type ReadResult,
  type Series,
  type Warning,
} from '@fieldloom/core';
import {
  arrayTypes,
  checkPayload,
  checkSize,
  counted,
  crc32,
  createSeries,
  decodeValues,
} from '@fieldloom/core/internal';
import { describeSlot } from '../array-sizes.js';
import { checkIfPlain, decompressArrays } from '../compress-arrays.js';
import { mapArrays, type PackedArray, type PackedField } from '../packed-field.js';
import { checkPackedArray } from '../unpack.js';
import { parseDirectory, type ArrayEntry } from './directory.js';
import { splitFile } from './preamble.js';

/** Options of {@link readFlz}. */
export interface ReadFlzOptions extends ReadOptions {
  /** The time step, from 0. Default: 0. */
  readonly step?: number;
}

function loadArray(
  entry: ArrayEntry,
  stored: Uint8Array,
  what: string,
  limits?: Limits,
): NumericArray | PackedArray {
  const { type, count } = entry;
  checkSize(count * arrayTypes[type].BYTES_PER_ELEMENT, what, limits);
  if (crc32(stored) !== entry.crc32) throw new FieldloomError('damaged', `${what} fails its checksum.`);
  if (entry.codec === 'raw') return decodeValues(stored, type, count, 'little');
  const array = { type, count, blocks: stored };
  checkPackedArray(array, what, limits);
  return array;
}

/** Runs a check of a field, whose failure is here the fault of the file. */
function blamingFile<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    const unfit = error instanceof FieldloomError && error.code === 'bad-input';
    throw unfit ? new FieldloomError('bad-file', error.reason) : error;
  }
}

/** The steps of a file as stored, each passed through `finish`. Compressed arrays are views of `bytes` until then. */
function openSteps<T>(
  bytes: Uint8Array,
  limits: Limits | undefined,
  finish: (field: PackedField) => T,
): Series<T> {
  const { directory, payload } = splitFile(bytes);
  checkSize(directory.length, 'the directory', limits);
  const { arrays, steps } = parseDirectory(directory);
  let end = 0;
  const stored = arrays.map(({ size }) => payload.subarray(end, (end += size)));
  const excess = checkPayload(payload, end, 'the data');
  const warnings: Warning[] =
    excess > 0
      ? [{ code: 'ignored', message: `The file has ${counted(excess, 'byte')} after its last array.` }]
      : [];
  return createSeries(
    steps.map(({ time, caption }) => ({
      ...(time !== undefined && { time }),
      ...(caption !== undefined && { caption }),
    })),
    (step) => {
      const loaded: (NumericArray | PackedArray)[] = [];
      const field = mapArrays(
        steps[step].field,
        (index, slot) =>
          (loaded[index] ??= loadArray(arrays[index], stored[index], describeSlot(slot), limits)),
      );
      return { data: blamingFile(() => finish(field)), warnings };
    },
  );
}

/** The steps of a .flz file. Each is checked and inflated when it is read. */
export function readFlzSeries(bytes: Uint8Array, { limits }: ReadOptions = {}): Series<Field> {
  return openSteps(bytes, limits, (field) => decompressArrays(field, { limits }));
}

/** One step of a .flz file. */
export function readFlz(bytes: Uint8Array, options: ReadFlzOptions = {}): ReadResult<Field> {
  return readFlzSeries(bytes, options).read(options.step ?? 0);
}

/** The steps of a .flz file, with the arrays that it stores compressed left so. */
export function readPackedFlzSeries(bytes: Uint8Array, { limits }: ReadOptions = {}): Series<PackedField> {
  return openSteps(bytes, limits, (field) => {
    checkIfPlain(field);
    // Posting a view to a worker would copy the whole file.
    const owned = new Map<PackedArray, PackedArray>();
    return mapArrays(field, (array) => {
      if (ArrayBuffer.isView(array)) return array;
      if (!owned.has(array)) owned.set(array, { ...array, blocks: new Uint8Array(array.blocks) });
      return owned.get(array) ?? array;
    });
  });
}
