import {
  FieldloomError,
  type CellSet,
  type FloatArray,
  type Limits,
  type StructuredGrid,
  type UnstructuredGrid,
} from '@fieldloom/core';
import { cellSetSize, cellShapes, checkSize, cutCells, toUnstructured } from '@fieldloom/core/internal';
import { shapeNumber } from './shapes.js';

/** The cells that a flow runs through, in one list: a grid's solids or, if it has none, its surfaces. */
export interface Mesh {
  readonly points: FloatArray;
  readonly isSurface: boolean;
  /** Each cell's place in `shapes`. */
  readonly shapeNumbers: Uint8Array;
  /** Where each cell starts in `nodes`, and lastly the length of `nodes`. */
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
}

/** Polygons and strips are cut into triangles. */
function fixedSize(set: CellSet, points: FloatArray, limits: Limits | undefined): CellSet {
  if (!set.offsets) return set;
  return { type: 'triangle', connectivity: cutCells([{ ...set, firstCell: 0 }], 2, points, limits).nodes };
}

/** Lists the cells of a grid. Throws if it has only points and lines. */
export function createMesh(grid: StructuredGrid | UnstructuredGrid, limits: Limits | undefined): Mesh {
  const { points, cellSets } = toUnstructured(grid, limits);
  const [solids, surfaces] = [3, 2].map((dimension) =>
    cellSets.filter((set) => cellShapes[set.type].dimension === dimension && cellSetSize(set) > 0),
  );
  const isSurface = solids.length === 0;
  const sets = isSurface ? surfaces.map((set) => fixedSize(set, points, limits)) : solids;
  if (sets.length === 0) {
    const reason = 'the field has no surface or solid cells, so there is nothing for a flow to run through.';
    throw new FieldloomError('bad-input', reason);
  }
  const count = sets.reduce((sum, set) => sum + cellSetSize(set), 0);
  const length = sets.reduce((sum, set) => sum + set.connectivity.length, 0);
  checkSize(Math.max(48 * count, 4 * length), 'the index of the cells', limits);
  const shapeNumbers = new Uint8Array(count);
  const starts = new Int32Array(count + 1);
  const nodes = new Int32Array(length);
  let cell = 0;
  for (const set of sets) {
    const size = cellShapes[set.type].nodes;
    const end = cell + cellSetSize(set);
    nodes.set(set.connectivity, starts[cell]);
    shapeNumbers.fill(shapeNumber(set.type), cell, end);
    for (; cell < end; cell++) starts[cell + 1] = starts[cell] + size;
  }
  return { points, isSurface, shapeNumbers, starts, nodes };
}
