import type { ModuleDescription } from '../../module.js';

export const sceneModules: readonly ModuleDescription[] = [];
