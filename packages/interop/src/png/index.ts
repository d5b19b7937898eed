export { isPng } from './chunks.js';
export { readPng, type ReadPngOptions } from './read.js';
export { writePng, type WritePngOptions } from './write.js';
