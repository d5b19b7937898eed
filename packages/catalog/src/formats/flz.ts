import { isImage, type Image, type Series } from '@fieldloom/core';
import { stepsOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';
import type { Data } from '../module.js';

const load = (): Promise<typeof import('@fieldloom/zip-io')> => import('@fieldloom/zip-io');

/** What an image has that a field has no place for. */
function lostParts({ type, map, origin, georeference, comment }: Image): string[] {
  const parts = { [`${type} sample type`]: /bit|complex/.test(type), map, origin, georeference, comment };
  return Object.entries(parts).flatMap(([name, part]) => (part ? [name] : []));
}

/** Fieldloom's own container. */
export const flz: FormatDescription = {
  name: 'flz',
  summary: 'Any field or time series, with its arrays compressed',
  extensions: ['.flz'],
  reader: defineReader({
    load,
    adapts: true,
    recognize: ({ isFlz }, { bytes }) => isFlz(bytes),
    // A packed port takes the field as it is stored, and nothing on the way there looks into its arrays.
    open: ({ readFlzSeries, readPackedFlzSeries }, { bytes }, options, { kind }) =>
      kind === 'packed'
        ? (readPackedFlzSeries(bytes, options) as Series<Data>)
        : readFlzSeries(bytes, options),
  }),
  writer: defineWriter({
    holdsSeries: true,
    holdsPacked: true,
    async write(product, options) {
      const { data, packed } = product;
      const lost = data && isImage(data) ? lostParts(data) : [];
      if (lost.length > 0)
        options.onWarning?.({
          code: 'lossy',
          message: `.flz holds the image as a field, without its ${lost.join(', ')}.`,
        });
      return (await load()).writeFlz(packed ?? stepsOf(product), { ...options, compress: !packed });
    },
  }),
};

/** The formats of the zip-io package. */
export const flzFormats: readonly FormatDescription[] = [flz];
