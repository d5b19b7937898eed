import { viewOf } from '@fieldloom/core/internal';

/** How a block's values are arranged before deflate. */
export interface Filter {
  /** Whether they are split into a part for each byte of a value. If not, they form one part. */
  readonly shuffled: boolean;
  /** How many places back lies the value that is subtracted from each; 0 for none. */
  readonly lag: number;
}

/** What a block says of itself. */
export interface BlockHeader extends Filter {
  /** Values in the block. */
  readonly count: number;
  /** The CRC-32 of the values' little-endian bytes. */
  readonly checksum: number;
}

/** The length of a block's header. */
export const BLOCK_HEADER_BYTES = 12;

/** The largest lag that a header holds. */
export const MAX_LAG = 0xffff;

/** The header of a block, followed by the stored length of each part. */
export function encodeBlockHeader(header: BlockHeader, parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(BLOCK_HEADER_BYTES + 4 * parts.length);
  const view = viewOf(bytes);
  view.setUint32(0, header.count, true);
  view.setUint16(4, +header.shuffled, true);
  view.setUint16(6, header.lag, true);
  view.setUint32(8, header.checksum, true);
  parts.forEach(({ length }, i) => view.setUint32(BLOCK_HEADER_BYTES + 4 * i, length, true));
  return bytes;
}

/** The header at `offset`, or undefined if it is cut short or has no meaning. */
export function decodeBlockHeader(view: DataView, offset: number): BlockHeader | undefined {
  if (offset + BLOCK_HEADER_BYTES > view.byteLength) return undefined;
  const count = view.getUint32(offset, true);
  const layout = view.getUint16(offset + 4, true);
  const lag = view.getUint16(offset + 6, true);
  if (count === 0 || layout > 1 || (layout === 0 && lag > 0)) return undefined;
  return { count, shuffled: layout === 1, lag, checksum: view.getUint32(offset + 8, true) };
}
