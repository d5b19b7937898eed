import { FieldloomError, type Limits } from '@fieldloom/core';
import { checkSize, messageOf } from '@fieldloom/core/internal';
import type { Codec } from './codecs.js';
import { partOf, type Directory } from './directories.js';
import type { Layout } from './layout.js';
import { rowRestorer } from './predictors.js';

/** A strip or a tile, and the part of the picture that it covers. */
export interface Block {
  readonly name: string;
  /** Absent if the file leaves the block out, as GDAL may where it holds no data. */
  readonly stream?: Uint8Array;
  readonly plane: number;
  readonly left: number;
  readonly top: number;
  readonly rows: number;
}

/** Some writers fill the last strip up to RowsPerStrip. This many such rows are allowed for. */
const SPARE_ROWS = 256;

/** Where the blocks start, and their lengths. Some writers list tiles under the tags of strips. */
export function blockRanges(directory: Directory): { offsets: Float64Array; lengths: Float64Array } {
  const kind = directory.bytes('TileOffsets').length > 0 ? 'Tile' : 'Strip';
  return { offsets: directory.numbers(`${kind}Offsets`), lengths: directory.numbers(`${kind}ByteCounts`) };
}

/** The blocks of a page, each checked against the bytes present. */
export function listBlocks(file: Uint8Array, directory: Directory, layout: Layout, codec: Codec): Block[] {
  const { width, height, blockWidth, blockHeight } = layout;
  const noun = layout.tiled ? 'tile' : 'strip';
  const across = Math.ceil(width / blockWidth);
  const perPlane = across * Math.ceil(height / blockHeight);
  const count = perPlane * layout.planes;
  const { offsets, lengths } = blockRanges(directory);
  const listed = Math.min(offsets.length, lengths.length === 0 && !codec.decode ? count : lengths.length);
  if (listed < count)
    throw new FieldloomError('bad-file', `the TIFF's size needs ${count} ${noun}s, but it lists ${listed}.`);
  return Array.from({ length: count }, (_, index) => {
    const name = `${noun} ${index}`;
    const top = Math.floor((index % perPlane) / across) * blockHeight;
    const rows = Math.min(blockHeight, height - top);
    const block = {
      name,
      plane: Math.floor(index / perPlane),
      left: (index % across) * blockWidth,
      top,
      rows,
    };
    const needed = rows * layout.blockRowBytes;
    const length = lengths.at(index) ?? needed;
    if (offsets[index] === 0 && length === 0) return block;
    if (offsets[index] < 8)
      throw new FieldloomError('bad-file', `${name} of the TIFF lies in the file's header.`);
    if (length * codec.bestRatio < needed) throw cutShort(name, needed, length);
    return { ...block, stream: partOf(file, offsets[index], codec.decode ? length : needed, name) };
  });
}

function cutShort(name: string, needed: number, found: number): FieldloomError {
  const reason = `${name} of the TIFF is cut short: its samples take ${needed} bytes, but it holds ${found}.`;
  return new FieldloomError('truncated', reason);
}

/** Plain strips as one view, if each starts where the last one ends. */
function adjoining(blocks: readonly Block[]): Uint8Array | undefined {
  const first = blocks[0].stream;
  if (!first) return undefined;
  let length = 0;
  for (const { stream } of blocks) {
    if (stream?.byteOffset !== first.byteOffset + length) return undefined;
    length += stream.length;
  }
  return new Uint8Array(first.buffer, first.byteOffset, length);
}

function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}

/** The plain rows of every plane, one after another. A view of the file if they lie that way in it. */
export function joinBlocks(
  blocks: readonly Block[],
  directory: Directory,
  layout: Layout,
  { decode, predicts }: Codec,
  limits: Limits | undefined,
): Uint8Array {
  const { height, rowBytes, blockRowBytes, blockHeight, tiled } = layout;
  const reversed = directory.number('FillOrder') === 2;
  const view = !decode && !tiled && !reversed && adjoining(blocks);
  if (view) return view;

  const blockBytes = blockRowBytes * (tiled ? blockHeight : Math.min(blockHeight, height + SPARE_ROWS));
  checkSize(blockBytes * (tiled ? blocks.length : 1), `the TIFF's ${tiled ? 'tiles' : 'strips'}`, limits);
  const predictor = predicts ? (directory.number('Predictor') ?? 1) : 1;
  const restore = rowRestorer(predictor, layout, directory.order === 'little');
  const scratch = new Uint8Array(decode ? blockBytes : 0);
  const joined = new Uint8Array(rowBytes * height * layout.planes);
  for (const { name, stream, plane, left, top, rows } of blocks) {
    if (!stream) continue;
    let source = reversed ? stream.map(reverseBits) : stream;
    if (decode) {
      try {
        source = scratch.subarray(0, decode(source, scratch, layout));
      } catch (cause) {
        if (cause instanceof FieldloomError) throw cause;
        const reason = `${name} of the TIFF cannot be decompressed: ${messageOf(cause)}.`;
        throw new FieldloomError('damaged', reason, {}, { cause });
      }
      if (source.length < rows * blockRowBytes) throw cutShort(name, rows * blockRowBytes, source.length);
    }
    const indent = (left / layout.blockWidth) * blockRowBytes;
    for (let y = 0; y < rows; y++) {
      const row = source.subarray(y * blockRowBytes, (y + 1) * blockRowBytes);
      restore?.(row);
      joined.set(row.subarray(0, rowBytes - indent), (plane * height + top + y) * rowBytes + indent);
    }
  }
  return joined;
}
