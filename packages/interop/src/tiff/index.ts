export { isTiff } from './directories.js';
export { readTiff, readTiffSeries } from './read.js';
export { writeTiff, writeTiffChunks, type WriteTiffOptions } from './write.js';
