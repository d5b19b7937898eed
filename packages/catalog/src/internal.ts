// For the command line and the docs generator. Nothing here is covered by the compatibility promise.
export * from './adapt.js';
export * from './describe-data.js';
export * from './encode-results.js';
export * from './feed.js';
export type * from './format.js';
export { formatJson } from './formats/reports.js';
export * from './formats/index.js';
export { pictureOptions } from './formats/pictures.js';
export type * from './module.js';
export * from './modules/index.js';
export * from './nearest-names.js';
export * from './open-file.js';
export * from './options.js';
export * from './run-job.js';
export * from './run-module.js';
export * from './save-file.js';
export * from './shared-options.js';
export * from './usage.js';
