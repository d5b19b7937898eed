import { FieldloomError, type Limits } from '@fieldloom/core';
import { concatBytes, crc32, limitError, maxBytesOf, messageOf, viewOf } from '@fieldloom/core/internal';
import { Gunzip, gzipSync } from 'fflate';

/** Bytes inflated at a time. They give at most 64 MiB, so a bomb is stopped soon after the limit. */
const PIECE_BYTES = 2 ** 16;

/** Bytes as a gzip file, where there is no zlib. */
export function gzip(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes, { mtime: 0 });
}

/** The content of every member of a gzip file, where there is no zlib. */
export function gunzip(bytes: Uint8Array, limits: Limits | undefined): Uint8Array {
  const members: Uint8Array[] = [];
  let chunks: Uint8Array[] = [];
  let total = 0;
  // fflate reads past each member's checksum without looking at it.
  const finishMember = (end: number): void => {
    const content = concatBytes(chunks);
    if (end < 18 || viewOf(bytes).getUint32(end - 8, true) !== crc32(content))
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
  try {
    for (let at = 0; at < bytes.length; at += PIECE_BYTES)
      stream.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
  } catch (error) {
    if (error instanceof FieldloomError) throw error;
    throw new FieldloomError('damaged', `the gzip stream is damaged: ${messageOf(error)}.`);
  }
  finishMember(bytes.length);
  return members.length === 1 ? members[0] : concatBytes(members);
}
