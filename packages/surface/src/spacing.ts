import { FieldloomError, type Image, type RunOptions } from '@fieldloom/core';
import { formatNumber, isUsablePixelSize, optionError } from '@fieldloom/core/internal';

/** Options of the functions that measure along the ground. */
export interface SpacingOptions extends RunOptions {
  /** The distance between pixels in the unit of the heights: one number, or x and y. Default: the image's, or 1. */
  readonly pixelSize?: number | readonly number[];
}

/** The distances between columns and between rows. Both are positive. */
export type Spacing = readonly [x: number, y: number];

function givenSpacing(pixelSize: number | readonly number[]): Spacing {
  const sizes = [pixelSize].flat();
  if (![1, 2].includes(sizes.length) || !sizes.every((size) => size > 0 && isUsablePixelSize(size)))
    throw optionError('pixelSize', pixelSize, 'one or two positive numbers');
  return [sizes[0], sizes[1] ?? sizes[0]];
}

function headerSpacing({ pixelSize = [1, 1] }: Image, { onWarning }: RunOptions): Spacing {
  const [x, y] = pixelSize.map((size) => (isUsablePixelSize(size) ? Math.abs(size) : 1));
  if (!pixelSize.every(isUsablePixelSize)) {
    const [found, used] = [pixelSize, [x, y]].map((sizes) =>
      sizes.map((size) => formatNumber(size)).join(' x '),
    );
    onWarning?.({
      code: 'assumed',
      message: `The pixel size in the header, ${found}, is unusable, so ${used} is used. Give the true size with --pixel-size (the pixelSize option).`,
    });
  }
  return [x, y];
}

/**
 * The spacing to measure with, and the image from which results take their header. A usable pixel size stays
 * there even if it is overridden, since it places the image on the ground, perhaps in another unit.
 */
export function resolveSpacing(image: Image, options: SpacingOptions): { spacing: Spacing; source: Image } {
  if (image.locations) {
    throw new FieldloomError(
      'bad-input',
      'the image has explicit locations, but evenly spaced pixels are needed.',
    );
  }
  if (options.pixelSize === undefined) return { spacing: headerSpacing(image, options), source: image };
  const spacing = givenSpacing(options.pixelSize);
  const placed = image.pixelSize?.every(isUsablePixelSize) === true || 'georeference' in image;
  return { spacing, source: placed ? image : { ...image, pixelSize: spacing } };
}
