import { FieldloomError, type Limits, type NumericArray } from '@fieldloom/core';
import {
  arrayTypes,
  BEST_DEFLATE_RATIO,
  checkSize,
  crc32,
  decodeValues,
  hostByteOrder,
  viewOf,
} from '@fieldloom/core/internal';
import { inflateSync } from 'fflate';
import { BLOCK_HEADER_BYTES, decodeBlockHeader, type BlockHeader } from './block-header.js';
import type { PackedArray } from './packed-field.js';
import { planeCodecs } from './planes.js';

/** The most bytes of values that the format allows in a block. It bounds the room needed for planes. */
const MAX_BLOCK_BYTES = 2 ** 24;

function damaged(what: string, reason: string): FieldloomError {
  return new FieldloomError('damaged', `${what} is damaged: ${reason}.`);
}

/** The blocks of an array, each checked against the bytes present. Nothing is inflated. */
function* blocksOf(
  { type, blocks }: PackedArray,
  what: string,
): Generator<BlockHeader & { parts: Uint8Array[] }> {
  const size = arrayTypes[type].BYTES_PER_ELEMENT;
  const view = viewOf(blocks);
  for (let at = 0; at < blocks.length;) {
    const header = decodeBlockHeader(view, at);
    if (!header || header.count * size > MAX_BLOCK_BYTES) throw damaged(what, 'a block has no valid header');
    const partCount = header.shuffled ? size : 1;
    const partBytes = (header.count * size) / partCount;
    const lengthsAt = at + BLOCK_HEADER_BYTES;
    const parts: Uint8Array[] = [];
    at = lengthsAt + 4 * partCount;
    for (let i = 0; i < partCount; i++) {
      const length = at <= blocks.length ? view.getUint32(lengthsAt + 4 * i, true) : 0;
      if (at + length > blocks.length) throw damaged(what, 'a block runs past the end');
      if (length > partBytes || length * BEST_DEFLATE_RATIO < partBytes)
        throw damaged(what, `${length} stored bytes cannot stand for the ${partBytes} that are declared`);
      parts.push(blocks.subarray(at, (at += length)));
    }
    yield { ...header, parts };
  }
}

/** Refuses an array that is past the limit, or whose blocks do not hold what it declares. Nothing is inflated. */
export function checkPackedArray(array: PackedArray, what: string, limits: Limits | undefined): void {
  checkSize(array.count * arrayTypes[array.type].BYTES_PER_ELEMENT, what, limits);
  let count = 0;
  for (const block of blocksOf(array, what)) count += block.count;
  if (count !== array.count) throw damaged(what, `its blocks hold ${count} values, not ${array.count}`);
}

/** Whether a part filled `target`. Whatever it holds beyond that is never inflated. */
function expand(part: Uint8Array, target: Uint8Array): boolean {
  if (part.length === target.length) {
    target.set(part);
    return true;
  }
  try {
    return inflateSync(part, { out: target }).length === target.length;
  } catch {
    return false;
  }
}

/** The values of an array that has passed {@link checkPackedArray}. `onBlock` is told the bytes of each block done. */
export function unpackArray(
  array: PackedArray,
  what: string,
  onBlock?: (bytes: number) => void,
): NumericArray {
  const { type, count } = array;
  const size = arrayTypes[type].BYTES_PER_ELEMENT;
  const values = new arrayTypes[type](count);
  let room = new Uint8Array(0);
  let at = 0;
  for (const block of blocksOf(array, what)) {
    const bytes = new Uint8Array(values.buffer, at * size, block.count * size);
    if (block.shuffled && room.length < bytes.length) room = new Uint8Array(bytes.length);
    const target = block.shuffled ? room.subarray(0, bytes.length) : bytes;
    const partBytes = bytes.length / block.parts.length;
    if (!block.parts.every((part, i) => expand(part, target.subarray(i * partBytes, (i + 1) * partBytes))))
      throw damaged(what, `the block that starts at value ${at} cannot be inflated`);
    if (block.shuffled) planeCodecs[size].join(target, block.lag, bytes);
    if (crc32(bytes) !== block.checksum)
      throw damaged(what, `the block that starts at value ${at} fails its checksum`);
    if (hostByteOrder === 'big') values.set(decodeValues(bytes, type, block.count, 'little'), at);
    at += block.count;
    onBlock?.(bytes.length);
  }
  return values;
}
