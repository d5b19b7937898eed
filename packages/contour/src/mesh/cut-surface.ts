import type { DataArray, Field, FloatArray, Limits, UnstructuredGrid } from '@fieldloom/core';
import { checkSize, dropUnusedNodes, gatherArrays } from '@fieldloom/core/internal';
import { mix } from '../crossings.js';
import { locate, nodePositions } from '../regular-grid.js';
import { workingType } from '../scalars.js';
import type { Cut } from './march-solids.js';

function allocate(
  { weights }: Cut,
  components: number,
  doubles: boolean,
  limits: Limits | undefined,
): FloatArray {
  checkSize(
    (doubles ? 8 : 4) * components * weights.length,
    `the surface's ${weights.length} vertices`,
    limits,
  );
  return new (doubles ? Float64Array : Float32Array)(components * weights.length);
}

function carry(array: DataArray, cut: Cut, limits: Limits | undefined): DataArray {
  const { components, values } = array;
  const { ends, weights } = cut;
  const result = allocate(cut, components, workingType(values) === 'float64', limits);
  for (let i = 0, at = 0; i < weights.length; i++) {
    const from = components * ends[2 * i];
    const to = components * ends[2 * i + 1];
    for (let c = 0; c < components; c++) result[at++] = mix(values[from + c], values[to + c], weights[i]);
  }
  return { ...array, values: array.role === 'colors' ? Uint8Array.from(result, Math.round) : result };
}

/** The triangles of a cut through a field, with all of the field's arrays on them but its normals. */
export function cutSurface(field: Field, cut: Cut, limits: Limits | undefined): Field<UnstructuredGrid> {
  const { ends, weights, connectivity, cells } = cut;
  const positions = nodePositions(field.grid);
  const points = allocate(cut, 3, !(positions.points instanceof Float32Array), limits);
  const pair = new Float64Array(6);
  for (let i = 0; i < weights.length; i++) {
    locate(positions, ends[2 * i], pair, 0);
    locate(positions, ends[2 * i + 1], pair, 3);
    for (let c = 0; c < 3; c++) points[3 * i + c] = mix(pair[c], pair[3 + c], weights[i]);
  }
  const kept = (arrays: readonly DataArray[]): DataArray[] =>
    arrays.filter(({ role }) => role !== 'normals' && role !== 'labels');
  // A cell that only touches the level leaves vertices that no triangle uses.
  return dropUnusedNodes({
    grid: { kind: 'unstructured', points, cellSets: [{ type: 'triangle', connectivity }] },
    nodeArrays: kept(field.nodeArrays).map((array) => carry(array, cut, limits)),
    cellArrays: gatherArrays(kept(field.cellArrays), cells),
    ...(field.transform && { transform: field.transform }),
  });
}
