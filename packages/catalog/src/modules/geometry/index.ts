import type { ModuleGroup } from '../../module.js';

/** Geometry. */
export const geometryModules: ModuleGroup = {
  title: 'Geometry',
  library: '@fieldloom/geometry',
  modules: [],
};
