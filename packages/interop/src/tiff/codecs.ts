import { FieldloomError } from '@fieldloom/core';
import { BEST_DEFLATE_RATIO, viewOf } from '@fieldloom/core/internal';
import { inflate } from '../inflate.js';
import type { Directory } from './directories.js';
import type { Layout } from './layout.js';
import { loadJpeg } from './load-jpeg.js';
import { decodeLzw } from './lzw.js';

/** A method of compression. */
export interface Codec {
  /** The most bytes that one stored byte can give. */
  readonly bestRatio: number;
  /** Whether the Predictor tag applies. */
  readonly predicts?: boolean;
  /** Writes no more than `target` holds, and returns the bytes written. Absent for plain data. */
  readonly decode?: (stream: Uint8Array, target: Uint8Array, layout: Layout) => number;
}

function decodePackBits(stream: Uint8Array, target: Uint8Array): number {
  let to = 0;
  for (let from = 0; from + 1 < stream.length && to < target.length;) {
    const control = stream[from++];
    if (control > 128) target.fill(stream[from++], to, (to += 257 - control));
    else if (control < 128) {
      const end = Math.min(from + control + 1, stream.length);
      while (from < end) target[to++] = stream[from++];
    }
  }
  if (to > target.length) throw new Error('a PackBits run goes past its end');
  return to;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521) {
    // The sums of this many bytes stay below 2^31.
    for (const end = Math.min(at + 2048, bytes.length); at < end; at++) high += low += bytes[at];
  }
  return (high << 16) | low;
}

/** fflate ignores the checksum, which is all that shows most damage. Padding may follow it. */
function decodeDeflate(stream: Uint8Array, target: Uint8Array): number {
  const result = target.subarray(0, inflate(stream, target));
  const checksum = adler32(result);
  const view = viewOf(stream);
  for (let at = stream.length - 4; at > 0; at--) if (view.getInt32(at) === checksum) return result.length;
  throw new Error('its checksum is wrong');
}

const deflate: Codec = { bestRatio: BEST_DEFLATE_RATIO, predicts: true, decode: decodeDeflate };

const codecs: Partial<Record<number, Codec>> = {
  1: { bestRatio: 1 },
  5: { bestRatio: 4096, predicts: true, decode: decodeLzw },
  8: deflate,
  32773: { bestRatio: 64, decode: decodePackBits },
  32946: deflate,
};

/** The Compression value of JPEG. */
export const JPEG = 7;

const otherMethods: Partial<Record<number, string>> = {
  2: 'CCITT run lengths',
  3: 'CCITT Group 3',
  4: 'CCITT Group 4',
  6: 'old-style JPEG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50000: 'Zstandard',
  50001: 'WebP',
  50002: 'JPEG XL',
};

/** The error for a way of storing samples that GDAL can undo. `how` follows "the TIFF is". */
export function unsupportedStorage(how: string): FieldloomError {
  const remedy = 'Convert it with gdal_translate -co COMPRESS=DEFLATE.';
  return new FieldloomError('unsupported', `the TIFF is ${how}, which cannot be read. ${remedy}`);
}

/** Loads what a page needs. An unknown method fails when the codec is asked for, so other pages stay readable. */
export async function loadCodec(directory: Directory): Promise<() => Codec> {
  const method = directory.number('Compression') ?? 1;
  const codec = method === JPEG ? await (await loadJpeg())(directory) : codecs[method];
  return () => {
    if (codec) return codec;
    throw unsupportedStorage(`compressed with ${otherMethods[method] ?? `method ${method}`}`);
  };
}
