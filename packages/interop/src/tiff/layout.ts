import { FieldloomError } from '@fieldloom/core';
import type { Directory } from './directories.js';
import { photometrics, sampleFormats, type Tag } from './tags.js';

/** How the samples of a page are stored. A block is a strip or a tile. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  /** Bits per sample; both parts of a complex one. */
  readonly bits: number;
  readonly format: number;
  readonly photometric: number;
  /** 1 if the bands are interleaved, else their number. */
  readonly planes: number;
  /** Samples per pixel in one plane. */
  readonly channels: number;
  /** Bytes in a row of one plane. */
  readonly rowBytes: number;
  readonly tiled: boolean;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly blockRowBytes: number;
}

function positive(directory: Directory, tag: Tag, fallback?: number): number {
  const value = directory.number(tag) ?? fallback;
  if (value !== undefined && Number.isInteger(value) && value > 0) return value;
  const reason = `the TIFF's ${tag} must be a whole number of at least 1, but is ${value ?? 'missing'}.`;
  throw new FieldloomError('bad-file', reason);
}

function sameForAllBands(directory: Directory, tag: Tag): number {
  const values = new Set(directory.numbers(tag));
  if (values.size <= 1) return positive(directory, tag, 1);
  const reason = `the TIFF's bands differ in ${tag} (${[...values].slice(0, 8).join(', ')}); one type for all is needed.`;
  throw new FieldloomError('unsupported', reason);
}

function isKnownType(format: number, bits: number): boolean {
  if (format === sampleFormats.float) return [16, 24, 32, 64].includes(bits);
  if (format === sampleFormats.complexSigned) return bits === 32 || bits === 64;
  if (format === sampleFormats.complexFloat) return bits === 64 || bits === 128;
  return format <= sampleFormats.signed && (bits <= 32 || bits === 64);
}

/** Reads and checks the tags that say how samples are stored. */
export function readLayout(directory: Directory): Layout {
  const width = positive(directory, 'ImageWidth');
  const height = positive(directory, 'ImageLength');
  const bands = positive(directory, 'SamplesPerPixel', 1);
  const bits = sameForAllBands(directory, 'BitsPerSample');
  const declared = sameForAllBands(directory, 'SampleFormat');
  const format = declared === sampleFormats.untyped ? sampleFormats.unsigned : declared;
  if (!isKnownType(format, bits))
    throw new FieldloomError(
      'unsupported',
      `TIFF samples of ${bits} bits in SampleFormat ${format} cannot be read.`,
    );
  const planes = directory.number('PlanarConfiguration') === 2 ? bands : 1;
  const channels = bands / planes;
  const tiled = directory.number('TileWidth') !== undefined;
  const blockWidth = tiled ? positive(directory, 'TileWidth') : width;
  if (tiled && (blockWidth * channels * bits) % 8 !== 0)
    throw new FieldloomError(
      'bad-file',
      `a TIFF's TileWidth must be a multiple of 16, but is ${blockWidth}.`,
    );
  return {
    width,
    height,
    bands,
    bits,
    format,
    photometric: directory.number('PhotometricInterpretation') ?? photometrics.blackIsZero,
    planes,
    channels,
    rowBytes: Math.ceil((width * channels * bits) / 8),
    tiled,
    blockWidth,
    blockHeight: positive(directory, tiled ? 'TileLength' : 'RowsPerStrip', tiled ? undefined : height),
    blockRowBytes: Math.ceil((blockWidth * channels * bits) / 8),
  };
}
