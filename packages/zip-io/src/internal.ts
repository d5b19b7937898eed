// For the network runner. Nothing here is covered by the compatibility promise.
export * from './gzip-bytes.js';
export * from './gzip-names.js';
