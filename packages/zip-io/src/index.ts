export { arraySizes, type ArraySize } from './array-sizes.js';
export {
  compressArrays,
  decompressArrays,
  type CompressArraysOptions,
  type DecompressArraysOptions,
} from './compress-arrays.js';
export { isFlz } from './flz/preamble.js';
export { readFlz, readFlzSeries, readPackedFlzSeries, type ReadFlzOptions } from './flz/read.js';
export { writeFlz, type WriteFlzOptions } from './flz/write.js';
export type { PackedArray, PackedField } from './packed-field.js';
