import { Bulge } from './bulge.js';
import type { Mesh } from './mesh.js';
import type { Shell } from './shell.js';

/** A point counts as in the mesh if it misses a cell by less than this part of the cell's size. */
export const nearMiss = 1e-5;

/** The relative error of a mesh's coordinates. */
export function roundingOf({ points }: Mesh): number {
  return points instanceof Float32Array ? 2 ** -23 : 2 ** -50;
}

/** The lowest and highest x, then y, then z of each cell, with room for near misses. NaN where a node is. */
export function cellBoxes(mesh: Mesh, shell: Shell | undefined): Float64Array {
  const { points, starts, nodes, shapeNumbers } = mesh;
  const boxes = new Float64Array(6 * shapeNumbers.length);
  const corners = new Float64Array(24);
  const bulge = new Bulge();
  const rounding = roundingOf(mesh);
  for (let cell = 0; cell < shapeNumbers.length; cell++) {
    const isCurved = shapeNumbers[cell] % 2 === 1 && bulge.load(mesh, cell);
    shell?.sweep(cell, corners);
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = shell ? 0 : starts[cell], end = shell ? 8 : starts[cell + 1]; i < end; i++) {
        const value = shell ? corners[3 * i + axis] : points[3 * nodes[i] + axis];
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      const room = nearMiss * (high - low) + rounding * Math.abs(high) + (isCurved ? bulge.bound(axis) : 0);
      boxes[6 * cell + 2 * axis] = low - room;
      boxes[6 * cell + 2 * axis + 1] = high + room;
    }
  }
  return boxes;
}
