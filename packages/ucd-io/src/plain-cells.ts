import type { CellSet, CellType, FloatArray, WriteOptions } from '@fieldloom/core';
import {
  cellSetSize,
  cellShapes,
  cellStart,
  counted,
  cutPolygon,
  orientSolids,
} from '@fieldloom/core/internal';
import { cellKinds, FIRST_ORDER_KINDS } from './cell-kinds.js';

/** Cells of UCD's own types only. */
export interface PlainCells {
  readonly cellSets: readonly CellSet[];
  /** For each, the cell that it came from. Absent if no cell was split. */
  readonly sources?: readonly number[];
}

/** The type and the nodes of the pieces of a cell that UCD has no type for. */
function piecesOf(type: CellType, nodes: Uint32Array, points: FloatArray): [CellType, number[]] {
  const list = [...nodes];
  if (type === 'polyvertex') return ['vertex', list];
  if (type === 'polyline') return ['line', list.slice(1).flatMap((node, i) => [list[i], node])];
  if (type === 'polygon') {
    if (list.length === 4) return ['quad', list];
    const triangles: number[] = [];
    cutPolygon(points, nodes, (a, b, c) => triangles.push(a, b, c));
    return ['triangle', triangles];
  }
  // Every other triangle of a strip runs backwards.
  return ['triangle', list.slice(2).flatMap((node, i) => [list[i + (i % 2)], list[i + 1 - (i % 2)], node])];
}

function splitCells(set: CellSet, points: FloatArray, firstCell: number, sources: number[]): CellSet[] {
  const runs: { type: CellType; nodes: number[] }[] = [];
  for (let cell = 0; cell < cellSetSize(set); cell++) {
    const [type, nodes] = piecesOf(
      set.type,
      set.connectivity.subarray(cellStart(set, cell), cellStart(set, cell + 1)),
      points,
    );
    if (runs.at(-1)?.type !== type) runs.push({ type, nodes: [] });
    for (const node of nodes) runs[runs.length - 1].nodes.push(node);
    for (let i = 0; i < nodes.length; i += cellShapes[type].nodes) sources.push(firstCell + cell);
  }
  return runs.map(({ type, nodes }) => ({ type, connectivity: Uint32Array.from(nodes) }));
}

/** A second-order set as its corners alone; any other set as it is. */
function cornersOf(set: CellSet): CellSet {
  const code = cellKinds.findIndex(({ type }) => type === set.type);
  if (code < FIRST_ORDER_KINDS) return set;
  // Points have no second-order kind.
  const { type, places } = cellKinds[code - FIRST_ORDER_KINDS + 1];
  const size = cellShapes[set.type].nodes;
  return { type, connectivity: set.connectivity.filter((_, i) => i % size < places.length) };
}

/** Cell sets in the types that UCD has, with every solid the right way out at `points`. */
export function plainCells(
  sets: readonly CellSet[],
  points: FloatArray,
  { firstOrder, onWarning }: WriteOptions & { readonly firstOrder?: boolean },
): PlainCells {
  const isPlain = ({ type }: CellSet): boolean => cellShapes[type].nodes > 0;
  const sources: number[] | undefined = sets.every(isPlain) ? undefined : [];
  const cellSets: CellSet[] = [];
  let firstCell = 0;
  for (const set of sets) {
    const count = cellSetSize(set);
    if (sources && !isPlain(set)) {
      for (const run of splitCells(set, points, firstCell, sources)) cellSets.push(run);
      onWarning?.({
        code: 'lossy',
        message: `UCD has no ${set.type} cells; ${counted(count, 'cell')} went into simple pieces.`,
      });
    } else {
      const { type, connectivity } = firstOrder ? cornersOf(set) : set;
      // A copy, since turning cells the right way out changes it.
      const copy = { type, connectivity: connectivity.slice() };
      orientSolids(copy, points);
      cellSets.push(copy);
      if (type !== set.type)
        onWarning?.({ code: 'lossy', message: 'second-order cells keep only their corners.' });
      if (sources) for (let cell = 0; cell < count; cell++) sources.push(firstCell + cell);
    }
    firstCell += count;
  }
  return { cellSets, sources };
}
