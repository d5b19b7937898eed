import type { ModuleGroup } from '../../module.js';

/** Images. */
export const imageModules: ModuleGroup = { title: 'Images', library: '@fieldloom/image-core', modules: [] };
