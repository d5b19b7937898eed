// Helpers for the other @fieldloom packages. Nothing here is covered by the compatibility promise.
export * from './arrays.js';
export * from './bytes.js';
export * from './cells.js';
export * from './damage.js';
export * from './errors.js';
export * from './field-checks.js';
export * from './grid.js';
export * from './image-field.js';
export * from './image-map.js';
export * from './image.js';
export * from './options.js';
export * from './scanner.js';
export * from './series.js';
export * from './text.js';
export * from './transform.js';
export * from './values.js';
export * from './wording.js';
