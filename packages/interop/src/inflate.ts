import { FieldloomError } from '@fieldloom/core';
import { messageOf } from '@fieldloom/core/internal';
import { unzlibSync } from 'fflate';

/** At best, deflate spends two bits on 258 bytes. */
const BEST_RATIO = 1032;

/** Refuses a declared size that the compressed bytes cannot hold. Call it before allocating. */
export function checkInflatedSize(compressed: number, declared: number, what: string): void {
  if (declared > BEST_RATIO * compressed) {
    throw new FieldloomError(
      'truncated',
      `${what} is cut short: ${compressed} compressed bytes cannot hold the ${declared} that are declared.`,
    );
  }
}

/** Fills `target` from a zlib stream. Whatever the stream holds beyond that is dropped, never allocated. */
export function inflateInto(target: Uint8Array, stream: Uint8Array, what: string): void {
  let length: number;
  try {
    length = unzlibSync(stream, { out: target }).length;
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
