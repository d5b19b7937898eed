export { isPatran, readPatran, type ReadPatranOptions, type ReadPatranResult } from './patran/read.js';
export { writePatran, type WritePatranOptions } from './patran/write.js';
export { writePov, type WritePovOptions } from './pov/write.js';
export { writeVgf, type WriteVgfOptions } from './vgf/write.js';
