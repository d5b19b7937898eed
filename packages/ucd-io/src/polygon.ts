import type { FloatArray } from '@fieldloom/core';

/** Twice the signed area of a triangle of nodes, as seen along `axis`. */
function area(points: FloatArray, axis: number, a: number, b: number, c: number): number {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const cross = (p: number, q: number): number =>
    (points[3 * b + p] - points[3 * a + p]) * (points[3 * c + q] - points[3 * a + q]);
  return cross(u, v) - cross(v, u);
}

/** Cuts a polygon, convex or not, into triangles that turn as it does, by clipping one ear after another. */
export function cutPolygon(points: FloatArray, nodes: Uint32Array): number[] {
  const areas = [0, 1, 2].map((axis) =>
    nodes.reduce((sum, node, i) => sum + area(points, axis, nodes[0], nodes[Math.max(i - 1, 0)], node), 0),
  );
  const facing = areas.reduce(
    (best, size, axis) => (Math.abs(size) > Math.abs(areas[best]) ? axis : best),
    0,
  );
  const turn = (a: number, b: number, c: number): number => areas[facing] * area(points, facing, a, b, c);
  const ring = [...nodes];
  // Only a corner that is not convex can lie inside an ear.
  const hollow = ring.filter(
    (node, i) => turn(ring.at(i - 1) as number, node, ring[(i + 1) % ring.length]) <= 0,
  );
  const triangles: number[] = [];
  for (let at = 0, misses = 0; ring.length >= 3; at = (at + 1) % ring.length) {
    const [a, b, c] = [ring.at(at - 1) as number, ring[at], ring[(at + 1) % ring.length]];
    const covers = (node: number): boolean =>
      node !== a &&
      node !== b &&
      node !== c &&
      Math.min(turn(a, b, node), turn(b, c, node), turn(c, a, node)) >= 0;
    // A polygon that crosses itself may have no ear; after one round without, any corner will do.
    if (misses < ring.length && (turn(a, b, c) <= 0 || hollow.some(covers))) misses++;
    else {
      if (misses < ring.length) misses = 0;
      triangles.push(a, b, c);
      ring.splice(at, 1);
    }
  }
  return triangles;
}
