import type { ModuleGroup } from '../../module.js';

/** Signal generators. */
export const generatorModules: ModuleGroup = {
  title: 'Signal generators',
  library: '@fieldloom/generators',
  modules: [],
};
