import {
  FieldloomError,
  statistics,
  type Image,
  type ImageMap,
  type NumericArray,
  type ReadOptions,
  type ReadResult,
  type Warning,
} from '@fieldloom/core';
import { concatBytes, transposeValues, viewOf } from '@fieldloom/core/internal';
import { readChunks } from './chunks.js';
import { INDEXED, parseHeader, type PngHeader } from './header.js';
import { decodeSamples } from './samples.js';

function paletteMap(indices: NumericArray, colors?: Uint8Array, opacities?: Uint8Array): ImageMap {
  if (!colors || colors.length % 3 !== 0)
    throw new FieldloomError('bad-file', 'an indexed PNG needs a PLTE chunk of three bytes per colour.');
  const entries = colors.length / 3;
  const { max } = statistics(indices);
  if (max >= entries)
    throw new FieldloomError(
      'bad-file',
      `a pixel uses colour ${max}, but the palette has ${entries}, from 0.`,
    );
  const columns = opacities ? 4 : 3;
  const data = new Uint8Array(columns * entries).fill(255);
  data.set(transposeValues(colors, entries, 3));
  if (opacities) data.set(opacities.subarray(0, entries), 3 * entries);
  return { scheme: 'shared', type: 'uint8', entries, columns, data, required: true };
}

/** The one grey or RGB colour that a tRNS chunk makes transparent. */
function colorKey(
  chunk: Uint8Array | undefined,
  header: PngHeader,
  warnings: Warning[],
): number[] | undefined {
  if (!chunk || header.colorType === INDEXED) return undefined;
  const { channels, depth } = header;
  if (channels % 2 === 1 && chunk.length === 2 * channels)
    return Array.from({ length: channels }, (_, band) => viewOf(chunk).getUint16(2 * band) % 2 ** depth);
  warnings.push({
    code: 'ignored',
    message: 'The tRNS chunk does not suit the colour type and is not used.',
  });
  return undefined;
}

/** Fills the last band, which starts as zeros, with `opaque` wherever a pixel differs from the key. */
function fillOpacity(data: NumericArray, key: readonly number[], opaque: number): void {
  const pixels = data.length / (key.length + 1);
  const opacity = data.subarray(key.length * pixels);
  key.forEach((value, band) => {
    for (let i = 0; i < pixels; i++) if (data[band * pixels + i] !== value) opacity[i] = opaque;
  });
}

/**
 * Reads a PNG file, with no gamma or colour profile applied. 16-bit samples become int32, a palette
 * becomes a required map, and opacity is the last band.
 *
 * @example
 * const { data: image } = readPng(readFileSync('scan.png'));
 */
export function readPng(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<Image> {
  const warnings: Warning[] = [];
  const chunks = readChunks(bytes, warnings);
  const header = parseHeader(chunks.get('IHDR')?.[0]);
  const { width, height, depth, channels } = header;
  const stream = chunks.get('IDAT');
  if (!stream) throw new FieldloomError('bad-file', 'the PNG file has no IDAT chunk, so no pixels.');
  if (chunks.has('acTL'))
    warnings.push({ code: 'ignored', message: 'The PNG is animated; only its still picture is read.' });

  const transparency = chunks.get('tRNS')?.[0];
  const key = colorKey(transparency, header, warnings);
  const bands = channels + (key ? 1 : 0);
  const data = decodeSamples(concatBytes(stream), header, bands, options.limits);
  const image: Image = { width, height, bands, type: depth === 16 ? 'int32' : 'uint8', data };
  if (header.colorType === INDEXED) {
    const map = paletteMap(data, chunks.get('PLTE')?.[0], transparency);
    return { data: { ...image, map, colorModel: 'rgb' }, warnings };
  }
  if (depth === 1 && !key) return { data: { ...image, type: 'bit' }, warnings };
  const white = 2 ** depth - 1;
  if (key) fillOpacity(data, key, white);
  // Encoders pack 8-bit greys into fewer bits whenever this restores them.
  if (depth < 8) for (let i = 0; i < data.length; i++) data[i] *= 255 / white;
  return { data: channels >= 3 ? { ...image, colorModel: 'rgb' } : image, warnings };
}
