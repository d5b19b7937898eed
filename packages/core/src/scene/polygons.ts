import type { FloatArray } from '../values.js';

/** Writes the normal of the triangle of nodes a, b and c, as long as twice its area. */
export function areaNormal(points: FloatArray, a: number, b: number, c: number, result: Float64Array): void {
  const ux = points[3 * b] - points[3 * a];
  const uy = points[3 * b + 1] - points[3 * a + 1];
  const uz = points[3 * b + 2] - points[3 * a + 2];
  const vx = points[3 * c] - points[3 * a];
  const vy = points[3 * c + 1] - points[3 * a + 1];
  const vz = points[3 * c + 2] - points[3 * a + 2];
  result[0] = uy * vz - uz * vy;
  result[1] = uz * vx - ux * vz;
  result[2] = ux * vy - uy * vx;
}

/** The polygon as seen along the axis that it faces most, from the side where it runs anticlockwise. */
function flatten(points: FloatArray, nodes: Uint32Array): Float64Array[] {
  const normal = new Float64Array(3);
  const sum = [0, 0, 0];
  for (let i = 2; i < nodes.length; i++) {
    areaNormal(points, nodes[0], nodes[i - 1], nodes[i], normal);
    for (let axis = 0; axis < 3; axis++) sum[axis] += normal[axis];
  }
  const facing = sum.reduce((best, area, axis) => (Math.abs(area) > Math.abs(sum[best]) ? axis : best), 0);
  return (sum[facing] < 0 ? [2, 1] : [1, 2]).map((turn) =>
    Float64Array.from(nodes, (node) => points[3 * node + ((facing + turn) % 3)]),
  );
}

/** Cuts a polygon of n nodes, convex or not, into n - 2 triangles that are wound as it is, by clipping ears. */
export function cutPolygon(
  points: FloatArray,
  nodes: Uint32Array,
  add: (a: number, b: number, c: number) => void,
): void {
  const count = nodes.length;
  const [xs, ys] = flatten(points, nodes);
  const next = nodes.map((_, i) => (i + 1) % count);
  const previous = nodes.map((_, i) => (i + count - 1) % count);
  const turn = (a: number, b: number, c: number): number =>
    (xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a]);
  const coincide = (a: number, b: number): boolean => xs[a] === xs[b] && ys[a] === ys[b];
  // An ear that holds any corner holds one that is not convex.
  const dents = new Set([...next.keys()].filter((i) => turn(previous[i], i, next[i]) <= 0));
  const isEar = (a: number, b: number, c: number): boolean => {
    if (coincide(a, b) || coincide(b, c)) return true;
    if (turn(a, b, c) <= 0) return false;
    for (const p of dents) {
      const inside = turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
      if (inside && !coincide(p, a) && !coincide(p, b) && !coincide(p, c)) return false;
    }
    return true;
  };

  // A polygon that crosses itself can run out of ears; what is left of it then becomes a fan.
  let stuck = false;
  for (let left = count, tip = 1, tried = 0; left >= 3;) {
    const [before, after] = [previous[tip], next[tip]];
    stuck ||= ++tried > left;
    if (stuck || isEar(before, tip, after)) {
      add(nodes[before], nodes[tip], nodes[after]);
      next[before] = after;
      previous[after] = before;
      dents.delete(tip);
      for (const i of [before, after]) if (turn(previous[i], i, next[i]) > 0) dents.delete(i);
      left--;
      tried = 0;
    }
    tip = after;
  }
}
