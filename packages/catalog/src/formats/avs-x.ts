import { asImage, dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';
import { pictureOptions } from './pictures.js';
import { singleStep } from './single-step.js';

/** AVS X images. Some are named `.avs`, as UCD meshes are, so there the content decides. */
export const avsX: FormatDescription = {
  name: 'avs-x',
  summary: 'AVS X image',
  extensions: ['.x', '.ximg'],
  reader: defineReader({
    load: () => import('@fieldloom/interop/avs-x'),
    recognize: ({ isAvsX }, { bytes }) => isAvsX(bytes),
    open: ({ readAvsX }, { bytes }, options) => singleStep(readAvsX(bytes, options)),
  }),
  writer: defineWriter({
    options: { range: pictureOptions.range },
    write: async (product, options) =>
      (await import('@fieldloom/interop/avs-x')).writeAvsX(asImage(dataOf(product), options), options),
  }),
};
