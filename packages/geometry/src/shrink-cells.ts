import type { CellSet, Field, FloatArray, RunOptions, UnstructuredGrid } from '@fieldloom/core';
import {
  cellSetSize,
  cellStart,
  checkField,
  checkSize,
  gatherArrays,
  gatherTuples,
  optionError,
  toUnstructured,
} from '@fieldloom/core/internal';

/** Options of {@link shrinkCells}. */
export interface ShrinkCellsOptions extends RunOptions {
  /** The new size of a cell as a share of the old: above 0, and at most 1. Default: 0.8. */
  readonly factor?: number;
}

interface Separated {
  readonly cellSets: CellSet[];
  /** The old number of each new node. */
  readonly sources: Uint32Array;
  /** One past the last new node of each cell. */
  readonly ends: Uint32Array;
}

/** Gives each cell its own nodes. One that a cell repeats, as a closed line does, is still one node. */
function separate({ points, cellSets }: UnstructuredGrid, most: number): Separated {
  const sources = new Uint32Array(most);
  const ends = new Uint32Array(cellSets.reduce((sum, set) => sum + cellSetSize(set), 0));
  const latestCopy = new Int32Array(points.length / 3).fill(-1);
  let [nodes, cells] = [0, 0];
  const separated = cellSets.map((set) => {
    const connectivity = new Uint32Array(set.connectivity.length);
    for (let cell = 0, count = cellSetSize(set), at = 0; cell < count; cell++) {
      for (const first = nodes, end = cellStart(set, cell + 1); at < end; at++) {
        const node = set.connectivity[at];
        if (latestCopy[node] < first) sources[(latestCopy[node] = nodes++)] = node;
        connectivity[at] = latestCopy[node];
      }
      ends[cells++] = nodes;
    }
    return { ...set, connectivity };
  });
  return { cellSets: separated, sources: sources.subarray(0, nodes), ends };
}

function pullTogether(points: FloatArray, ends: Uint32Array, factor: number): void {
  for (let cell = 0, start = 0; cell < ends.length; start = ends[cell++]) {
    const end = ends[cell];
    for (let axis = 0; axis < 3; axis++) {
      let sum = 0;
      for (let node = start; node < end; node++) sum += points[3 * node + axis];
      const shift = ((1 - factor) * sum) / (end - start);
      for (let node = start; node < end; node++)
        points[3 * node + axis] = factor * points[3 * node + axis] + shift;
    }
  }
}

/**
 * Shrinks each cell towards the mean of its nodes, so that gaps open between cells. Each cell gets its own copies
 * of its nodes, with their values but without their ids. A field with no cells stays as it is.
 *
 * @example
 * const exploded = shrinkCells(mesh, { factor: 0.7 });
 */
export function shrinkCells(field: Field, options: ShrinkCellsOptions = {}): Field<UnstructuredGrid> {
  const { factor = 0.8, limits } = options;
  if (!(factor > 0 && factor <= 1)) throw optionError('factor', factor, 'above 0 and at most 1');
  checkField(field);
  const grid = toUnstructured(field.grid, limits);
  const most = grid.cellSets.reduce((sum, { connectivity }) => sum + connectivity.length, 0);
  if (most === 0) return { ...field, grid };
  for (const { components, values } of [{ components: 3, values: grid.points }, ...field.nodeArrays])
    checkSize(most * components * values.BYTES_PER_ELEMENT, 'the nodes of the separate cells', limits);

  const { cellSets, sources, ends } = separate(grid, most);
  const points = gatherTuples(grid.points, 3, sources);
  pullTogether(points, ends, factor);
  const { cellArrays, cellIds, transform } = field;
  return {
    grid: { kind: 'unstructured', points, cellSets },
    nodeArrays: gatherArrays(field.nodeArrays, sources),
    cellArrays,
    ...(cellIds && { cellIds }),
    ...(transform && { transform }),
  };
}
