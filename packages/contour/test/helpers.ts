import { uniformField } from '@fieldloom/core';
import { gridPoints } from '@fieldloom/core/internal';

/** A field of one array sampled from a function of position. */
export function sampled(grid, formula) {
  const points = gridPoints(grid);
  const values = new Float64Array(points.length / 3).map((_, i) =>
    formula(...points.subarray(3 * i, 3 * i + 3)),
  );
  return { grid, nodeArrays: [{ name: 'f', unit: 'm', components: 1, values }], cellArrays: [] };
}

/** A uniform grid from -1 to 1 along each axis. */
export function box(...dims) {
  return { kind: 'uniform', dims, origin: dims.map(() => -1), spacing: dims.map((size) => 2 / (size - 1)) };
}

/** A curvilinear grid: the nodes of another, moved. */
export function warped(grid, move) {
  const points = Float64Array.from(triples(gridPoints(grid)).flatMap((point) => move(...point)));
  return { kind: 'structured', dims: grid.dims, points };
}

/** Values with a border of zeros round them, so that every contour above 0 closes. */
export function bordered(dims, valueAt) {
  const { grid } = uniformField(new Uint8Array(dims.reduce((a, b) => a * b)), { dims });
  const onBorder = (point) => dims.some((size, axis) => point[axis] === 0 || point[axis] === size - 1);
  return sampled(grid, (...point) => (onBorder(point) ? 0 : valueAt(...point)));
}

export function triples(values) {
  return Array.from({ length: values.length / 3 }, (_, i) => [...values.subarray(3 * i, 3 * i + 3)]);
}

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The volume inside a closed surface; positive if its triangles face outwards. */
export function enclosedVolume({ grid }) {
  const points = triples(grid.points);
  return triples(grid.cellSets[0].connectivity).reduce(
    (sum, [a, b, c]) => sum + dot(points[a], cross(points[b], points[c])) / 6,
    0,
  );
}

/** The directed edges that are not matched by exactly one edge the other way. */
export function unmatchedEdges({ grid }) {
  const counts = new Map();
  for (const [a, b, c] of triples(grid.cellSets[0].connectivity)) {
    for (const key of [`${a} ${b}`, `${b} ${c}`, `${c} ${a}`]) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts]
    .filter(([key, count]) => count !== 1 || counts.get(key.split(' ').reverse().join(' ')) !== 1)
    .map(([key]) => key);
}

/** Each polyline as a list of points. */
export function polylines({ grid }) {
  const points = triples(grid.points);
  const [{ connectivity, offsets }] = grid.cellSets;
  return [...offsets.subarray(1)].map((end, i) =>
    [...connectivity.subarray(offsets[i], end)].map((node) => points[node]),
  );
}
