import {
  FieldloomError,
  fieldToImage,
  imageToField,
  isImage,
  type Field,
  type Image,
  type RunOptions,
} from '@fieldloom/core';
import type { Product } from './format.js';
import type { Data, PortKind } from './module.js';

/** Data as a field. */
export function asField(data: Data): Field {
  return isImage(data) ? imageToField(data) : data;
}

/** Data as an image. */
export function asImage(data: Data, context: RunOptions): Image {
  return isImage(data) ? data : fieldToImage(data, context);
}

/** Data in the form that a kind of port takes. */
export function adapt(data: Data, kind: PortKind, context: RunOptions): Data {
  return kind === 'field'
    ? asField(data)
    : kind === 'image' || kind === 'signals'
      ? asImage(data, context)
      : data;
}

/** The data of a product, for a format that stores numbers rather than draws them. */
export function dataOf({ data }: Product): Data {
  if (!data) throw new FieldloomError('bad-option', 'a picture can only be written as .png or .svg.');
  return data;
}
