import type {
  CellSet,
  DataArray,
  Field,
  FloatArray,
  NumericArray,
  UnstructuredGrid,
  Warning,
} from '@fieldloom/core';
import { distinctNames, gatherTuples } from '@fieldloom/core/internal';
import { cellKinds } from './cell-kinds.js';
import { mendNodeOrder } from './node-order.js';

/** The name of the cell array that holds the material numbers. */
export const MATERIAL = 'material';

/** Cells in the file's order, with their nodes in VTK's. */
export interface CellList {
  /** The code of each cell's kind. */
  readonly codes: Uint8Array;
  readonly connectivity: Uint32Array;
  readonly ids: NumericArray;
  readonly materials: NumericArray;
}

/** The geometry of a step. */
export interface Mesh {
  readonly grid: UnstructuredGrid;
  readonly nodeIds?: NumericArray;
  readonly cellIds: NumericArray;
  readonly materials: NumericArray;
  /** The file's position of each cell, if the cells were sorted by type. */
  readonly cellOrder?: Uint32Array;
  readonly warnings: readonly Warning[];
}

/** The data of a step, in the file's order of nodes and cells. */
export type MeshData = Pick<Field, 'nodeArrays' | 'cellArrays'>;

/** Each run of one type is a cell set. With more runs than this, sets would cost more than their cells. */
const MAX_RUNS = 10_000;

function gather(values: NumericArray, order: Uint32Array | undefined, components = 1): NumericArray {
  return order ? gatherTuples(values, components, order) : values;
}

function runsOf({ codes, connectivity }: CellList): CellSet[] | undefined {
  const sets: CellSet[] = [];
  for (let cell = 0, start = 0; cell < codes.length;) {
    if (sets.length === MAX_RUNS) return undefined;
    const { code, type, places } = cellKinds[codes[cell]];
    let end = start;
    for (; cell < codes.length && codes[cell] === code; cell++) end += places.length;
    sets.push({ type, connectivity: connectivity.subarray(start, end) });
    start = end;
  }
  return sets;
}

function sortByType({ codes, connectivity }: CellList): { cellSets: CellSet[]; cellOrder: Uint32Array } {
  const counts = new Uint32Array(cellKinds.length);
  for (let cell = 0; cell < codes.length; cell++) counts[codes[cell]]++;
  const sets = cellKinds.map(({ code, type, places }) => ({
    type,
    connectivity: new Uint32Array(counts[code] * places.length),
  }));
  const firsts = counts.map((_, code) => counts.subarray(0, code).reduce((sum, count) => sum + count, 0));
  const filled = new Uint32Array(cellKinds.length);
  const cellOrder = new Uint32Array(codes.length);
  for (let cell = 0, from = 0; cell < codes.length; cell++) {
    const code = codes[cell];
    const size = cellKinds[code].places.length;
    const rank = filled[code]++;
    cellOrder[firsts[code] + rank] = cell;
    for (let i = 0; i < size; i++) sets[code].connectivity[rank * size + i] = connectivity[from++];
  }
  return { cellSets: sets.filter((set) => set.connectivity.length > 0), cellOrder };
}

/** Joins points and cells, with every solid cell the right way out. Takes over the list's connectivity. */
export function buildMesh(points: FloatArray, cells: CellList, nodeIds?: NumericArray): Mesh {
  const runs = runsOf(cells);
  const { cellSets, cellOrder } = runs ? { cellSets: runs, cellOrder: undefined } : sortByType(cells);
  const warnings = mendNodeOrder(cellSets, points);
  return {
    grid: { kind: 'unstructured', points, cellSets },
    nodeIds,
    cellIds: gather(cells.ids, cellOrder),
    materials: gather(cells.materials, cellOrder),
    cellOrder,
    warnings,
  };
}

function distinctlyNamed(arrays: readonly DataArray[], taken: readonly string[]): DataArray[] {
  const names = distinctNames([...taken, ...arrays.map(({ name }, i) => name || `data ${i}`)]);
  return arrays.map((array, i) => ({ ...array, name: names[taken.length + i] }));
}

/** A mesh with its data. The materials come last, so that the first array is data. */
export function meshField(
  { grid, nodeIds, cellIds, materials, cellOrder }: Mesh,
  data: MeshData,
): Field<UnstructuredGrid> {
  const cellArrays = distinctlyNamed(data.cellArrays, [MATERIAL]).map((array) => ({
    ...array,
    values: gather(array.values, cellOrder, array.components),
  }));
  if (materials.length > 0) cellArrays.push({ name: MATERIAL, components: 1, values: materials });
  return {
    grid,
    nodeArrays: distinctlyNamed(data.nodeArrays, []),
    cellArrays,
    ...(nodeIds && { nodeIds }),
    cellIds,
  };
}
