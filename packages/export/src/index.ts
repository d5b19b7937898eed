export { isPatran, readPatran, type ReadPatranOptions, type ReadPatranResult } from './patran/read.js';
export { writePatran, type WritePatranOptions } from './patran/write.js';
