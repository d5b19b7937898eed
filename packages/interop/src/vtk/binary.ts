import { FieldloomError, type ByteOrder, type Limits } from '@fieldloom/core';
import { checkSize, quote, viewOf } from '@fieldloom/core/internal';
import { checkInflatedSize, inflateInto } from '../inflate.js';
import { choiceOf } from './attributes.js';
import type { ByteSource } from './byte-sources.js';
import type { XmlElement } from './xml.js';

/** How a file stores its binary arrays. */
export interface BinaryLayout {
  readonly order: ByteOrder;
  /** Bytes of each size in an array's header. */
  readonly sizeBytes: 4 | 8;
  readonly compressor: string | undefined;
}

/** The sizes that precede an array's bytes. */
export interface BlockHeader {
  /** Bytes of values in all. */
  readonly total: number;
  /** Bytes that follow the header. */
  readonly stored: number;
  /** For compressed data: the bytes of values in a full block, and each block's stored size. */
  readonly blocks?: { readonly size: number; readonly stored: readonly number[] };
}

/** The one compressor that is read and written. */
export const ZLIB_COMPRESSOR = 'vtkZLibDataCompressor';

/** The layout that the root element declares. */
export function binaryLayout(root: XmlElement): BinaryLayout {
  return {
    order: choiceOf(root, 'byte_order', ['LittleEndian', 'BigEndian']) === 'BigEndian' ? 'big' : 'little',
    sizeBytes: choiceOf(root, 'header_type', ['UInt32', 'UInt64', 'Int32', 'Int64']).endsWith('64') ? 8 : 4,
    compressor: root.attributes.get('compressor') || undefined,
  };
}

function readSizes(take: ByteSource, count: number, { order, sizeBytes }: BinaryLayout): number[] {
  const view = viewOf(take(count * sizeBytes));
  const little = order === 'little';
  return Array.from({ length: count }, (_, i) =>
    sizeBytes === 4 ? view.getUint32(4 * i, little) : Number(view.getBigUint64(8 * i, little)),
  );
}

/** Reads the header of an array. */
export function readBlockHeader(take: ByteSource, layout: BinaryLayout): BlockHeader {
  const { compressor } = layout;
  if (!compressor) {
    const [total] = readSizes(take, 1, layout);
    return { total, stored: total };
  }
  if (compressor !== ZLIB_COMPRESSOR) {
    const method = /^vtk(LZ4|LZMA)DataCompressor$/.exec(compressor)?.[1] ?? quote(compressor);
    const reason = `the arrays are compressed with ${method}, which is not read. Save the file with zlib or no compression.`;
    throw new FieldloomError('unsupported', reason);
  }
  // A last size of 0 stands for a full block.
  const [count, size, lastSize] = readSizes(take, 3, layout);
  const stored = readSizes(take, count, layout);
  return {
    total: count === 0 ? 0 : (count - 1) * size + (lastSize || size),
    stored: stored.reduce((sum, length) => sum + length, 0),
    blocks: { size, stored },
  };
}

/** zlib's checksum, which fflate does not verify. */
function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521) {
    // Over this many bytes the sums stay within 31 bits.
    for (const end = Math.min(at + 2048, bytes.length); at < end; at++) {
      low = (low + bytes[at]) | 0;
      high = (high + low) | 0;
    }
  }
  return (high << 16) | low;
}

/** The bytes of the values that follow a header, decompressed. */
export function readBlocks(take: ByteSource, header: BlockHeader, what: string, limits?: Limits): Uint8Array {
  const { total, blocks } = header;
  checkSize(total, what, limits);
  const stored = take(header.stored);
  if (!blocks) return stored;
  checkInflatedSize(stored.length, total, what);
  const bytes = new Uint8Array(total);
  let at = 0;
  blocks.stored.forEach((length, i) => {
    const stream = stored.subarray(at, (at += length));
    const block = bytes.subarray(
      i * blocks.size,
      i + 1 < blocks.stored.length ? (i + 1) * blocks.size : total,
    );
    inflateInto(block, stream, what);
    if (length < 4 || adler32(block) !== viewOf(stream).getInt32(length - 4))
      throw new FieldloomError('damaged', `compressed block ${i} of ${what} fails its checksum.`);
  });
  return bytes;
}
