import type { FloatArray, Grid, RectilinearGrid, StructuredGrid, UniformGrid } from '@fieldloom/core';
import { gridAxes } from '@fieldloom/core/internal';

/** Where a grid's nodes lie: at listed points if there are any, else at the crossings of three axes. */
export interface NodePositions {
  readonly points: FloatArray | undefined;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly zs: Float64Array;
}

/** A grid whose nodes form an array. */
export type RegularGrid = UniformGrid | RectilinearGrid | StructuredGrid;

/** The positions of a grid's nodes, without listing them all. */
export function nodePositions(grid: Grid): NodePositions {
  const [xs, ys, zs] = 'points' in grid ? [0, 1, 2].map(() => new Float64Array(1)) : gridAxes(grid);
  return { points: 'points' in grid ? grid.points : undefined, xs, ys, zs };
}

/** Puts the x, y and z of a node into `target`, from index `at`. */
export function locate(
  { points, xs, ys, zs }: NodePositions,
  node: number,
  target: Float64Array,
  at: number,
): void {
  if (points) {
    for (let c = 0; c < 3; c++) target[at + c] = points[3 * node + c];
    return;
  }
  const row = (node / xs.length) >>> 0;
  const layer = zs.length === 1 ? 0 : (row / ys.length) >>> 0;
  target[at] = xs[node - row * xs.length];
  target[at + 1] = ys[row - layer * ys.length];
  target[at + 2] = zs[layer];
}

/** Whether a volume's three index directions are left-handed, judged on cells spread through it. */
export function isMirrored(grid: RegularGrid): boolean {
  const [nx, ny, nz] = grid.dims;
  const positions = nodePositions(grid);
  const corners = new Float64Array(12);
  const spread = (size: number): number[] =>
    [0, 1, 2, 3, 4].map((part) => Math.round(((size - 2) * part) / 4));
  let volume = 0;
  for (const k of spread(nz)) {
    for (const j of spread(ny)) {
      for (const i of spread(nx)) {
        [0, 1, nx, nx * ny].forEach((step, corner) =>
          locate(positions, i + nx * (j + ny * k) + step, corners, 3 * corner),
        );
        const side = (axis: number, c: number): number => corners[3 * axis + 3 + (c % 3)] - corners[c % 3];
        for (let c = 0; c < 3; c++)
          volume += side(0, c) * (side(1, c + 1) * side(2, c + 2) - side(1, c + 2) * side(2, c + 1)) || 0;
      }
    }
  }
  return volume < 0;
}
