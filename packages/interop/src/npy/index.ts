export { isNpy } from './header.js';
export { readNpy, type ReadNpyOptions } from './read.js';
export { writeNpy } from './write.js';
