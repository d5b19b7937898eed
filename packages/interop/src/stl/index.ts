export { isStl, readStl, type ReadStlOptions } from './read.js';
export { writeStl, type WriteStlOptions } from './write.js';
