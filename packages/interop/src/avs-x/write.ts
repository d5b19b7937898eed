import { FieldloomError, isImage, type Image, type Warning } from '@fieldloom/core';
import {
  checkImage,
  checkSize,
  copyStrided,
  describeImage,
  optionError,
  viewOf,
} from '@fieldloom/core/internal';
import { warnOfLoss } from '../options.js';
import { toLevels, type WritePngOptions } from '../png/levels.js';
import { imageRaster } from '../png/raster.js';
import { hasUniformAlpha, HEADER_BYTES } from './read.js';

/** Options of {@link writeAvsX}. */
export interface WriteAvsXOptions extends Omit<WritePngOptions, 'bitDepth'> {}

/**
 * Writes an AVS X image. One to four bands are grey, grey with opacity, RGB and RGBA. Integers from 0 to 255
 * stay exact; other data is scaled to its range, with a warning. NaN is transparent.
 *
 * @example
 * writeFileSync('height.x', writeAvsX(image, { range: [0, 4000] }));
 */
export function writeAvsX(image: Image, options: WriteAvsXOptions = {}): Uint8Array {
  const { range, limits } = options;
  if (range && (range.length !== 2 || !range.every(Number.isFinite) || range[0] >= range[1]))
    throw optionError('range', range, 'two finite numbers, the lower first');
  if (!isImage(image))
    throw new FieldloomError('bad-input', 'AVS X needs an image; fieldToImage converts a field.');
  checkImage(image);
  if (image.data.length === 0 || image.map?.columns === 0)
    throw new FieldloomError(
      'bad-input',
      `AVS X needs a sample, but there is none in ${describeImage(image)}.`,
    );
  const count = image.width * image.height;
  checkSize(HEADER_BYTES + 4 * count, 'the AVS X image', limits);
  // The rules are those of an 8-bit PNG, and so are the warnings but for the format's name.
  const onWarning = ({ code, message }: Warning): void =>
    options.onWarning?.({ code, message: message.replace('PNG', 'AVS X') });
  const asPng = { ...options, onWarning, bitDepth: 8 } as const;
  const { channels, samples } = toLevels(imageRaster(image, asPng), asPng);

  const bytes = new Uint8Array(HEADER_BYTES + 4 * count).fill(255);
  viewOf(bytes).setUint32(0, image.width);
  viewOf(bytes).setUint32(4, image.height);
  const pixels = bytes.subarray(HEADER_BYTES);
  for (let color = 0; color < 3; color++)
    copyStrided(samples, channels < 3 ? 0 : color, channels, pixels, 1 + color, 4, count);
  if (channels % 2 === 0) copyStrided(samples, channels - 1, channels, pixels, 0, 4, count);
  if (hasUniformAlpha(pixels, 0))
    warnOfLoss(options, 'Every pixel is transparent, which in AVS X reads as opaque.');
  return bytes;
}
