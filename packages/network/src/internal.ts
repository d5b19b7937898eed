// For the command line and the demo. Nothing here is covered by the compatibility promise.
export { planNetwork } from './check.js';
export * from './links.js';
export * from './memory-storage.js';
export { own } from './network.js';
export * from './parameters.js';
export * from './parse.js';
export * from './runner.js';
export { networkSchema } from './shape.js';
export type * from './storage.js';
