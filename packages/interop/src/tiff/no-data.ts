import type { Image, Limits, NumericArray, Warning } from '@fieldloom/core';
import { arrayTypes, checkSize, quote, sampleLayouts } from '@fieldloom/core/internal';
import type { Block } from './blocks.js';
import type { Directory } from './directories.js';
import type { Layout } from './layout.js';

const LARGEST_FLOAT32 = 2 ** 128 - 2 ** 104;

/** The value that marks a cell without data, as the samples hold it. */
export function readNoData(directory: Directory, { type }: Image, warnings: Warning[]): number | undefined {
  const text = directory.text('GdalNoData').trim();
  if (text === '') return undefined;
  if (/nan|#ind/i.test(text)) return NaN;
  const value = Number(text.replace(/(1\.#)?inf(inity)?$/i, 'Infinity').replace(',', '.'));
  if (Number.isNaN(value)) {
    warnings.push({
      code: 'ignored',
      message: `The no-data value ${quote(text)} is not a number, and is ignored.`,
    });
    return undefined;
  }
  if (sampleLayouts[type].valueType !== 'float32') return value;
  // The ends of float32's range are often given to six digits.
  const atEnd = Math.abs(Math.abs(value) / LARGEST_FLOAT32 - 1) < 2e-6;
  return atEnd ? Math.sign(value) * LARGEST_FLOAT32 : Math.fround(value);
}

/** Gives the pixels of a block the same value, in place. */
export function fillBlock(
  { data, type }: Image,
  layout: Layout,
  { plane, left, top, rows }: Block,
  value: number,
): void {
  const { width, height, channels } = layout;
  const { parts } = sampleLayouts[type];
  const right = Math.min(left + layout.blockWidth, width);
  for (let band = plane; band < plane + channels; band++) {
    for (let row = band * height + top; row < band * height + top + rows; row++)
      data.fill(value, (row * width + left) * parts, (row * width + right) * parts);
  }
}

function replaceByNaN(data: NumericArray, value: number, first: number): void {
  for (let i = first; i < data.length; i++) if (data[i] === value) data[i] = NaN;
}

/** The image with NaN for `noData`. Its samples are changed in place unless they are a view of `file`. */
export function markNoData(
  image: Image,
  noData: number,
  file: Uint8Array,
  limits: Limits | undefined,
): Image {
  const first = Number.isNaN(noData) ? -1 : image.data.indexOf(noData);
  if (first < 0) return image;
  if (sampleLayouts[image.type].parts === 2) {
    const data = image.data.slice();
    for (let i = 0; i < data.length; i += 2) if (data[i] === noData) data.fill(NaN, i, i + 2);
    return { ...image, data };
  }
  const exact =
    image.type === 'int32'
      ? image.data.every((value) => Math.fround(value) === value || value === noData)
      : image.type !== 'float64';
  const type = exact ? 'float32' : 'float64';
  checkSize(
    image.data.length * arrayTypes[type].BYTES_PER_ELEMENT,
    'the samples with NaN for no data',
    limits,
  );
  const data =
    type === image.type && image.data.buffer !== file.buffer ? image.data : new arrayTypes[type](image.data);
  if (image.type !== 'int32') replaceByNaN(data, noData, first);
  // Rounded to float32, the marker could equal a real sample.
  else for (let i = first; i < data.length; i++) if (image.data[i] === noData) data[i] = NaN;
  return { ...image, type, data };
}
