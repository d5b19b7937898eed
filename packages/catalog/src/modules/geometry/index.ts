import type { ModuleGroup } from '../../module.js';
import { meshModules } from './meshes.js';

/** Geometry. */
export const geometryModules: ModuleGroup = {
  title: 'Geometry',
  library: '@fieldloom/geometry',
  modules: [...meshModules],
};
