import type { ModuleGroup } from '../../module.js';
import { bandModules } from './bands.js';
import { complexModules } from './complex.js';
import { regionModules } from './regions.js';
import { typeModules } from './types.js';
import { vectorModules } from './vectors.js';

/** Images. */
export const imageModules: ModuleGroup = {
  title: 'Images',
  library: '@fieldloom/image-core',
  notes: `x is the column and y the row, from 0 at the top left; bands count from 0. A module that only moves samples keeps
their type. A computed result keeps double precision, and is otherwise float32 or complex64. Conversion to an integer type
rounds to nearest, ties to even, and saturates. The map, locations, comment and pixel size are carried where they still
hold; losing a map or locations brings a warning. Conventions that the Khoros manuals leave open are Fieldloom's own.`,
  modules: [...bandModules, ...vectorModules, ...typeModules, ...complexModules, ...regionModules],
};
