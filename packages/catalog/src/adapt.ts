import {
  FieldloomError,
  fieldToImage,
  imageToField,
  isImage,
  type Field,
  type Image,
  type RunOptions,
  type Series,
} from '@fieldloom/core';
import { createSeries } from '@fieldloom/core/internal';
import type { PackedField } from '@fieldloom/zip-io';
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
  if (kind === 'wavefunction' && !('orbitals' in data))
    throw new FieldloomError(
      'bad-input',
      'a MOPAC graphics file is needed here; a field or an image has no orbitals.',
    );
  return kind === 'field' || kind === 'series' || kind === 'packed'
    ? asField(data)
    : kind === 'image' || kind === 'signals'
      ? asImage(data, context)
      : data;
}

/** The value of a packed port as any other port takes it. */
export async function inflate(packed: PackedField, { limits }: RunOptions): Promise<Field> {
  return (await import('@fieldloom/zip-io')).decompressArrays(packed, { limits });
}

/** The data of a product, for a format that stores numbers rather than draws them. */
export function dataOf({ data }: Product): Data {
  if (!data) throw new FieldloomError('bad-option', 'a picture has no data to write in this format.');
  return data;
}

/** The fields of a product for a scene file: a picture's layers, or else its data alone. */
export function partsOf(product: Product): { field: Field; name?: string }[] {
  const { layers, names } = product.picture ?? { layers: [dataOf(product)] };
  return layers.map((layer, i) => ({
    field: asField('grid' in layer || 'bands' in layer ? layer : layer.data),
    name: names?.[i],
  }));
}

/** The steps of a product as fields, for a format that holds several. */
export function stepsOf(product: Product): Series<Field> {
  const { series } = product;
  return createSeries(series?.steps ?? [{}], (step) => ({
    data: asField(series ? series.read(step).data : dataOf(product)),
    warnings: [],
  }));
}
