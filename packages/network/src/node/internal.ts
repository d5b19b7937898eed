// For the command line. Nothing here is covered by the compatibility promise.
export * from './disk-storage.js';
export * from './given-files.js';
export { loadNetwork } from './run-file.js';
