import type { ModuleGroup } from '../../module.js';

/** Chemistry. */
export const mopacModules: ModuleGroup = { title: 'Chemistry', library: '@fieldloom/mopac', modules: [] };
