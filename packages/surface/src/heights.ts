import { FieldloomError, type FloatArray, type Image, type Limits, type NumericArray } from '@fieldloom/core';
import { checkImage, checkSize, describeImage, sampleLayouts } from '@fieldloom/core/internal';

/** Refuses an image whose samples cannot be heights. */
export function checkHeights(image: Image): void {
  checkImage(image);
  if (image.data.length === 0)
    throw new FieldloomError('bad-input', `the image is empty: ${describeImage(image)}.`);
  if (sampleLayouts[image.type].parts === 2) {
    throw new FieldloomError(
      'bad-input',
      `heights must be real, but the image is ${image.type}. Take one part with complex-to-real.`,
    );
  }
  if (image.map?.required) {
    throw new FieldloomError(
      'bad-input',
      'the image has a forced map, so its samples are indices, but heights are needed. Use apply-map first.',
    );
  }
}

/** The samples of one band of a real image, not copied. */
export function bandOf({ width, height, data }: Image, band: number): NumericArray {
  return data.subarray(band * width * height, (band + 1) * width * height);
}

/** An image of zeros for something measured on `image`, with its header: float64 for float64, and else float32. */
export function measuredImage(
  image: Image,
  what: string,
  limits: Limits | undefined,
): Image & { data: FloatArray } {
  const count = image.width * image.height * image.bands;
  const doubles = image.type === 'float64';
  checkSize(count * (doubles ? 8 : 4), what, limits);
  return doubles
    ? { ...image, data: new Float64Array(count) }
    : { ...image, type: 'float32', data: new Float32Array(count) };
}

/** The image without the members that say how its samples stand for colours. */
export function withoutColors(image: Image): Image {
  const plain = { ...image };
  delete plain.map;
  delete plain.colorModel;
  return plain;
}
