import type { FloatArray } from '@fieldloom/core';

type Vector = readonly [number, number, number];

/** Points may stray from a plane by this share of their extent, as those rounded to six digits do. */
const FLATNESS = 1e-4;

/** The offset from `origin` of the point that scores highest, with its score. NaN never does. */
function highest(
  points: FloatArray,
  origin: Vector,
  score: (x: number, y: number, z: number) => number,
): [Vector, number] {
  let [best, most] = [0, 0];
  for (let at = 0; at < points.length; at += 3) {
    const value = score(points[at] - origin[0], points[at + 1] - origin[1], points[at + 2] - origin[2]);
    if (value > most) [best, most] = [at, value];
  }
  return [[points[best] - origin[0], points[best + 1] - origin[1], points[best + 2] - origin[2]], most];
}

/**
 * The unit normal of the plane that the points lie in, with its largest component positive.
 * Undefined if they fill space, or lie on one line.
 */
export function planeNormal(points: FloatArray): Vector | undefined {
  const [origin] = highest(points, [0, 0, 0], (x, y, z) => Number(Number.isFinite(x + y + z)));
  const [[a, b, c], square] = highest(points, origin, (x, y, z) => x * x + y * y + z * z);
  const [[d, e, f], areaSquared] = highest(
    points,
    origin,
    (x, y, z) => (b * z - c * y) ** 2 + (c * x - a * z) ** 2 + (a * y - b * x) ** 2,
  );
  const area = Math.sqrt(areaSquared);
  if (!(area > 1e-9 * square)) return undefined;
  const cross = [b * f - c * e, c * d - a * f, a * e - b * d];
  const length =
    area * Math.sign(cross.reduce((most, part) => (Math.abs(part) >= Math.abs(most) ? part : most)));
  const [u, v, w] = cross.map((part) => part / length);
  const [, thickness] = highest(points, origin, (x, y, z) => Math.abs(u * x + v * y + w * z));
  return thickness <= FLATNESS * Math.sqrt(square) ? [u, v, w] : undefined;
}
