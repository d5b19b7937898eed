import type { NumericArray } from '@fieldloom/core';
import { concatBytes, crc32, encodeValues, valueTypeOf } from '@fieldloom/core/internal';
import { deflateSync, type DeflateOptions } from 'fflate';
import { encodeBlockHeader, MAX_LAG, type Filter } from './block-header.js';
import type { PackedArray } from './packed-field.js';
import { planeCodecs } from './planes.js';

const BLOCK_BYTES = 2 ** 21;

/** Filters are tried on a few slices of a block, which together are longer than deflate's window. */
const SLICES = 4;
const SLICE_BYTES = 2 ** 14;

/** A part whose sample keeps this share of its size is noise, on which deflate is slow and gains nothing. */
const NOISE_SHARE = 0.995;

function partsOf(bytes: Uint8Array, size: number, { shuffled, lag }: Filter): Uint8Array[] {
  if (!shuffled) return [bytes];
  const planes = new Uint8Array(bytes.length);
  const count = bytes.length / size;
  planeCodecs[size].split(bytes, lag, planes);
  return Array.from({ length: size }, (_, i) => planes.subarray(i * count, (i + 1) * count));
}

/** A part deflated, or as it is if that is no longer. */
function squeeze(part: Uint8Array, level: number): Uint8Array {
  const deflated = deflateSync(part, { level: level as DeflateOptions['level'] });
  return deflated.length < part.length ? deflated : part;
}

function totalLength(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, { length }) => sum + length, 0);
}

/** Slices spread over a block, each of whole tuples so that differences carry on across the joins. */
function sampleOf(bytes: Uint8Array, tupleBytes: number): Uint8Array {
  const whole = (length: number): number => Math.ceil(length / tupleBytes) * tupleBytes;
  const length = whole(SLICE_BYTES);
  if (bytes.length <= 2 * SLICES * length) return bytes;
  const starts = Array.from({ length: SLICES }, (_, i) =>
    whole(((i + 0.5) * bytes.length) / SLICES - length / 2),
  );
  return concatBytes(starts.map((start) => bytes.subarray(start, start + length)));
}

/**
 * One block, under whichever filter packs a sample of it smallest. Differences suit smooth data, planes alone
 * suit noisy data, and no filter suits data that repeats a few values, as numbers rounded in a text file do.
 */
function packBlock(bytes: Uint8Array, size: number, lag: number, level: number): Uint8Array[] {
  const sample = sampleOf(bytes, size * lag);
  const filters: Filter[] = [
    { shuffled: true, lag },
    ...(size > 1 ? [{ shuffled: true, lag: 0 }] : []),
    { shuffled: false, lag: 0 },
  ];
  const trials = filters.map((filter) => ({
    filter,
    parts: partsOf(sample, size, filter).map((part) => squeeze(part, level)),
  }));
  const best = trials.reduce((a, b) => (totalLength(b.parts) < totalLength(a.parts) ? b : a));
  const isNoise = (part: number): boolean =>
    best.parts[part].length >= (NOISE_SHARE * sample.length) / best.parts.length;
  // Where all of the sample is noise, it may only be too short to show repeats.
  const skipsNoise = !best.parts.every((_, i) => isNoise(i));
  const parts =
    sample === bytes
      ? best.parts
      : partsOf(bytes, size, best.filter).map((part, i) =>
          skipsNoise && isNoise(i) ? part : squeeze(part, level),
        );
  const header = { ...best.filter, count: bytes.length / size, checksum: crc32(bytes) };
  return [encodeBlockHeader(header, parts), ...parts];
}

/** Compresses values of which every `stride`-th is alike. `onBlock` is told the bytes of each block done. */
export function packArray(
  values: NumericArray,
  stride: number,
  level: number,
  onBlock?: (bytes: number) => void,
): PackedArray {
  const size = values.BYTES_PER_ELEMENT;
  const lag = Number.isInteger(stride) && stride >= 1 && stride <= MAX_LAG ? stride : 1;
  const step = Math.floor(BLOCK_BYTES / (size * lag)) * lag;
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < values.length; at += step) {
    const bytes = encodeValues(values.subarray(at, at + step), 'little');
    // Joining each block at once frees its planes.
    chunks.push(concatBytes(packBlock(bytes, size, lag, level)));
    onBlock?.(bytes.length);
  }
  return { type: valueTypeOf(values), count: values.length, blocks: concatBytes(chunks) };
}
