import type { ModuleDescription } from '../../module.js';

export const patranModules: readonly ModuleDescription[] = [];
