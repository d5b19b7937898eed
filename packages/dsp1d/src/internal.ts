// Helpers for the other @fieldloom packages. Nothing here is covered by the compatibility promise.
export * from './signal.js';
export { windowValues } from './windows.js';
