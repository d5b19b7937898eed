import type { ModuleGroup } from '../../module.js';
import { fourier } from './fourier.js';
import { rearranging } from './rearrange.js';
import { scaling } from './scaling.js';

/** Operations on signals. */
export const signalModules: ModuleGroup = {
  title: 'Signals',
  library: '@fieldloom/dsp1d',
  notes:
    "[Images and signals](../khoros.md) explains directions and sample types. Conventions that the Khoros manual leaves open are this project's own.",
  modules: [...rearranging, ...scaling, ...fourier],
};
