import { FieldloomError, type Limits, type NumericArray } from '@fieldloom/core';
import { checkSize, concatBytes, copyStrided, messageOf } from '@fieldloom/core/internal';
import { decode } from 'fast-png';
import { checkInflatedSize, inflateInto } from '../inflate.js';
import { chunkStart, encodeChunk, SIGNATURE } from './chunks.js';
import { encodePlainHeader, type PngHeader } from './header.js';

/** First column, first row, column step and row step of each pass of an interlaced picture. */
const adam7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

const STORED_BLOCK_BYTES = 65535;

function rowBytes({ width, channels, depth }: PngHeader): number {
  return Math.ceil((width * channels * depth) / 8);
}

/** Each row starts with a byte that names its filter. */
function filteredBytes(header: PngHeader): number {
  return header.height * (1 + rowBytes(header));
}

function unpack(packed: NumericArray, header: PngHeader): Uint8Array {
  const { width, height, depth } = header;
  const samples = new Uint8Array(width * height);
  const stride = rowBytes(header);
  const mask = (1 << depth) - 1;
  for (let y = 0; y < height; y++) {
    for (let x = 0, bit = 0; x < width; x++, bit += depth)
      samples[y * width + x] = (packed[y * stride + (bit >>> 3)] >> (8 - depth - (bit & 7))) & mask;
  }
  return samples;
}

/** A PNG file around filtered rows, in deflate's uncompressed blocks. The checksums of its data stay 0. */
function plainFile(rows: Uint8Array, header: PngHeader): Uint8Array {
  const parts = [Uint8Array.from(SIGNATURE), encodeChunk('IHDR', encodePlainHeader(header))];
  parts.push(encodeChunk('IDAT', Uint8Array.of(0x78, 0x01))); // A zlib header.
  for (let at = 0; at < rows.length; at += STORED_BLOCK_BYTES) {
    const block = rows.subarray(at, at + STORED_BLOCK_BYTES);
    const { length } = block;
    const last = at + length === rows.length ? 1 : 0;
    const blockHeader = Uint8Array.of(last, length, length >> 8, ~length, ~length >> 8);
    parts.push(chunkStart('IDAT', blockHeader.length + length), blockHeader, block, new Uint8Array(4));
  }
  parts.push(encodeChunk('IDAT', new Uint8Array(4)), encodeChunk('IEND', new Uint8Array()));
  return concatBytes(parts);
}

/**
 * The samples of one pass, pixel after pixel. fast-png inflates without bound, takes short data as zeros
 * and misplaces interlaced pixels of under 8 bits. So it gets each pass as a plain picture, already inflated.
 */
function decodePass(rows: Uint8Array, header: PngHeader): NumericArray {
  let samples: NumericArray;
  try {
    samples = decode(plainFile(rows, header)).data as NumericArray;
  } catch (cause) {
    const reason = `the rows of the PNG cannot be decoded: ${messageOf(cause).toLowerCase()}.`;
    throw new FieldloomError('bad-file', reason, {}, { cause });
  }
  return header.depth < 8 ? unpack(samples, header) : samples;
}

/** The samples as stored, band after band, in an array of `bands` bands. Bands past the file's own are zeros. */
export function decodeSamples(
  stream: Uint8Array,
  header: PngHeader,
  bands: number,
  limits: Limits | undefined,
): Uint8Array | Int32Array {
  const { width, height, channels } = header;
  const Samples = header.depth === 16 ? Int32Array : Uint8Array;
  const count = width * height * bands;
  checkSize(count * Samples.BYTES_PER_ELEMENT, `the declared ${width} x ${height} pixels`, limits);
  const passes = (header.interlaced ? adam7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const size = { width: Math.ceil((width - left) / across), height: Math.ceil((height - top) / down) };
      return { ...header, ...size, left, top, across, down };
    })
    .filter((pass) => pass.width > 0 && pass.height > 0);
  const total = passes.reduce((sum, pass) => sum + filteredBytes(pass), 0);
  checkInflatedSize(stream.length, total, "the PNG's pixel data");
  let rows = new Uint8Array(total);
  inflateInto(rows, stream, "the PNG's pixel data");

  const samples = new Samples(count);
  for (const pass of passes) {
    const source = decodePass(rows.subarray(0, filteredBytes(pass)), pass);
    rows = rows.subarray(filteredBytes(pass));
    for (let y = 0; y < pass.height; y++) {
      for (let band = 0; band < channels; band++) {
        const to = (band * height + pass.top + y * pass.down) * width + pass.left;
        copyStrided(source, y * pass.width * channels + band, channels, samples, to, pass.across, pass.width);
      }
    }
  }
  return samples;
}
