import { FieldloomError, type Limits } from '@fieldloom/core';
import { concatBytes, crc32, limitError, maxBytesOf, messageOf, viewOf } from '@fieldloom/core/internal';
import { Gunzip, gzipSync } from 'fflate';

/** Bytes inflated at a time. They give at most 64 MiB, so a bomb is stopped soon after the limit. */
const PIECE_BYTES = 2 ** 16;

/** An empty member ends in this many zeros. */
const MOST_FINAL_ZEROS = 9;

/** Bytes as a gzip file, where there is no zlib. */
export function gzip(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes, { mtime: 0 });
}

/** The content of every member of a gzip file, where there is no zlib. */
export function gunzip(bytes: Uint8Array, limits: Limits | undefined): Uint8Array {
  const members: Uint8Array[] = [];
  let chunks: Uint8Array[] = [];
  let total = 0;
  // fflate reads past each member's checksum and length without looking at them.
  const finishMember = (...possibleEnds: number[]): void => {
    const content = concatBytes(chunks);
    const [view, checksum] = [viewOf(bytes), crc32(content)];
    const isEnd = (end: number): boolean =>
      end >= 18 &&
      end <= bytes.length &&
      view.getUint32(end - 8, true) === checksum &&
      view.getUint32(end - 4, true) === content.length % 2 ** 32;
    if (!possibleEnds.some(isEnd))
      throw new FieldloomError('damaged', 'the gzip stream is cut short, or fails its checksum.');
    members.push(content);
    chunks = [];
  };
  const stream = new Gunzip((chunk) => {
    if ((total += chunk.length) > maxBytesOf(limits))
      throw limitError('the gzip stream unpacks to more', limits);
    chunks.push(chunk);
  });
  stream.onmember = finishMember;
  // fflate would take padding for a further member. Of the zeros at the end, it needs one at most.
  let used = bytes.length;
  while (used > 0 && bytes[used - 1] === 0) used--;
  const unpadded = bytes.subarray(0, used + 1);
  try {
    for (let at = 0; at < unpadded.length; at += PIECE_BYTES)
      stream.push(unpadded.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= unpadded.length);
  } catch (error) {
    if (error instanceof FieldloomError) throw error;
    throw new FieldloomError('damaged', `the gzip stream is damaged: ${messageOf(error)}.`);
  }
  finishMember(...Array.from({ length: MOST_FINAL_ZEROS + 1 }, (_, zeros) => used + zeros));
  return members.length === 1 ? members[0] : concatBytes(members);
}
