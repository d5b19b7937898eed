export { isolines, type IsolinesOptions } from './isolines.js';
export { isosurface, type IsosurfaceOptions } from './isosurface.js';
export { slice, type SliceOptions } from './slice.js';
