import type { NumericArray } from '@fieldloom/core';
import { lowestBit } from './node-bits.js';
import type { VolumeEdges } from './volume-edges.js';

/** The crossed edges that start in one row and run along one axis. One record is reused for every row. */
export interface Crossings {
  j: number;
  k: number;
  axis: number;
  /** The number of the row's first node. */
  firstNode: number;
  /** From a node's number to that of the edge's other end. */
  step: number;
  firstVertex: number;
  count: number;
  /** Where in the row each edge starts. */
  readonly columns: Int32Array;
  /** How far along each edge the level lies, from 0 to 1. */
  readonly weights: Float64Array;
}

/** Writes something for each vertex of a row. */
export type VertexWriter = (crossings: Crossings) => void;

/** An empty record for rows of `width` nodes. */
export function createCrossings(width: number): Crossings {
  const lists = { columns: new Int32Array(width), weights: new Float64Array(width) };
  return { j: 0, k: 0, axis: 0, firstNode: 0, step: 0, firstVertex: 0, count: 0, ...lists };
}

/** Fills in `crossings` for the row and axis that it names. */
export function listCrossings(
  edges: VolumeEdges,
  values: NumericArray,
  level: number,
  crossings: Crossings,
): void {
  const { dims, words } = edges;
  const { j, k, axis, columns, weights } = crossings;
  const row = j + dims[1] * k;
  const firstNode = row * dims[0];
  const step = axis === 0 ? 1 : axis === 1 ? dims[0] : dims[0] * dims[1];
  const crossed = edges.crossed[axis];
  let count = 0;
  for (let word = 0; word < words - 1; word++) {
    for (let bits = crossed[row * words + word]; bits !== 0; bits &= bits - 1) {
      const column = (word << 5) + lowestBit(bits);
      const start = values[firstNode + column];
      weights[count] = (level - start) / (values[firstNode + column + step] - start);
      columns[count++] = column;
    }
  }
  crossings.firstNode = firstNode;
  crossings.step = step;
  crossings.firstVertex = edges.firstVertex[3 * row + axis] | 0;
  crossings.count = count;
}

/** A writer that interpolates an array of the volume's nodes onto the vertices. */
export function createInterpolator(
  source: NumericArray,
  components: number,
  target: NumericArray,
): VertexWriter {
  return ({ firstNode, step, firstVertex, count, columns, weights }) => {
    for (let i = 0; i < count; i++) {
      const from = (firstNode + columns[i]) * components;
      const to = from + step * components;
      const at = (firstVertex + i) * components;
      for (let c = 0; c < components; c++) target[at + c] = mix(source[from + c], source[to + c], weights[i]);
    }
  };
}

/** Linear interpolation that is exact at both ends, and wherever the two values are equal. */
export function mix(from: number, to: number, weight: number): number {
  return weight === 1 ? to : from + weight * (to - from);
}
