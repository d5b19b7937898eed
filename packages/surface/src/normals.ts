import type { FloatArray, Image } from '@fieldloom/core';
import { differentiate, type GradientOptions, type GradientTargets } from './differentiate.js';
import { checkHeights, measuredImage, withoutColors } from './heights.js';
import { wantedOutputs } from './outputs.js';
import { resolveSpacing } from './spacing.js';

/** The images that {@link normals} can give. */
export type NormalsOutput = 'normals' | 'angle';

/** Options of {@link normals}. */
export interface NormalsOptions<Output extends NormalsOutput = NormalsOutput> extends GradientOptions {
  /** The images to compute. Default: both. */
  readonly outputs?: readonly Output[];
}

function normalWriter({ width, height }: Image, target: FloatArray): GradientTargets['onRow'] {
  const pixels = width * height;
  return (alongX, alongY, band, y) => {
    for (let x = 0, at = 3 * band * pixels + y * width; x < width; x++, at++) {
      const dx = alongX[x];
      const dy = alongY[x];
      let length = Math.sqrt(dx * dx + dy * dy + 1);
      if (length === Infinity) length = Math.hypot(dx, dy);
      const scale = length < Infinity ? 1 / length : NaN;
      // Subtracting from 0 avoids a negative zero.
      target[at] = 0 - dx * scale;
      target[at + pixels] = 0 - dy * scale;
      target[at + 2 * pixels] = scale;
    }
  };
}

/**
 * The unit normals (−dz/dx, −dz/dy, 1) / length, as three bands for each band of heights, and their angle from the
 * vertical in degrees. x is the column and y the row, so y runs down. Missing heights give NaN, as in `slope`.
 */
export function normals<Output extends NormalsOutput = NormalsOutput>(
  image: Image,
  options: NormalsOptions<Output> = {},
): Record<Output, Image> {
  checkHeights(image);
  const wanted = wantedOutputs(options.outputs, ['normals', 'angle']);
  const { spacing, source } = resolveSpacing(image, options);
  const plain = withoutColors(source);
  const results = {
    ...(wanted.includes('normals') && {
      normals: measuredImage({ ...plain, bands: 3 * image.bands }, 'the normals', options.limits),
    }),
    ...(wanted.includes('angle') && { angle: measuredImage(plain, 'the angle', options.limits) }),
  };
  const onRow = results.normals && normalWriter(image, results.normals.data);
  differentiate(image, spacing, { slopes: results.angle?.data, onRow }, options);
  return results as Record<NormalsOutput, Image>;
}
