import { FieldloomError, type Image, type ImageMap, type Limits, type Warning } from '@fieldloom/core';
import { checkSize, mappedImage } from '@fieldloom/core/internal';
import type { Directory } from './directories.js';
import type { Layout } from './layout.js';
import { photometrics, sampleFormats } from './tags.js';

/** The palette as bytes. The entry for no data, if there is one, is transparent. */
function readPalette(directory: Directory, { bits, format }: Layout, noData: number | undefined): ImageMap {
  const levels = directory.numbers('ColorMap');
  const entries = 2 ** bits;
  if (levels.length !== 3 * entries || format !== sampleFormats.unsigned) {
    const reason = `a TIFF palette needs unsigned samples and ${3 * entries} ColorMap values, but this has SampleFormat ${format} and ${levels.length}.`;
    throw new FieldloomError('bad-file', reason);
  }
  const keyed = noData !== undefined && Number.isInteger(noData) && noData >= 0 && noData < entries;
  const columns = keyed ? 4 : 3;
  const data = new Uint8Array(columns * entries).fill(255);
  // Levels go up to 65535, but some writers store bytes.
  data.set(levels.some((level) => level > 255) ? levels.map((level) => level >> 8) : levels);
  if (keyed) data[3 * entries + noData] = 0;
  return { scheme: 'shared', type: 'uint8', entries, columns, data, required: true };
}

/** Indices with their palette; or, if a band of opacity follows them, red, green, blue and opacity. */
export function withPalette(
  image: Image,
  directory: Directory,
  layout: Layout,
  noData: number | undefined,
  limits: Limits | undefined,
): Image {
  const { width, height, bands, type } = image;
  const map = readPalette(directory, layout, bands === 1 ? noData : undefined);
  const pixels = width * height;
  const indices = {
    ...image,
    bands: 1,
    data: image.data.subarray(0, pixels),
    map,
    colorModel: 'rgb',
  } as const;
  if (bands === 1) return type === 'bit' ? { ...indices, type: 'uint8' } : indices;
  checkSize(pixels * (bands + 2), 'the colours', limits);
  const colors = mappedImage(indices, limits);
  const data = new Uint8Array(pixels * (bands + 2));
  data.set(colors.data);
  const scale = 255 / (map.entries - 1);
  for (let i = pixels; i < image.data.length; i++) data[2 * pixels + i] = Math.round(image.data[i] * scale);
  return { ...colors, bands: bands + 2, data };
}

/** The image with 0 for black, and with its colour model. */
export function withColorModel(
  image: Image,
  { photometric, format, bits }: Layout,
  warnings: Warning[],
): Image {
  if (photometric === photometrics.blackIsZero)
    return image.bands >= 3 ? { ...image, colorModel: 'generic' } : image;
  if (photometric === photometrics.rgb || photometric === photometrics.yCbCr)
    return image.bands >= 3 ? { ...image, colorModel: 'rgb' } : image;
  const white = 2 ** bits - 1;
  if (photometric === photometrics.whiteIsZero && format === sampleFormats.unsigned && bits <= 32) {
    const data = image.data.slice();
    for (let i = 0; i < image.width * image.height; i++) data[i] = white - data[i];
    return { ...image, data };
  }
  const meaning =
    { 0: 'white-is-zero', 5: 'CMYK', 8: 'CIE L*a*b*' }[photometric] ?? `of colour space ${photometric}`;
  warnings.push({ code: 'ignored', message: `The samples are ${meaning}, and are read as stored.` });
  return image.bands >= 3 ? { ...image, colorModel: 'generic' } : image;
}
