import { FieldloomError, type Image } from '@fieldloom/core';
import { checkInteger, checkSize } from '@fieldloom/core/internal';
import { bandOf, checkHeights, measuredImage, withoutColors } from './heights.js';
import { gateOf, type MaskOptions } from './mask.js';
import { withProfiles } from './profiles.js';
import { resolveSpacing, type SpacingOptions } from './spacing.js';

/** Options of {@link surfaceDistance}. */
export interface SurfaceDistanceOptions extends MaskOptions, SpacingOptions {
  /** The column of the reference pixel. Default: 0. */
  readonly x?: number;
  /** Its row. Default: 0. */
  readonly y?: number;
}

const MASKED = -1;

/**
 * For each pixel, the length of the bilinear surface's profile above the straight line from a reference pixel, in
 * equal steps of at most 0.1 pixel. It is −1 where masked, and NaN where the line meets missing data.
 */
export function surfaceDistance(image: Image, options: SurfaceDistanceOptions = {}): Image {
  checkHeights(image);
  const { width, height, bands } = image;
  const { mask, limits, onProgress, onWarning } = options;
  const x = checkInteger('x', options.x ?? 0, 0);
  const y = checkInteger('y', options.y ?? 0, 0);
  if (x >= width || y >= height) {
    throw new FieldloomError(
      'bad-input',
      `the reference pixel is at x ${x}, y ${y}, but the image has x from 0 to ${width - 1} and y from 0 to ${height - 1}.`,
    );
  }
  const { spacing, source } = resolveSpacing(image, options);
  const result = measuredImage(withoutColors(source), 'the distances', limits);
  checkSize(8 * width * height, 'a band of heights in double precision', limits);
  const heights = new Float64Array(width * height);
  for (let band = 0; band < bands; band++) {
    const gate = gateOf(mask, image, band);
    const distances = bandOf(result, band);
    heights.set(bandOf(image, band));
    for (let i = 0; i < heights.length; i++) if (!Number.isFinite(heights[i])) heights[i] = NaN;
    const noStart = Number.isNaN(heights[y * width + x]);
    if (noStart)
      onWarning?.({
        code: 'empty',
        message: `The reference pixel has no height in band ${band}, so no distance is known.`,
      });
    withProfiles({ heights, width, height, spacing, x, y }, image.type === 'float64', limits, (measure) => {
      for (let row = 0, at = 0; row < height; row++) {
        for (let column = 0; column < width; column++, at++) {
          if (gate[at] === 0) distances[at] = MASKED;
          else if (noStart || Number.isNaN(heights[at])) distances[at] = NaN;
          else if (column !== x || row !== y) distances[at] = measure(column - x, row - y);
        }
        onProgress?.((band * height + row + 1) / (bands * height));
      }
    });
  }
  return result;
}
