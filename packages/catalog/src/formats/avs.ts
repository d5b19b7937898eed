import { asField, asImage, dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';

const byteOrder = {
  kind: 'choice',
  choices: ['little', 'big'],
  summary: 'Read binary numbers in this order, whatever the header says or the values suggest',
} as const;

/** AVS field files. */
export const fld: FormatDescription = {
  name: 'fld',
  summary: 'AVS field',
  extensions: ['.fld'],
  reader: defineReader({
    load: () => import('@fieldloom/fld-io'),
    options: { byteOrder },
    recognize: ({ isFld }, { bytes }) => isFld(bytes),
    open: ({ readFldSeries }, { bytes, readBeside }, options) =>
      readFldSeries(bytes, { ...options, readFile: readBeside }),
  }),
  writer: defineWriter({
    options: { xdr: { kind: 'boolean', summary: 'Write .fld data in portable big-endian form' } },
    write: async (product, options) =>
      (await import('@fieldloom/fld-io')).writeFld(asField(dataOf(product)), options),
  }),
};

/** Khoros images. */
export const viff: FormatDescription = {
  name: 'viff',
  summary: 'Khoros image',
  extensions: ['.xv', '.viff', '.vif'],
  reader: defineReader({
    load: () => import('@fieldloom/viff-io'),
    options: { byteOrder },
    recognize: ({ isViff }, { bytes }) => isViff(bytes),
    open: ({ readViffSeries }, { bytes }, options) => readViffSeries(bytes, options),
  }),
  writer: defineWriter({
    holdsSeries: true,
    options: { bigEndian: { kind: 'boolean', summary: 'Write VIFF with the high byte first' } },
    async write(product, options) {
      const { writeViff } = await import('@fieldloom/viff-io');
      const { series } = product;
      const frames = series ? series.steps.map((_, step) => series.read(step).data) : [dataOf(product)];
      const images = frames.map((frame) => asImage(frame, options));
      return writeViff(images, { ...options, byteOrder: options.bigEndian ? 'big' : 'little' });
    },
  }),
};
