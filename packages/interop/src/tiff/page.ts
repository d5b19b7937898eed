import type { ByteOrder, Image, Limits, ReadResult, Warning } from '@fieldloom/core';
import { arrayTypes, checkSize, counted, oppositeOrder, sampleLayouts } from '@fieldloom/core/internal';
import { joinBlocks, listBlocks } from './blocks.js';
import { JPEG, unsupportedStorage, type Codec } from './codecs.js';
import { withColorModel, withPalette } from './colors.js';
import type { Directory } from './directories.js';
import { readPlace } from './georeference.js';
import { readLayout, type Layout } from './layout.js';
import { fillBlock, markNoData, readNoData } from './no-data.js';
import { decodeSamples, sampleTypeOf } from './samples.js';
import { photometrics, sampleFormats } from './tags.js';

/** GDAL and ImageMagick store 24-bit integers against the file's byte order. */
function sampleOrder({ order }: Directory, { bits, format }: Layout, warnings: Warning[]): ByteOrder {
  if (bits !== 24 || format === sampleFormats.float) return order;
  const message =
    "The 24-bit integers are read as GDAL and ImageMagick write them, against the file's byte order.";
  warnings.push({ code: 'byte-order', message });
  return oppositeOrder(order);
}

function unappliedTags(directory: Directory): Warning[] {
  const messages: string[] = [];
  const orientation = directory.number('Orientation') ?? 1;
  if (orientation !== 1)
    messages.push(`The picture is read as stored, without the turn or flip of Orientation ${orientation}.`);
  if (directory.number('ExtraSamples') === 1)
    messages.push('The colours are multiplied by their opacity, and are read as stored.');
  for (const [role, neutral] of [
    ['scale', 1],
    ['offset', 0],
  ] as const) {
    const value = Number(
      new RegExp(`role="${role}">([^<]+)`).exec(directory.text('GdalMetadata'))?.[1] ?? neutral,
    );
    if (value !== neutral)
      messages.push(
        `The samples are read as stored, without their ${role} of ${value}; gdal_translate -unscale applies it.`,
      );
  }
  return messages.map((message) => ({ code: 'ignored', message }));
}

/** Decodes the picture of one directory. */
export function readPage(
  file: Uint8Array,
  directory: Directory,
  codec: Codec,
  limits: Limits | undefined,
): ReadResult<Image> {
  const layout = readLayout(directory);
  const { width, height, bands, photometric } = layout;
  if (
    photometric === photometrics.yCbCr &&
    (directory.number('Compression') !== JPEG || layout.channels !== 3)
  )
    throw unsupportedStorage('YCbCr other than interleaved JPEG');
  const type = sampleTypeOf(layout);
  const { valueType, parts } = sampleLayouts[type];
  const size = width * height * bands * parts * arrayTypes[valueType].BYTES_PER_ELEMENT;
  checkSize(size, `the declared ${width} x ${height} pixels of ${counted(bands, 'band')}`, limits);

  const warnings = unappliedTags(directory);
  const blocks = listBlocks(file, directory, layout, codec);
  const rows = joinBlocks(blocks, directory, layout, codec, limits);
  const data = decodeSamples(rows, layout, sampleOrder(directory, layout, warnings));
  const stored: Image = { width, height, bands, type, data };
  const noData = readNoData(directory, stored, warnings);
  const absent = blocks.filter(({ stream }) => !stream);
  if (noData !== undefined) for (const block of absent) fillBlock(stored, layout, block, noData);
  else if (absent.length > 0) {
    const message = `The file leaves out ${counted(absent.length, layout.tiled ? 'tile' : 'strip')}, read as 0.`;
    warnings.push({ code: 'assumed', message });
  }

  const image =
    photometric === photometrics.palette
      ? withPalette(stored, directory, layout, noData, limits)
      : withColorModel(markNoData(stored, noData ?? NaN, file, limits), layout, warnings);
  const comment = directory.text('ImageDescription');
  return {
    data: { ...image, ...readPlace(directory, stored, warnings), ...(comment !== '' && { comment }) },
    warnings,
  };
}
