import { viewOf } from '@fieldloom/core/internal';
import { unsupportedStorage } from './codecs.js';
import type { Layout } from './layout.js';
import { sampleFormats } from './tags.js';

function sumBytes(row: Uint8Array, step: number): void {
  for (let at = step; at < row.length; at++) row[at] += row[at - step];
}

/** Each integer is the difference from the one `step` bytes before it. */
function sumIntegers(row: Uint8Array, size: number, step: number, little: boolean): void {
  const view = viewOf(row);
  for (let at = step; at < row.length; at += size) {
    if (size === 2)
      view.setUint16(at, view.getUint16(at, little) + view.getUint16(at - step, little), little);
    else if (size === 4)
      view.setInt32(at, view.getInt32(at, little) + view.getInt32(at - step, little), little);
    else view.setBigInt64(at, view.getBigInt64(at, little) + view.getBigInt64(at - step, little), little);
  }
}

/** A row holds the highest byte of every sample, then the next, and so on. */
function gatherFloats(row: Uint8Array, scratch: Uint8Array, size: number, little: boolean): void {
  scratch.set(row);
  for (let byte = 0, from = 0; byte < size; byte++)
    for (let to = little ? size - 1 - byte : byte; to < row.length; to += size) row[to] = scratch[from++];
}

/** A function that restores one row of a block in place, in the file's byte order; undefined if none is needed. */
export function rowRestorer(
  predictor: number,
  { bits, format, channels, blockRowBytes }: Layout,
  little: boolean,
): ((row: Uint8Array) => void) | undefined {
  const size = bits / 8;
  if (predictor === 1) return undefined;
  // libtiff swaps the bytes of both parts as one number there, so their order depends on the writer's machine.
  if (!little && format >= sampleFormats.complexSigned)
    throw unsupportedStorage('big-endian and complex with a predictor');
  if (predictor === 2 && size === 1) return (row) => sumBytes(row, channels);
  if (predictor === 2 && [2, 4, 8].includes(size))
    return (row) => sumIntegers(row, size, size * channels, little);
  if (predictor !== 3 || !Number.isInteger(size))
    throw unsupportedStorage(`stored with predictor ${predictor} on samples of ${bits} bits`);
  const scratch = new Uint8Array(blockRowBytes);
  return (row) => {
    sumBytes(row, channels);
    gatherFloats(row, scratch, size, little);
  };
}
