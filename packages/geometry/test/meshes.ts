import { cellShapes, solidShapes, toUnstructured } from '@fieldloom/core/internal';

export const array = (name, values, more = {}) => ({
  name,
  components: 1,
  values: Float64Array.from(values),
  ...more,
});

/** An unstructured field from rows of points and, by type, rows of nodes. */
export function mesh(points, sets, more = {}) {
  const cellSets = Object.entries(sets).map(([type, cells]) => {
    const ends = cells.reduce((list, cell) => [...list, list.at(-1) + cell.length], [0]);
    const offsets = cellShapes[type].nodes === 0 ? Uint32Array.from(ends) : undefined;
    return { type, connectivity: Uint32Array.from(cells.flat()), offsets };
  });
  const grid = { kind: 'unstructured', points: Float64Array.from(points.flat()), cellSets };
  return { grid, nodeArrays: [], cellArrays: [], ...more };
}

export const pointsOf = ({ grid: { points } }) =>
  Array.from({ length: points.length / 3 }, (_, i) => [...points.subarray(3 * i, 3 * i + 3)]);

/** Every cell with its type, its node numbers and their positions. */
export function cellsOf(field) {
  const points = pointsOf(field);
  return field.grid.cellSets.flatMap(({ type, connectivity, offsets }) => {
    const size = cellShapes[type].nodes;
    const starts = offsets ?? Array.from({ length: connectivity.length / size + 1 }, (_, i) => i * size);
    return [...starts].slice(1).map((end, i) => {
      const nodes = [...connectivity.subarray(starts[i], end)];
      return { type, nodes, at: nodes.map((node) => points[node]) };
    });
  });
}

/** The volume inside flat faces, by the divergence theorem: negative if they face inward. */
export function volumeInside(field) {
  const determinant = ([a, b, c], [d, e, f], [g, h, i]) =>
    a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  return cellsOf(field).reduce((sum, { type, at }) => {
    const second = type.endsWith('quad') ? determinant(at[0], at[2], at[3]) : 0;
    return sum + (determinant(at[0], at[1], at[2]) + second) / 6;
  }, 0);
}

/** A uniform grid whose arrays number its nodes and cells. */
export function block(dims, spacing = [1, 1, 1]) {
  const count = (less) => Array(dims.reduce((all, size) => all * (size - less), 1)).keys();
  const grid = { kind: 'uniform', dims, origin: dims.map(() => 0), spacing: spacing.slice(0, dims.length) };
  return { grid, nodeArrays: [array('node', count(0))], cellArrays: [array('cell', count(1))] };
}

export const listed = (field) => ({ ...field, grid: toUnstructured(field.grid) });

export const cube = [0, 1].flatMap((z) => [
  [0, 0, z],
  [1, 0, z],
  [1, 1, z],
  [0, 1, z],
]);

/** One cell, with the middle nodes added if its type is of second order. */
export function solid(type, corners) {
  const middles = solidShapes[type].edges.map(([a, b]) =>
    corners[a].map((value, axis) => (value + corners[b][axis]) / 2),
  );
  const points = [...corners, ...middles].slice(0, cellShapes[type].nodes);
  return mesh(points, { [type]: [[...points.keys()]] });
}
