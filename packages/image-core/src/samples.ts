import { FieldloomError, type Image, type Limits, type NumericArray, type SampleType } from '@fieldloom/core';
import { arrayTypes, checkImage, checkSize, describeImage, sampleLayouts } from '@fieldloom/core/internal';

/** An image's sizes and sample type. */
export type Shape = Pick<Image, 'width' | 'height' | 'bands' | 'type'>;

/** Samples with their shape and nothing else. */
export type Raster = Shape & Pick<Image, 'data'>;

/** Every sample type, narrowest first. */
export const sampleTypes = /* @__PURE__ */ Object.keys(sampleLayouts) as readonly SampleType[];

/** Values per sample: 2 if it is complex. */
export function partsOf(type: SampleType): 1 | 2 {
  return sampleLayouts[type].parts;
}

/** Whether a type has double precision. */
export function isDouble(type: SampleType): boolean {
  return sampleLayouts[type].valueType === 'float64';
}

/** The type of a computed result. */
export function floatType(complex: boolean, double: boolean): SampleType {
  return complex ? (double ? 'complex128' : 'complex64') : double ? 'float64' : 'float32';
}

/** Zeros in the given shape, if the limit allows. */
export function createRaster({ width, height, bands, type }: Shape, limits: Limits | undefined): Raster {
  const { valueType, parts } = sampleLayouts[type];
  const length = width * height * bands * parts;
  const what = `a result of ${width} x ${height} x ${bands} ${type} samples`;
  checkSize(length * arrayTypes[valueType].BYTES_PER_ELEMENT, what, limits);
  return { width, height, bands, type, data: new arrayTypes[valueType](length) };
}

/** A view of one band. */
export function bandOf({ width, height, type, data }: Raster, band: number): NumericArray {
  const length = width * height * partsOf(type);
  return data.subarray(band * length, (band + 1) * length);
}

/** The error for data that does not suit an operation. */
export function badInput(reason: string): FieldloomError {
  return new FieldloomError('bad-input', reason);
}

/** Refuses an image that is inconsistent or has no samples. */
export function checkInput(image: Image): void {
  checkImage(image);
  if (image.data.length === 0)
    throw badInput(`the image has ${describeImage(image)}, but at least one sample is needed.`);
}

/** Refuses an empty list, and any image that {@link checkInput} refuses. */
export function checkInputs(images: readonly Image[]): void {
  if (!(images.length > 0)) throw badInput('no images are given, but a list of at least one is needed.');
  images.forEach(checkInput);
}

/** Refuses two images that differ in any of `keys`. `need` says what they must share. */
export function checkAlike(
  [firstName, first]: readonly [string, Image],
  [secondName, second]: readonly [string, Image],
  keys: readonly (keyof Shape)[],
  need: string,
): void {
  if (keys.every((key) => first[key] === second[key])) return;
  const remedy = keys.includes('type') && first.type !== second.type ? ' Use upcast to match the types.' : '';
  throw badInput(
    `${firstName} has ${describeImage(first)} and ${secondName} has ${describeImage(second)}, but they need the same ${need}.${remedy}`,
  );
}
