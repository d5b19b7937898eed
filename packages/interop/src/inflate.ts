import { FieldloomError } from '@fieldloom/core';
import { BEST_DEFLATE_RATIO, messageOf } from '@fieldloom/core/internal';
import { Unzlib, unzlibSync } from 'fflate';

/** Refuses a declared size that the compressed bytes cannot hold. Call it before allocating. */
export function checkInflatedSize(compressed: number, declared: number, what: string): void {
  if (declared > BEST_DEFLATE_RATIO * compressed) {
    throw new FieldloomError(
      'truncated',
      `${what} is cut short: ${compressed} compressed bytes cannot hold the ${declared} that are declared.`,
    );
  }
}

/** A piece gives at most 32 MiB. */
const PIECE_BYTES = 2 ** 15;

/** A longer stream may hold gigabytes. */
const LONGEST_WHOLE = 2 ** 20;

function inflateInPieces(stream: Uint8Array, target: Uint8Array): number {
  let length = 0;
  const inflater = new Unzlib((data) => {
    const kept = data.subarray(0, target.length - length);
    target.set(kept, length);
    length += kept.length;
  });
  for (let at = 0, end; at < stream.length && length < target.length; at = end) {
    // The last piece is never short, since fflate looks for the whole checksum in it.
    end = at + 2 * PIECE_BYTES > stream.length ? stream.length : at + PIECE_BYTES;
    inflater.push(stream.subarray(at, end), end === stream.length);
  }
  return length;
}

/**
 * Writes what fits of a zlib stream into `target`, and returns the bytes written. fflate's `out` option is the
 * quicker way, but decodes the block that fills the target to its end, however far off that is.
 */
export function inflate(stream: Uint8Array, target: Uint8Array): number {
  return stream.length > Math.min(target.length + 64, LONGEST_WHOLE)
    ? inflateInPieces(stream, target)
    : unzlibSync(stream, { out: target }).length;
}

/** Fills `target` from a zlib stream. Whatever the stream holds beyond that is dropped, never allocated. */
export function inflateInto(target: Uint8Array, stream: Uint8Array, what: string): void {
  let length: number;
  try {
    length = inflate(stream, target);
  } catch (cause) {
    const reason = `${what} cannot be decompressed: ${messageOf(cause)}.`;
    throw new FieldloomError('damaged', reason, {}, { cause });
  }
  if (length < target.length) {
    throw new FieldloomError(
      'truncated',
      `${what} is cut short: it should decompress to ${target.length} bytes, but gives ${length}.`,
    );
  }
}
