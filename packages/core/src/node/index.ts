// Helpers for the other @fieldloom packages under Node. Nothing here is covered by the compatibility promise.
export * from './expand-path.js';
export * from './system-errors.js';
export * from './temporary-files.js';
