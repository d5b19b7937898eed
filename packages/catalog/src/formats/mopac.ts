import { defineReader, type FormatDescription } from '../format.js';
import type { Data } from '../module.js';

const load = (): Promise<typeof import('@fieldloom/mopac')> => import('@fieldloom/mopac');

/** MOPAC's graphics files. */
export const mopac: FormatDescription = {
  name: 'mopac',
  summary: 'MOPAC graphics file: a molecule with its orbitals',
  extensions: ['.mgf', '.gpt'],
  reader: defineReader({
    load,
    adapts: true,
    recognize: ({ isMopac }, { bytes }) => isMopac(bytes),
    open({ readMopacSeries, moleculeMesh, moleculeSurface }, { bytes }, { limits }, { kind, curves }) {
      const { steps, read } = readMopacSeries(bytes, { limits });
      // A port that takes curves draws what it is given.
      const toField = curves ? moleculeSurface : moleculeMesh;
      return {
        steps,
        read(step) {
          const { data, warnings } = read(step);
          // Nothing on the way to a wavefunction port looks into the value.
          return {
            data: kind === 'wavefunction' ? (data as unknown as Data) : toField(data, { limits }),
            warnings,
          };
        },
      };
    },
    async describe({ readMopacSeries, describeWavefunction }, { bytes }, { limits }, step) {
      const figures = describeWavefunction(readMopacSeries(bytes, { limits }).read(step).data);
      return { figures, ...(await import('./mopac-tables.js')).mopacTables(figures) };
    },
  }),
};
