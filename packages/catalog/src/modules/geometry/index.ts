import type { ModuleGroup } from '../../module.js';
import { labelModules } from './labels.js';
import { meshModules } from './meshes.js';
import { shapeModules } from './shapes.js';
import { tubeModules } from './tubes.js';

/** Geometry. */
export const geometryModules: ModuleGroup = {
  title: 'Geometry',
  library: '@fieldloom/geometry',
  modules: [...tubeModules, ...shapeModules, ...labelModules, ...meshModules],
};
