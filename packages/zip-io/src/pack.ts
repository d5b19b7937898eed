import type { NumericArray } from '@fieldloom/core';
import { concatBytes, crc32, encodeValues, valueTypeOf, viewOf } from '@fieldloom/core/internal';
import { deflateSync, type DeflateOptions } from 'fflate';
import { encodeBlockHeader, MAX_LAG, type Filter } from './block-header.js';
import type { PackedArray } from './packed-field.js';
import { planeCodecs } from './planes.js';

const BLOCK_BYTES = 2 ** 21;

/** How far back deflate can refer. */
const WINDOW_BYTES = 2 ** 15;

/** Filters are tried on a few slices of a block, which together are longer than deflate's window. */
const SLICES = 4;
const SLICE_BYTES = 2 ** 14;

/** Where a sample may mislead, a filter is tried in full unless it did this many times worse than the best. */
const RIVAL_RATIO = 4;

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
 * Whether many values repeat from further back than a slice shows, but within deflate's reach in a plane.
 * Symmetric and periodic data does that, and packs far better than its sample.
 */
function hasDistantRepeats(bytes: Uint8Array, size: number): boolean {
  const view = viewOf(bytes);
  const step = Math.max(size, 4);
  const lastSeen = new Int32Array(2 ** 16);
  let repeats = 0;
  for (let at = 0; at + step <= bytes.length; at += step) {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word + view.getInt32(at + step - 4, true) * 2, 0x9e3779b1) >>> 16;
    const before = lastSeen[slot];
    lastSeen[slot] = at;
    if (
      view.getInt32(before, true) === word &&
      at - before > SLICE_BYTES / 8 &&
      at - before <= WINDOW_BYTES * size
    )
      repeats++;
  }
  return repeats * step > bytes.length / 32;
}

interface Trial {
  readonly filter: Filter;
  readonly parts: readonly Uint8Array[];
  readonly length: number;
}

/** The outcome of each filter, smallest first. */
function tryFilters(bytes: Uint8Array, size: number, filters: readonly Filter[], level: number): Trial[] {
  const trials = filters.map((filter) => {
    const parts = partsOf(bytes, size, filter).map((part) => squeeze(part, level));
    return { filter, parts, length: parts.reduce((sum, { length }) => sum + length, 0) };
  });
  return trials.sort((a, b) => a.length - b.length);
}

/**
 * A block under the filter that packs it smallest, as far as a sample tells. Differences suit smooth data, planes
 * alone suit noisy data, and no filter suits data that repeats its values, as numbers rounded in a text file do.
 */
function packBlock(bytes: Uint8Array, size: number, lag: number, level: number): Omit<Trial, 'length'> {
  const filters: Filter[] = [
    { shuffled: true, lag },
    ...(size > 1 ? [{ shuffled: true, lag: 0 }] : []),
    { shuffled: false, lag: 0 },
  ];
  const sample = sampleOf(bytes, size * lag);
  const trials = tryFilters(sample, size, filters, level);
  const [best] = trials;
  if (sample === bytes) return best;
  if (hasDistantRepeats(bytes, size)) {
    const rivals = trials.filter(({ length }) => length <= RIVAL_RATIO * best.length);
    return tryFilters(
      bytes,
      size,
      rivals.map(({ filter }) => filter),
      level,
    )[0];
  }
  const isNoise = best.parts.map(({ length }) => length >= (NOISE_SHARE * sample.length) / best.parts.length);
  // Where all of the sample is noise, the rest of the block may still not be.
  const skipsNoise = isNoise.includes(false);
  const parts = partsOf(bytes, size, best.filter).map((part, i) =>
    skipsNoise && isNoise[i] ? part : squeeze(part, level),
  );
  return { filter: best.filter, parts };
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
    const { filter, parts } = packBlock(bytes, size, lag, level);
    const header = encodeBlockHeader(
      { ...filter, count: bytes.length / size, checksum: crc32(bytes) },
      parts,
    );
    chunks.push(concatBytes([header, ...parts])); // Joining each block at once frees its planes.
    onBlock?.(bytes.length);
  }
  return { type: valueTypeOf(values), count: values.length, blocks: concatBytes(chunks) };
}
