import type { CellSet, CellType, FloatArray } from '@fieldloom/core';
import { solidShapes } from '@fieldloom/core/internal';

interface Handedness {
  /** For each corner, its weight in three directions that are right-handed at the centre of a sound cell. */
  readonly weights: Float64Array;
  /** For each node, the one that takes its place in the mirror image. */
  readonly mirror: Uint8Array;
}

/** By the number of corners: the three directions as signs of the corners, and the mirrored corners. */
const solids: Readonly<Record<number, readonly [string, string, string, string]>> = {
  4: ['-+00', '-0+0', '-00+', '0132'],
  5: ['-++-0', '--++0', '----+', '03214'],
  6: ['-0+-0+', '-+0-+0', '---+++', '345012'],
  8: ['-++--++-', '--++--++', '----++++', '45670123'],
};

/** Weights that take the mean of the corners marked `-` from the mean of those marked `+`. */
function weightsOf(signs: string): number[] {
  const share = (sign: string): number => 1 / (signs.split(sign).length - 1);
  return [...signs].map((sign) => (sign === '+' ? share(sign) : sign === '-' ? -share(sign) : 0));
}

function describe(type: CellType): Handedness | undefined {
  const shape = solidShapes[type];
  if (!shape) return undefined;
  const { corners, edges } = shape;
  const directions = solids[corners].slice(0, 3).map(weightsOf);
  const mirror = [...solids[corners][3]].map(Number);
  const mirroredEdges = edges.map(
    ([a, b]) => corners + edges.findIndex((edge) => edge.includes(mirror[a]) && edge.includes(mirror[b])),
  );
  return {
    weights: new Float64Array(3 * corners).map((_, i) => directions[i % 3][Math.floor(i / 3)]),
    mirror: Uint8Array.from(type.startsWith('quadratic') ? [...mirror, ...mirroredEdges] : mirror),
  };
}

const described = /* @__PURE__ */ new Map<CellType, Handedness | undefined>();

function isInsideOut(
  points: FloatArray,
  connectivity: Uint32Array,
  start: number,
  weights: Float64Array,
): boolean {
  // Measuring from the first corner keeps small cells exact in a mesh far from the origin.
  const origin = 3 * connectivity[start];
  const x0 = points[origin],
    y0 = points[origin + 1],
    z0 = points[origin + 2];
  let ux = 0,
    uy = 0,
    uz = 0,
    vx = 0,
    vy = 0,
    vz = 0,
    wx = 0,
    wy = 0,
    wz = 0;
  for (let i = 3, at = start + 1; i < weights.length; i += 3, at++) {
    const node = 3 * connectivity[at];
    const x = points[node] - x0,
      y = points[node + 1] - y0,
      z = points[node + 2] - z0;
    const u = weights[i],
      v = weights[i + 1],
      w = weights[i + 2];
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

/** Renumbers, in place, the nodes of each solid cell whose volume is negative. */
export function orientCells(points: FloatArray, { type, connectivity }: CellSet): void {
  if (!described.has(type)) described.set(type, describe(type));
  const handedness = described.get(type);
  if (!handedness) return;
  const { weights, mirror } = handedness;
  for (let start = 0; start < connectivity.length; start += mirror.length) {
    if (!isInsideOut(points, connectivity, start, weights)) continue;
    for (let i = 0; i < mirror.length; i++) {
      if (mirror[i] <= i) continue;
      const node = connectivity[start + i];
      connectivity[start + i] = connectivity[start + mirror[i]];
      connectivity[start + mirror[i]] = node;
    }
  }
}
