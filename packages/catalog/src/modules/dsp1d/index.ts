import type { ModuleGroup } from '../../module.js';

/** Signals. */
export const signalModules: ModuleGroup = { title: 'Signals', library: '@fieldloom/dsp1d', modules: [] };
