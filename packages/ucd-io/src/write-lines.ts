import type { DataArray } from '@fieldloom/core';
import { formatReal, valueTypeOf } from '@fieldloom/core/internal';
import { cellKinds, type CellKind } from './cell-kinds.js';
import { NO_UNIT } from './labels.js';
import type { Writable } from './writable.js';

/** A line for each id, with its tuple from every array. */
function* records(
  ids: Float64Array,
  arrays: readonly Pick<DataArray, 'components' | 'values'>[],
): Generator<string> {
  const singles = arrays.map(({ values }) => valueTypeOf(values) === 'float32');
  for (let i = 0; i < ids.length; i++) {
    let line = String(ids[i]);
    for (let a = 0; a < arrays.length; a++) {
      const { components, values } = arrays[a];
      for (let at = i * components; at < (i + 1) * components; at++)
        line += ` ${formatReal(values[at], singles[a])}`;
    }
    yield line;
  }
}

/** The lines of the nodes and cells. */
export function* geometryLines({
  points,
  cellSets,
  nodeIds,
  cellIds,
  materials,
}: Writable): Generator<string> {
  yield* records(nodeIds, [{ components: 3, values: points }]);
  let cell = 0;
  for (const { type, connectivity } of cellSets) {
    const { keyword, places } = cellKinds.find((kind) => kind.type === type) as CellKind;
    for (let start = 0; start < connectivity.length; start += places.length, cell++) {
      let line = `${cellIds[cell]} ${materials[cell]} ${keyword}`;
      for (let k = 0; k < places.length; k++) line += ` ${nodeIds[connectivity[start + places[k]]]}`;
      yield line;
    }
  }
}

function* blockLines(ids: Float64Array, arrays: readonly DataArray[]): Generator<string> {
  if (arrays.length === 0) return;
  yield [arrays.length, ...arrays.map(({ components }) => components)].join(' ');
  for (const { name, unit } of arrays) yield `${name}, ${unit || NO_UNIT}`;
  yield* records(ids, arrays);
}

/** The lines of the node and cell data. */
export function* dataLines(mesh: Writable): Generator<string> {
  yield* blockLines(mesh.nodeIds, mesh.nodeArrays);
  yield* blockLines(mesh.cellIds, mesh.cellArrays);
}

/** The numbers of nodes and cells. */
export function geometryCounts({ nodeIds, cellIds }: Writable): string {
  return `${nodeIds.length} ${cellIds.length}`;
}

/** The numbers of values for each node and cell. */
export function dataCounts({ nodeArrays, cellArrays }: Writable): string {
  return [nodeArrays, cellArrays]
    .map((arrays) => arrays.reduce((sum, array) => sum + array.components, 0))
    .join(' ');
}
