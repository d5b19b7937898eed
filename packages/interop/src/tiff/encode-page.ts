import { FieldloomError, statistics, type Image, type WriteOptions } from '@fieldloom/core';
import {
  checkImage,
  describeImage,
  encodeValues,
  hasPalette,
  hasRgbModel,
  mappedImage,
  sampleLayouts,
  transposeValues,
} from '@fieldloom/core/internal';
import { zlibSync } from 'fflate';
import { warnOfLoss } from '../options.js';
import { placeEntries } from './georeference.js';
import { photometrics, sampleFormats, type Entry } from './tags.js';

/** A picture that is ready to be placed in a file. */
export interface EncodedPage {
  /** All tags but those that say where the strips lie. */
  readonly entries: readonly Entry[];
  readonly stripLengths: readonly number[];
  /** The strips, one after another. */
  readonly chunks: readonly Uint8Array[];
}

const STRIP_BYTES = 2 ** 18;

/** The tags of an image's palette, if TIFF can hold it. One transparent entry is held as the no-data value. */
function paletteEntries(image: Image): Entry[] | undefined {
  const { map, type, data } = image;
  if (!map || !hasPalette(image) || type !== 'uint8' || map.entries > 256) return undefined;
  if (map.entries < 256 && statistics(data).max >= map.entries) return undefined;
  const opacities = [...map.data.subarray(3 * map.entries)];
  const key = opacities.indexOf(0);
  if (opacities.some((opacity, entry) => opacity !== 255 && entry !== key)) return undefined;
  const levels = Uint16Array.from({ length: 3 * 256 }, (_, i) =>
    i % 256 < map.entries ? 257 * map.data[((i >> 8) % map.columns) * map.entries + (i % 256)] : 0,
  );
  return key < 0
    ? [['ColorMap', levels]]
    : [
        ['ColorMap', levels],
        ['GdalNoData', String(key)],
      ];
}

function packBits({ width, height, bands, data }: Image): Uint8Array {
  const rowBytes = Math.ceil(width / 8);
  const packed = new Uint8Array(rowBytes * height * bands);
  for (let row = 0; row < height * bands; row++)
    for (let x = 0; x < width; x++)
      if (data[row * width + x]) packed[row * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
  return packed;
}

function sampleFormatOf({ type }: Image): number {
  if (type.startsWith('complex')) return sampleFormats.complexFloat;
  if (type.startsWith('float')) return sampleFormats.float;
  return type.startsWith('int') ? sampleFormats.signed : sampleFormats.unsigned;
}

/** Bands stay apart, so that they need no copy, except colour bytes, which many viewers take only interleaved. */
export function encodePage(source: Image, compress: boolean, options: WriteOptions): EncodedPage {
  checkImage(source);
  const palette = paletteEntries(source);
  const image = palette ? source : mappedImage(source, options.limits);
  const { width, height, bands, type, data, comment } = image;
  if (data.length === 0 || bands > 0xffff)
    throw new FieldloomError(
      'bad-input',
      `a TIFF needs a pixel and 1 to 65535 bands, but this is ${describeImage(image)}.`,
    );
  if (source.map && !palette && !hasPalette(source))
    warnOfLoss(options, "TIFF cannot hold the image's map, so the mapped values are written.");
  if (image.locations) warnOfLoss(options, "TIFF holds the samples without the pixels' locations.");
  if (!hasRgbModel(image) && image.colorModel !== 'generic')
    warnOfLoss(options, `TIFF holds the bands without their colour model, ${image.colorModel}.`);

  const rgb =
    (bands === 3 || bands === 4) &&
    hasRgbModel(image) &&
    (type === 'uint8' || image.colorModel !== undefined);
  const planes = rgb && type === 'uint8' ? 1 : bands;
  const bytes =
    type === 'bit'
      ? packBits(image)
      : encodeValues(transposeValues(data, bands / planes, data.length / (bands / planes)), 'little');
  const rowBytes = bytes.length / planes / height;
  const stripRows = Math.min(Math.ceil(STRIP_BYTES / rowBytes), height);
  const strips: Uint8Array[] = [];
  for (let plane = 0; plane < planes; plane++) {
    for (let top = 0; top < height; top += stripRows) {
      const [start, end] = [top, Math.min(top + stripRows, height)].map(
        (row) => (plane * height + row) * rowBytes,
      );
      strips.push(compress ? zlibSync(bytes.subarray(start, end)) : bytes.subarray(start, end));
    }
  }

  const bits = type === 'bit' ? 1 : 8 * data.BYTES_PER_ELEMENT * sampleLayouts[type].parts;
  const entries: Entry[] = [
    ['ImageWidth', Uint32Array.of(width)],
    ['ImageLength', Uint32Array.of(height)],
    ['BitsPerSample', new Uint16Array(bands).fill(bits)],
    ['Compression', Uint16Array.of(compress ? 8 : 1)],
    [
      'PhotometricInterpretation',
      Uint16Array.of(photometrics[palette ? 'palette' : rgb ? 'rgb' : 'blackIsZero']),
    ],
    ['SamplesPerPixel', Uint16Array.of(bands)],
    ['RowsPerStrip', Uint32Array.of(stripRows)],
    ['PlanarConfiguration', Uint16Array.of(planes > 1 ? 2 : 1)],
    ['SampleFormat', new Uint16Array(bands).fill(sampleFormatOf(image))],
    ...(palette ?? []),
    ...placeEntries(image, options),
  ];
  // 2 marks opacity, and 0 a band with no stated meaning.
  const extras = rgb ? new Uint16Array(bands - 3).fill(2) : new Uint16Array(bands - 1);
  if (extras.length > 0) entries.push(['ExtraSamples', extras]);
  if (type.startsWith('float')) entries.push(['GdalNoData', 'nan']);
  // These descriptions state the layout of the file that they came from, and would mislead a reader of this one.
  if (comment && !/^(ImageJ=|\{"shape":)|<OME[ >]/.test(comment)) entries.push(['ImageDescription', comment]);
  return { entries, stripLengths: strips.map(({ length }) => length), chunks: compress ? strips : [bytes] };
}
