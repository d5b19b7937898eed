export { isAvsX, readAvsX } from './read.js';
export { writeAvsX, type WriteAvsXOptions } from './write.js';
