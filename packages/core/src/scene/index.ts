// What every writer and viewer of geometry shares.
export * from './colors.js';
export * from './meshes.js';
export * from './normals.js';
export * from './parts.js';
export * from './polygons.js';
export * from './primitives.js';
export * from './text-file.js';
export * from './values.js';
export * from './vertices.js';
