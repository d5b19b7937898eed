export { isAvsX, readAvsX, type ReadAvsXOptions } from './read.js';
export { writeAvsX, type WriteAvsXOptions } from './write.js';
