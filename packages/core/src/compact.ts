import type { DataArray, Field, UnstructuredGrid } from './field.js';
import { arrayTypes, valueTypeOf, type NumericArray } from './values.js';

/** The tuples at `indices`, in that order. */
export function gatherTuples<T extends NumericArray>(
  values: T,
  components: number,
  indices: ArrayLike<number>,
): T {
  const result = new arrayTypes[valueTypeOf(values)](indices.length * components);
  for (let i = 0; i < indices.length; i++) {
    for (let c = 0; c < components; c++) result[i * components + c] = values[indices[i] * components + c];
  }
  return result as T;
}

/** Each array with only the tuples at `indices`. */
export function gatherArrays(arrays: readonly DataArray[], indices: ArrayLike<number>): DataArray[] {
  return arrays.map((array) => ({ ...array, values: gatherTuples(array.values, array.components, indices) }));
}

/** The field without the nodes that no cell uses. The others keep their order. */
export function dropUnusedNodes(field: Field<UnstructuredGrid>): Field<UnstructuredGrid> {
  const { points, cellSets } = field.grid;
  const numbers = new Uint32Array(points.length / 3);
  for (const { connectivity } of cellSets)
    for (let i = 0; i < connectivity.length; i++) numbers[connectivity[i]] = 1;
  const used = new Uint32Array(numbers.length);
  let count = 0;
  for (let node = 0; node < numbers.length; node++)
    if (numbers[node] === 1) used[(numbers[node] = count++)] = node;
  if (count === numbers.length) return field;
  const kept = used.subarray(0, count);
  return {
    ...field,
    grid: {
      kind: 'unstructured',
      points: gatherTuples(points, 3, kept),
      cellSets: cellSets.map((set) => ({ ...set, connectivity: gatherTuples(numbers, 1, set.connectivity) })),
    },
    nodeArrays: gatherArrays(field.nodeArrays, kept),
    ...(field.nodeIds && { nodeIds: gatherTuples(field.nodeIds, 1, kept) }),
  };
}
