import { defineModule, type ModuleGroup } from '../../module.js';
import { defineCopy } from './copy.js';
import { patranModules } from './patran.js';
import { sceneModules } from './scenes.js';
import { ucdModules } from './ucd.js';

const render = defineModule({
  name: 'render',
  summary: 'Draw files together in one figure',
  details: `1D data gives a line plot, 2D data a colour map, a volume its three middle slices, and geometry a shaded view.
Lines are drawn over a 2D field. See [pictures](../pictures.md).`,
  examples: [
    'fieldloom render orbital.fld --array psi --colormap diverging -o slices.png',
    'fieldloom render terrain.fld -o terrain.svg',
  ],
  inputs: { inputs: { kind: 'data', many: true, curves: true, summary: 'Fields or images' } },
  outputs: { picture: { kind: 'picture', required: true, summary: 'The figure' } },
  run: (_, { inputs }, { sourceNames }) => ({ picture: { layers: inputs, names: sourceNames } }),
});

/** Conversion, drawing, and the readers and writers. */
export const fileModules: ModuleGroup = {
  title: 'Files and pictures',
  modules: [
    defineCopy({
      name: 'convert',
      summary: 'Write a file in another format',
      details: `Whatever the new format cannot hold is named in a warning. Of several time steps, the first or the one chosen by
\`--step\` is written, unless the new format holds them all. See [formats](../formats/README.md).`,
      examples: [
        'fieldloom convert orbital.fld -o orbital.vti',
        'fieldloom convert orbital.fld --array psi -o psi.npy',
      ],
    }),
    render,
    defineCopy({
      name: 'read',
      summary: 'Read a file of any format',
      examples: ['fieldloom read terrain.fld'],
    }),
    defineCopy({
      name: 'write',
      summary: 'Write data in the format that the name suggests',
      examples: ['fieldloom write terrain.fld -o terrain.vti.gz'],
    }),
    defineCopy({
      name: 'read-fld',
      aliases: ['read_field'],
      reads: 'fld',
      summary: 'Read an AVS field file',
      details: 'See [AVS fields](../formats/fld.md) for the dialects that are read.',
      examples: ['fieldloom read-fld orbital.fld -o orbital.vti'],
    }),
    defineCopy({
      name: 'write-fld',
      aliases: ['write_field'],
      writes: 'fld',
      summary: 'Write a native AVS field file',
      details: 'The header and the binary data go into one file. See [AVS fields](../formats/fld.md).',
      departures: [
        'Vector arrays and arrays of mixed types are written too.',
        '`--xdr` gives a file that machines of either byte order read.',
      ],
      examples: ['fieldloom write-fld terrain.fld --xdr -o portable.fld'],
    }),
    ...ucdModules,
    ...patranModules,
    ...sceneModules,
  ],
};
