import type { ModuleGroup } from '../../module.js';
import { advect } from './advect.js';
import { streamlines } from './streamlines.js';

/** Flow. */
export const flowModules: ModuleGroup = {
  title: 'Flow',
  library: '@fieldloom/flow',
  modules: [streamlines, advect],
};
