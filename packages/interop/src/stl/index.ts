export { isStl, readStl } from './read.js';
export { writeStl, type WriteStlOptions } from './write.js';
