import { uniformField } from '@fieldloom/core';

export const cells = (type, nodes, offsets?) => ({
  type,
  connectivity: Uint32Array.from(nodes),
  ...(offsets && { offsets: Uint32Array.from(offsets) }),
});
export const mesh = (points, cellSets, rest = {}) => ({
  grid: { kind: 'unstructured', points: Float64Array.from(points), cellSets },
  nodeArrays: [],
  cellArrays: [],
  ...rest,
});
export const array = (name, values, components = 1, role?) => ({
  name,
  components,
  role,
  values: Float32Array.from(values),
});
export const square = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0];
export const empty = mesh([], []);
export const hostileName = '"} */ /*\n#include "x" \\ // (é)';

/** A cube whose values rise along x. */
export const cube = (side = 1, corner = 0) =>
  uniformField(
    Float32Array.from({ length: 125 }, (_, i) => i % 5),
    {
      dims: [5, 5, 5],
      origin: [corner, corner, corner],
      spacing: [side / 4, side / 4, side / 4],
    },
  );
