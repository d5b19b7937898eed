import type { ModuleGroup } from '../../module.js';
import { noise } from './noise.js';
import { shapes } from './shapes.js';

/** Sources of signals. */
export const generatorModules: ModuleGroup = {
  title: 'Signal generators',
  library: '@fieldloom/generators',
  notes:
    "[Images and signals](../khoros.md) explains directions, sample types and parameter files. Conventions that the Khoros manual leaves open are this project's own.",
  modules: [...noise, ...shapes],
};
