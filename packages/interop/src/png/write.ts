import { FieldloomError, isImage, statistics, type Field, type Image, type ImageMap } from '@fieldloom/core';
import {
  checkChoice,
  checkImage,
  concatBytes,
  describeImage,
  hasPalette,
  optionError,
} from '@fieldloom/core/internal';
import { encode } from 'fast-png';
import { CHUNK_OVERHEAD, encodeChunk, SIGNATURE } from './chunks.js';
import { HEADER_BYTES } from './header.js';
import { toLevels, type WritePngOptions } from './levels.js';
import { fieldRaster, imageRaster, type Raster } from './raster.js';

function encodeIndexed(
  { width, height, data: indices }: Image,
  { entries, columns, data }: ImageMap,
): Uint8Array {
  const palette = Array.from({ length: entries }, (_, entry) =>
    [0, 1, 2].map((column) => data[(column % columns) * entries + entry]),
  );
  const file = encode({ width, height, channels: 1, depth: 8, data: indices as Uint8Array, palette });
  if (columns < 4) return file;
  // fast-png gives opacities to the wrong entries, so their chunk is put in here, after IHDR and PLTE.
  const at = SIGNATURE.length + 2 * CHUNK_OVERHEAD + HEADER_BYTES + 3 * entries;
  const opacities = encodeChunk('tRNS', data.subarray(3 * entries) as Uint8Array);
  return concatBytes([file.subarray(0, at), opacities, file.subarray(at)]);
}

function encodeRaster(raster: Raster, options: WritePngOptions): Uint8Array {
  const { width, height, channels, samples: data } = toLevels(raster, options);
  return encode({ width, height, channels, depth: data.BYTES_PER_ELEMENT === 2 ? 16 : 8, data });
}

/**
 * Writes a PNG file, pixel for pixel, with the first row at the top. Integers from 0 to 65535 stay exact;
 * other data is scaled to its range, with a warning. NaN is transparent.
 *
 * @example
 * writeFileSync('height.png', writePng(image, { bitDepth: 16, range: [0, 4000] }));
 */
export function writePng(data: Image | Field, options: WritePngOptions = {}): Uint8Array {
  const { bitDepth, range } = options;
  if (bitDepth !== undefined) checkChoice('bitDepth', bitDepth, [8, 16]);
  if (range !== undefined && !(range.length === 2 && range.every(Number.isFinite) && range[0] < range[1]))
    throw optionError('range', range, 'two finite numbers, the lower first');
  if (!isImage(data)) return encodeRaster(fieldRaster(data, options), options);

  checkImage(data);
  if (data.data.length === 0 || data.map?.columns === 0)
    throw new FieldloomError(
      'bad-input',
      `a PNG needs a sample, but there is none in ${describeImage(data)}.`,
    );
  const { map } = data;
  if (!map || !hasPalette(data)) return encodeRaster(imageRaster(data, options), options);
  const indexable = data.data.BYTES_PER_ELEMENT === 1 && map.entries <= 256 && bitDepth !== 16 && !range;
  if (indexable && statistics(data.data).max < map.entries) return encodeIndexed(data, map);
  // A palette holds colours, not measurements, so 16 bits must not darken them.
  const colors = bitDepth === 16 ? { ...options, range: range ?? ([0, 255] as const) } : options;
  return encodeRaster(imageRaster(data, options), colors);
}
