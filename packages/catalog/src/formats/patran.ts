import { createSeries } from '@fieldloom/core/internal';
import { asField, dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';

const patran: FormatDescription = {
  name: 'patran',
  summary: 'Patran neutral file',
  extensions: ['.pat', '.out', '.neu', '.ntl', '.ntr', '.neutral'],
  reader: defineReader({
    load: () => import('@fieldloom/export'),
    options: {
      geometry: {
        kind: 'boolean',
        summary: 'Read the curves and patches of a Patran file instead of its elements',
      },
      patchDivisions: {
        kind: 'integer',
        min: 1,
        max: 256,
        summary: 'Cut each Patran curve and patch side into this many parts, instead of 16',
      },
    },
    recognize: ({ isPatran }, { bytes }) => isPatran(bytes),
    open({ readPatran }, { bytes }, options) {
      const { data, warnings, title } = readPatran(bytes, options);
      return createSeries([title ? { caption: title } : {}], () => ({ data, warnings }));
    },
  }),
  writer: defineWriter({
    options: { title: { kind: 'text', summary: 'A title above the figure, or of a Patran file' } },
    write: async (product, options) =>
      (await import('@fieldloom/export')).writePatran(asField(dataOf(product)), options),
  }),
};

/** Patran neutral files. */
export const patranFormats: readonly FormatDescription[] = [patran];
