export { readUcd, readUcdSeries, type ReadUcdOptions } from './read.js';
export { isUcd } from './recognize.js';
export type { WriteUcdOptions } from './writable.js';
export { writeUcd, writeUcdChunks } from './write.js';
