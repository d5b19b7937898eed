export { isPng } from './chunks.js';
export { readPng } from './read.js';
export type { WritePngOptions } from './levels.js';
export { writePng } from './write.js';
