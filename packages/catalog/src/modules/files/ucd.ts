import type { ModuleDescription } from '../../module.js';

export const ucdModules: readonly ModuleDescription[] = [];
