import { cellShapes } from './cells.js';
import type { CellSet } from './field.js';
import { solidShapes, type SolidShape } from './solids.js';
import type { FloatArray } from './values.js';

/** By the number of corners: three directions, as signs of the corners, that are right-handed in a sound cell. */
const directions: Readonly<Record<number, readonly string[]>> = {
  4: ['-+00', '-0+0', '-00+'],
  5: ['-++-0', '--++0', '----+'],
  6: ['-0+-0+', '-+0-+0', '---+++'],
  8: ['-++--++-', '--++--++', '----++++'],
};

/** By the number of corners: the corner that takes the place of each in the mirror image. */
const mirroredCorners: Readonly<Record<number, string>> = {
  4: '0132',
  5: '03214',
  6: '345012',
  8: '45670123',
};

/** The weight that makes a direction run from the mean of the corners marked `-` to that of those marked `+`. */
function weightOf(signs: string, corner: number): number {
  const sign = signs[corner];
  return sign === '0' ? 0 : (sign === '+' ? 1 : -1) / (signs.split(sign).length - 1);
}

/** By the number of corners: each corner's weight in the three directions. */
const cornerWeights = /* @__PURE__ */ Array.from({ length: 9 }, (_, corners) =>
  new Float64Array(corners in directions ? 3 * corners : 0).map((_, i) =>
    weightOf(directions[corners][i % 3], Math.floor(i / 3)),
  ),
);

/** Whether the solid whose `corners` corners are listed from `start` has a negative volume about its centre. */
export function isInsideOut(
  points: FloatArray,
  connectivity: Uint32Array,
  start: number,
  corners: number,
): boolean {
  const weights = cornerWeights[corners];
  // Measuring from the first corner keeps small cells exact in a mesh far from the origin.
  const origin = 3 * connectivity[start];
  // prettier-ignore
  const x0 = points[origin], y0 = points[origin + 1], z0 = points[origin + 2];
  // prettier-ignore
  let ux = 0, uy = 0, uz = 0, vx = 0, vy = 0, vz = 0, wx = 0, wy = 0, wz = 0;
  for (let c = 1; c < corners; c++) {
    const at = 3 * connectivity[start + c];
    // prettier-ignore
    const x = points[at] - x0, y = points[at + 1] - y0, z = points[at + 2] - z0;
    // prettier-ignore
    const u = weights[3 * c], v = weights[3 * c + 1], w = weights[3 * c + 2];
    ux += u * x;
    uy += u * y;
    uz += u * z;
    vx += v * x;
    vy += v * y;
    vz += v * z;
    wx += w * x;
    wy += w * y;
    wz += w * z;
  }
  return ux * (vy * wz - vz * wy) + uy * (vz * wx - vx * wz) + uz * (vx * wy - vy * wx) < 0;
}

function mirrorOf({ corners, edges }: SolidShape): Uint8Array {
  const mirror = [...mirroredCorners[corners]].map(Number);
  const middles = edges.map(
    ([a, b]) => corners + edges.findIndex((edge) => edge.includes(mirror[a]) && edge.includes(mirror[b])),
  );
  return Uint8Array.from([...mirror, ...middles]);
}

/** Reorders, in place, the nodes of each solid that is inside out. Returns how many there were. */
export function orientSolids({ type, connectivity }: CellSet, points: FloatArray): number {
  const shape = solidShapes[type];
  if (!shape) return 0;
  const { nodes } = cellShapes[type];
  let mirror: Uint8Array | undefined;
  let turned = 0;
  for (let start = 0; start < connectivity.length; start += nodes) {
    if (!isInsideOut(points, connectivity, start, shape.corners)) continue;
    mirror ??= mirrorOf(shape);
    // The nodes change places in pairs.
    for (let i = 0; i < nodes; i++) {
      if (mirror[i] <= i) continue;
      const node = connectivity[start + i];
      connectivity[start + i] = connectivity[start + mirror[i]];
      connectivity[start + mirror[i]] = node;
    }
    turned++;
  }
  return turned;
}
