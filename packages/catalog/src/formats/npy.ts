import { dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';
import { singleStep } from './single-step.js';

/** NumPy arrays. */
export const npy: FormatDescription = {
  name: 'npy',
  summary: 'NumPy array',
  extensions: ['.npy'],
  reader: defineReader({
    load: () => import('@fieldloom/interop/npy'),
    options: {
      readAs: {
        kind: 'choice',
        choices: ['bands', 'volume', 'components'],
        summary:
          'What the axes of an NPY array mean. A 3D array is bands where an image is wanted, else a volume',
      },
    },
    adapts: true,
    recognize: ({ isNpy }, { bytes }) => isNpy(bytes),
    open: ({ readNpy }, { bytes }, options, { kind }) =>
      singleStep(
        readNpy(bytes, {
          ...options,
          readAs: options.readAs ?? (kind === 'image' || kind === 'signals' ? 'bands' : undefined),
        }),
      ),
  }),
  writer: defineWriter({
    write: async (product, options) =>
      (await import('@fieldloom/interop/npy')).writeNpy(dataOf(product), options),
  }),
};
