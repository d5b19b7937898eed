export { stopCodes } from './integrator.js';
export type { Seeds } from './seeds.js';
export type { StreamlinesOptions } from './streamline-options.js';
export { streamlines } from './streamlines.js';
export { advect, type Advection, type AdvectOptions } from './advect/index.js';
