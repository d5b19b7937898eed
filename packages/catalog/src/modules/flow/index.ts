import type { ModuleGroup } from '../../module.js';

/** Flow. */
export const flowModules: ModuleGroup = { title: 'Flow', library: '@fieldloom/flow', modules: [] };
