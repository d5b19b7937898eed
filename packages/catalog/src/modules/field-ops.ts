import type { ModuleGroup } from '../module.js';

/** Field operations. */
export const fieldModules: ModuleGroup = {
  title: 'Field operations',
  library: '@fieldloom/field-ops',
  modules: [],
};
