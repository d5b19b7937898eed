export { isViff } from './header.js';
export { readViff, readViffSeries, type ReadViffOptions, type ReadViffSeriesOptions } from './read.js';
export { writeViff, type WriteViffOptions } from './write.js';
