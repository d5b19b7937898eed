export { compressFile, decompressFile, type CompressFileOptions } from './compress-file.js';
export type { DecompressFileOptions, FileResult } from './convert-file.js';
