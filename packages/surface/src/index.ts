export { fitPlane, type FitPlaneOptions, type Plane } from './fit-plane.js';
export { normals, type NormalsOptions, type NormalsOutput } from './normals.js';
export { slope, type SlopeOptions, type SlopeOutput } from './slope.js';
export { surfaceDistance, type SurfaceDistanceOptions } from './surface-distance.js';
export { addTilt, removeTilt, type AddTiltOptions, type RemoveTiltOptions } from './tilt.js';
