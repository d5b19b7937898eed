import { cellsOf, pointsOf } from './meshes.js';

export const minus = (a, b) => a.map((value, i) => value - b[i]);
export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
export const distance = (a, b) => Math.hypot(...minus(a, b));
export const unit = (a) => a.map((value) => value / Math.hypot(...a));
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

export const normalsOf = ({ nodeArrays }) =>
  pointsOf({ grid: { points: nodeArrays.find(({ role }) => role === 'normals').values } });

/** How many edges have no face that runs along them the other way. */
export function openEdges(field) {
  const edges = cellsOf(field).flatMap(({ nodes }) =>
    nodes.map((node, i) => [node, nodes[(i + 1) % nodes.length]]),
  );
  const known = new Set(edges.map(String));
  return edges.filter(([a, b]) => !known.has(`${b},${a}`)).length;
}

/** The least cosine between a face's winding and the normal at any of its nodes. */
export function leastAgreement(field) {
  const normals = normalsOf(field);
  const cosines = cellsOf(field).flatMap(({ nodes, at }) => {
    const facing = unit(cross(minus(at[2], at[0]), minus(at.at(-1), at[1])));
    return nodes.map((node) => dot(facing, normals[node]));
  });
  return Math.min(...cosines);
}
