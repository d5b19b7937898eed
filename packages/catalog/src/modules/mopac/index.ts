import type { ModuleGroup } from '../../module.js';
import { mopac } from './mopac.js';

/** Chemistry. */
export const mopacModules: ModuleGroup = {
  title: 'Chemistry',
  library: '@fieldloom/mopac',
  modules: [mopac],
};
