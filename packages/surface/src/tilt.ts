import { FieldloomError, type Image } from '@fieldloom/core';
import {
  arrayTypes,
  checkFinite,
  checkSize,
  integerRanges,
  roundAndSaturate,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { checkHeights } from './heights.js';
import { fitBand, type CentredPlane } from './least-squares.js';
import { gateOf, type MaskOptions } from './mask.js';

/** Options of {@link addTilt}. */
export interface AddTiltOptions extends MaskOptions {
  /** The rise from one column to the next. Default: 0. */
  readonly xSlope?: number;
  /** The rise from one row to the next, downwards. Default: 0. */
  readonly ySlope?: number;
}

/** Options of {@link removeTilt}. */
export interface RemoveTiltOptions extends MaskOptions {
  /** Subtract the whole plane, which leaves a mean of zero. */
  readonly removeMean?: boolean;
}

/** The plane with these slopes that is zero at the middle of the image. */
function tiltOf({ width, height }: Image, a: number, b: number): CentredPlane {
  return { a, b, centreX: (width - 1) / 2, centreY: (height - 1) / 2, level: 0 };
}

/** Subtracts a plane from each band, where the mask allows. */
function subtractPlanes(
  image: Image,
  { mask, limits, onProgress }: MaskOptions,
  planeOf: (band: number, gate: Uint8Array) => CentredPlane,
): Image {
  checkHeights(image);
  if (image.type === 'bit') {
    throw new FieldloomError(
      'bad-input',
      'bit samples cannot hold a tilt; uint8 or a wider type is needed. Use convert-type first.',
    );
  }
  const { width, height, bands } = image;
  const type = valueTypeOf(image.data);
  const range = integerRanges[type];
  checkSize(image.data.byteLength, 'the result', limits);
  const data = new arrayTypes[type](image.data.length);
  const row = new Float64Array(width);
  for (let band = 0; band < bands; band++) {
    const gate = gateOf(mask, image, band);
    const { a, b, centreX, centreY, level } = planeOf(band, gate);
    for (let y = 0; y < height; y++) {
      const start = (band * height + y) * width;
      const rowRise = b * (y - centreY);
      row.set(image.data.subarray(start, start + width));
      for (let x = 0; x < width; x++) {
        if (gate[y * width + x] !== 0) row[x] = row[x] - level - (a * (x - centreX) + rowRise);
      }
      if (range) roundAndSaturate(row, range);
      data.set(row, start);
    }
    onProgress?.((band + 1) / bands);
  }
  return { ...image, data };
}

/** Adds to every band a plane that is zero at the image's centre. The type is kept: integers round and saturate. */
export function addTilt(image: Image, options: AddTiltOptions = {}): Image {
  const xSlope = checkFinite('xSlope', options.xSlope ?? 0);
  const ySlope = checkFinite('ySlope', options.ySlope ?? 0);
  return subtractPlanes(image, options, () => tiltOf(image, -xSlope, -ySlope));
}

/**
 * Levels each band about the image's centre by its own least-squares plane. Masked pixels are neither fitted nor
 * changed. The type is kept: integers round and saturate.
 */
export function removeTilt(image: Image, options: RemoveTiltOptions = {}): Image {
  const { removeMean, onWarning } = options;
  const levelled = subtractPlanes(image, options, (band, gate) => {
    const plane = fitBand(image, band, gate, options);
    if (plane) return removeMean ? plane : tiltOf(image, plane.a, plane.b);
    onWarning?.({
      code: 'ignored',
      message: `Every pixel of band ${band} is missing or masked, so the band is unchanged.`,
    });
    return tiltOf(image, 0, 0);
  });
  if (removeMean && image.type === 'uint8')
    onWarning?.({
      code: 'lossy',
      message:
        'The type is uint8, so values below the plane become 0. Convert to a signed type first to keep them.',
    });
  return levelled;
}
