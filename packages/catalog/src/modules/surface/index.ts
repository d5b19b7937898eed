import type { ModuleGroup } from '../../module.js';

/** Surfaces. */
export const surfaceModules: ModuleGroup = { title: 'Surfaces', library: '@fieldloom/surface', modules: [] };
