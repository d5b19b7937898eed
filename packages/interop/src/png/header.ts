import { FieldloomError } from '@fieldloom/core';
import { viewOf } from '@fieldloom/core/internal';

/** What the IHDR chunk says. */
export interface PngHeader {
  readonly width: number;
  readonly height: number;
  /** Bits per sample. */
  readonly depth: number;
  readonly colorType: number;
  readonly channels: number;
  readonly interlaced: boolean;
}

/** The colour type whose samples choose palette entries. */
export const INDEXED = 3;
/** Length of the content of an IHDR chunk. */
export const HEADER_BYTES = 13;

const colorTypes: Partial<Record<number, { channels: number; depths: number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** Reads and checks the content of an IHDR chunk. */
export function parseHeader(content: Uint8Array | undefined): PngHeader {
  if (content?.length !== HEADER_BYTES)
    throw new FieldloomError('bad-file', `a PNG file needs an IHDR chunk of ${HEADER_BYTES} bytes.`);
  const [width, height] = [0, 4].map((offset) => viewOf(content).getUint32(offset));
  const [depth, colorType, compression, filter, interlace] = content.subarray(8);
  const layout = colorTypes[colorType];
  if (width === 0 || height === 0)
    throw new FieldloomError('bad-file', `a PNG cannot be empty, but this is ${width} x ${height} pixels.`);
  if (!layout?.depths.includes(depth))
    throw new FieldloomError('bad-file', `PNG has no colour type ${colorType} with ${depth} bits.`);
  if (compression !== 0 || filter !== 0 || interlace > 1) {
    const methods = `compression ${compression}, filter ${filter} and interlace ${interlace}`;
    throw new FieldloomError('bad-file', `the PNG header names ${methods}; only 0, 0 and 0 or 1 exist.`);
  }
  return { width, height, depth, colorType, channels: layout.channels, interlaced: interlace === 1 };
}

/** The content of an IHDR chunk for a picture that is not interlaced. */
export function encodePlainHeader({ width, height, depth, colorType }: PngHeader): Uint8Array {
  const content = new Uint8Array(HEADER_BYTES);
  viewOf(content).setUint32(0, width);
  viewOf(content).setUint32(4, height);
  content.set([depth, colorType], 8);
  return content;
}
