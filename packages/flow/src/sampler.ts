/**
 * Interpolates a velocity within a grid. On a 2D grid (a plane in any position, or a surface in 3D) the
 * velocity is kept tangent to it. Missing data is inside the domain, and gives NaN.
 */
export interface Sampler {
  /** Writes the velocity at a point in grid coordinates into out[0..2]; false outside the domain. */
  sample(x: number, y: number, z: number, out: Float64Array): boolean;
  /** Size of the cell last found, best taken along the velocity. No step is longer. */
  cellSize: number;
  /** The cell last found, where the next search starts; callers may save and restore it per particle. */
  cell: number;
  /** Moves the point last sampled, which may lie a little off a surface or past a boundary, onto it. */
  settle?(point: Float64Array): void;
}
