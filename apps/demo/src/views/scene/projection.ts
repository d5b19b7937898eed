import type { SceneAxis } from './prepare.js';

export type Triple = readonly [number, number, number];

/** How the scene was last drawn. On the screen, x runs right and y down in CSS pixels, and z towards the viewer. */
export interface Projection {
  readonly axes: readonly SceneAxis[];
  readonly toScreen: (point: Triple) => Triple;
  /** Unit vectors along the world's x, y and z, as the screen sees them. */
  readonly directions: readonly Triple[];
}

/** The corners of the box. Bits 0, 1 and 2 of a corner's number say whether it is at the high end of x, y and z. */
export function boxCorners([x, y, z]: readonly SceneAxis[]): Triple[] {
  return Array.from({ length: 8 }, (_, i) => [x.range[i & 1], y.range[(i >> 1) & 1], z.range[i >> 2]]);
}
