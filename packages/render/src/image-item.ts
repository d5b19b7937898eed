import { imageToField, statistics, type ArraySelector, type DataArray, type Image } from '@fieldloom/core';
import {
  checkImage,
  checkSize,
  hasPalette,
  hasRgbModel,
  mappedImage,
  matchArray,
  noSuchArray,
  sampleLayouts,
  toScalars,
} from '@fieldloom/core/internal';
import type { Item, Scalars } from './items.js';
import type { Settings } from './options.js';

function magnitudes(image: Image): Image {
  const { values } = toScalars({ name: '', components: 2, values: image.data });
  return { ...image, type: 'float64', data: values };
}

/** Bytes are colours unless a model says otherwise; other samples only if a model says so and none is negative. */
function isColorImage(image: Image): boolean {
  const { bands, type, colorModel, data } = image;
  if (!hasRgbModel(image)) return false;
  if (type === 'uint8') return bands === 3 || (bands === 4 && colorModel !== undefined);
  return bands === 3 && colorModel !== undefined && statistics(data).min >= 0;
}

function toRgba({ width, height, bands, type, data }: Image, { range, limits }: Settings): Uint8ClampedArray {
  const [black, white] = range ?? [0, type === 'uint8' ? 255 : statistics(data).max || 1];
  const count = width * height;
  checkSize(4 * count, 'the colours of the image', limits);
  const rgba = new Uint8ClampedArray(4 * count);
  for (let i = 0; i < count; i++) {
    rgba[4 * i + 3] = bands === 4 ? data[3 * count + i] : 255;
    for (let channel = 0; channel < 3; channel++) {
      const value = data[(bands === 1 ? 0 : channel) * count + i];
      rgba[4 * i + channel] = (255 * (value - black)) / (white - black);
      if (!Number.isFinite(value)) rgba[4 * i + 3] = 0;
    }
  }
  return rgba;
}

/** An image as a layer: colours where it has them, else one band or the magnitude over all. */
export function imageItem(
  source: Image,
  selector: ArraySelector | undefined,
  component: number | undefined,
  settings: Settings,
): Item {
  checkImage(source);
  const mapped = mappedImage(source, settings.limits);
  const isComplex = sampleLayouts[mapped.type].parts === 2;
  const image = isComplex ? magnitudes(mapped) : mapped;
  const field = imageToField(image);
  if (!matchArray(field.nodeArrays, selector)) throw noSuchArray(field.nodeArrays, selector, 'array');

  const named = (array: DataArray, name: string): Scalars => ({ ...array, name, onCells: false });
  const band = (number: number): Scalars => {
    const words = [image.bands > 1 ? `band ${number}` : '', isComplex ? 'magnitude' : ''];
    return named(toScalars(field.nodeArrays[0], number), words.join(' ').trim() || 'value');
  };
  if (component !== undefined || (image.bands === 1 && !hasPalette(source))) {
    const scalars = band(component ?? 0);
    return { field, isImage: true, scalars, curves: () => [scalars] };
  }
  const curves = (): Scalars[] => Array.from({ length: image.bands }, (_, number) => band(number));
  if (hasPalette(source) || (!isComplex && isColorImage(image)))
    return { field, isImage: true, rgba: toRgba(image, settings), curves };
  const scalars = named(toScalars(field.nodeArrays[0]), `magnitude of ${image.bands} bands`);
  return { field, isImage: true, scalars, curves };
}
