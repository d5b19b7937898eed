import { FieldloomError, type Image, type Limits, type SampleType } from '@fieldloom/core';
import { arrayTypes, checkImage, checkSize, describeImage, sampleLayouts } from '@fieldloom/core/internal';
import type { Direction } from '../format.js';

/** An image seen as signals of equal length. */
export interface SignalSet {
  readonly image: Image;
  readonly count: number;
  readonly length: number;
  /** Whether each signal is one pixel's samples in all bands, rather than one band. */
  readonly inVectors: boolean;
}

/** The signals that an image holds. An image of one band is one signal in either direction. */
export function signalSet(image: Image, direction: Direction): SignalSet {
  checkImage(image);
  if (image.data.length === 0)
    throw new FieldloomError('bad-input', `there are no samples in an image of ${describeImage(image)}.`);
  const pixels = image.width * image.height;
  const inVectors = direction === 'vector' && image.bands > 1;
  return {
    image,
    inVectors,
    count: inVectors ? pixels : image.bands,
    length: inVectors ? image.bands : pixels,
  };
}

/**
 * An empty set of signals of `length` samples, as many as the model has and laid out like them.
 * Bands of a new length are one row, or one column if the model's are.
 */
export function emptySetLike(
  model: Pick<Image, 'width' | 'height'> & Omit<SignalSet, 'image' | 'length'>,
  length: number,
  type: SampleType,
  limits: Limits | undefined,
): SignalSet {
  const { count, inVectors } = model;
  const keepsShape = inVectors || length === model.width * model.height;
  const [width, height] = keepsShape
    ? [model.width, model.height]
    : model.width === 1 && model.height > 1
      ? [1, length]
      : [length, 1];
  const { valueType, parts } = sampleLayouts[type];
  checkSize(
    count * length * parts * arrayTypes[valueType].BYTES_PER_ELEMENT,
    `${count} x ${length} samples of ${type}`,
    limits,
  );
  const data = new arrayTypes[valueType](count * length * parts);
  return {
    image: { width, height, bands: inVectors ? length : count, type, data },
    count,
    length,
    inVectors,
  };
}
