import type { ModuleDescription } from '../../module.js';
import { defineCopy } from './copy.js';

/** The UCD reader under its own name. */
export const ucdModules: readonly ModuleDescription[] = [
  defineCopy({
    name: 'read-ucd',
    aliases: ['read_ucd'],
    reads: 'ucd',
    summary: 'Read an AVS UCD mesh',
    details: `Classic text, binary and multi-step files are read; \`--step\` chooses a step, from 0. Solid cells get positive volume
whichever way the file lists them, and the material numbers become the last cell array, \`material\`.
See [AVS UCD](../formats/ucd.md) for the dialects.`,
    examples: [
      'fieldloom read-ucd bracket.inp -o bracket.vtu',
      'fieldloom read-ucd bracket.inp --array stress -o stress.vtu',
    ],
  }),
];
