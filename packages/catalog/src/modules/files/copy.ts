import { isImage } from '@fieldloom/core';
import { matchArray, noSuchArray } from '@fieldloom/core/internal';
import { asField } from '../../adapt.js';
import { defineModule, type Data, type ModuleDescription, type ModuleText } from '../../module.js';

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
