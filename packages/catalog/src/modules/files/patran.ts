import type { ModuleDescription } from '../../module.js';
import { defineCopy } from './copy.js';

/** The reader and the writer of Patran neutral files. */
export const patranModules: readonly ModuleDescription[] = [
  defineCopy({
    name: 'read-patran',
    aliases: ['read_patran', 'ReadPatranCore'],
    reads: 'patran',
    summary: 'Read a Patran neutral file',
    details: `Gives the nodes and elements, with property ids, loads and named components as arrays. With \`--geometry\`, or if
there are no elements, it gives the curves and patches instead. See [Patran neutral files](../formats/patran.md).`,
    departures: [
      'Curves and patches are evaluated, not replaced by straight lines and flat polygons.',
      'Second-order elements, property ids, loads and named components are read too.',
      'The result is one mesh, and an element with an unknown node is an error.',
    ],
    examples: [
      'fieldloom read-patran arch.pat -o arch.vtu',
      'fieldloom read-patran arch.pat --geometry -o arch-patches.png',
    ],
  }),
  defineCopy({
    name: 'write-patran',
    writes: 'patran',
    summary: 'Write a Patran neutral file',
    details: `Any grid is written as nodes and elements. Arrays named \`property\`, \`temperature\` and \`displacement\` become
what they say, and arrays of 0 and 1 become named components. See [Patran neutral files](../formats/patran.md).`,
    examples: ['fieldloom write-patran arch.pat --title Arch -o arch-mesh.pat'],
  }),
];
