import { isImage } from '@fieldloom/core';
import { matchArray, noSuchArray } from '@fieldloom/core/internal';
import { asField } from '../adapt.js';
import {
  defineModule,
  type Data,
  type ModuleDescription,
  type ModuleGroup,
  type ModuleText,
} from '../module.js';

function keepArray(data: Data, selector: string): Data {
  const field = asField(data);
  const all = [...field.nodeArrays, ...field.cellArrays];
  const chosen = matchArray(all, selector);
  if (!chosen) throw noSuchArray(all, selector, 'array');
  if (isImage(data)) return data;
  const kept = (arrays: typeof field.nodeArrays): typeof arrays =>
    arrays.filter((array) => array === chosen || array.role);
  return { ...field, nodeArrays: kept(field.nodeArrays), cellArrays: kept(field.cellArrays) };
}

/** A module that passes data from a file to a file. `reads` or `writes` fixes a format. */
export function defineCopy({
  reads,
  writes,
  ...text
}: ModuleText & { reads?: string; writes?: string }): ModuleDescription {
  return defineModule({
    ...text,
    inputs: {
      input: {
        kind: 'data',
        format: reads,
        summary: reads ? `A file in ${reads} format` : 'A field or an image',
      },
    },
    outputs: {
      output: {
        kind: 'data',
        format: writes,
        required: !text.name.startsWith('read'),
        summary: writes ? `A file in ${writes} format` : 'The same data',
      },
    },
    options: {
      array: {
        kind: 'text',
        placeholder: 'name',
        summary: 'Keep only this array, by name or by number from 0',
      },
    },
    copies: ({ array }) => array === undefined,
    run: (_, { input }, { array }) => ({ output: array === undefined ? input : keepArray(input, array) }),
  });
}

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
  run: (_, { inputs }) => ({ picture: { layers: inputs } }),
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
  ],
};
