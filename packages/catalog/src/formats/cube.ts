import { asField, dataOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription } from '../format.js';
import { atomsOf, withAtoms } from '../grid-atoms.js';
import { singleStep } from './single-step.js';

const load = (): Promise<typeof import('@fieldloom/interop/cube')> => import('@fieldloom/interop/cube');

/** Gaussian cube files. */
export const cube: FormatDescription = {
  name: 'cube',
  summary: 'Gaussian cube: values on a grid round a molecule',
  extensions: ['.cube', '.cub'],
  reader: defineReader({
    load,
    recognize: ({ isCube }, { bytes }) => isCube(bytes),
    open({ readCube }, { bytes }, options) {
      const { data, atoms, warnings } = readCube(bytes, options);
      return singleStep({ data: withAtoms(data, atoms), warnings });
    },
  }),
  writer: defineWriter({
    async write(product, options) {
      const field = asField(dataOf(product));
      const atoms = atomsOf(field);
      const bytes = (await load()).writeCube(field, { ...options, atoms });
      if (!atoms)
        options.onWarning?.({
          code: 'lossy',
          message: 'No atoms are known for this grid, so the cube file lists none.',
        });
      return bytes;
    },
  }),
};
