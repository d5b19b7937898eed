import type { NumericArray } from '@fieldloom/core';
import { classifyNodes, countBits, nextNodes, wordsPerRow } from './node-bits.js';

/** Where a level cuts a volume, at one bit per node. Rows run along x; row j of layer k is number `j + ny * k`. */
export interface VolumeEdges {
  readonly dims: readonly [number, number, number];
  /** Words per row. */
  readonly words: number;
  /** Nodes that reach the level. */
  readonly inside: Int32Array;
  /** Nodes that are the first corner of a cell with no missing value. */
  readonly cells: Int32Array;
  /** For x, y and z: nodes whose edge to the next node is crossed, and belongs to such a cell. */
  readonly crossed: readonly [Int32Array, Int32Array, Int32Array];
  /** At `3 * row + axis`: the number of the first vertex on those edges. The last entry is the count of vertices. */
  readonly firstVertex: Float64Array;
}

function markCells(finite: Int32Array, cells: Int32Array, first: number, words: number, layer: number): void {
  const column = (word: number): number =>
    finite[word] & finite[word + words] & finite[word + layer] & finite[word + layer + words];
  let here = column(first);
  for (let word = first; word < first + words - 1; word++) {
    const next = column(word + 1);
    cells[word] = here & ((here >>> 1) | (next << 31));
    here = next;
  }
}

function markEdges(edges: VolumeEdges, row: number, layer: number): void {
  const { words, inside, cells, crossed, firstVertex } = edges;
  const first = row * words;
  // The last row of a layer starts no cell, so it does no harm as the row before the next layer's first.
  const hasBefore = first >= words;
  const hasBelow = first >= layer;
  let xCount = 0;
  let yCount = 0;
  let zCount = 0;
  let yCarry = 0;
  let zCarry = 0;
  for (let word = first; word < first + words - 1; word++) {
    // The cells round each edge. Those round a y or z edge start at its node or at the one before.
    const yCells = cells[word] | (hasBelow ? cells[word - layer] : 0);
    const zCells = cells[word] | (hasBefore ? cells[word - words] : 0);
    const xCells = yCells | zCells | (first >= layer + words ? cells[word - layer - words] : 0);
    const yUsed = yCells | (yCells << 1) | yCarry;
    const zUsed = zCells | (zCells << 1) | zCarry;
    yCarry = yCells >>> 31;
    zCarry = zCells >>> 31;
    xCount += countBits((crossed[0][word] = (inside[word] ^ nextNodes(inside, word)) & xCells));
    if (yUsed !== 0) yCount += countBits((crossed[1][word] = (inside[word] ^ inside[word + words]) & yUsed));
    if (zUsed !== 0) zCount += countBits((crossed[2][word] = (inside[word] ^ inside[word + layer]) & zUsed));
  }
  firstVertex[3 * row + 1] = firstVertex[3 * row] + xCount;
  firstVertex[3 * row + 2] = firstVertex[3 * row + 1] + yCount;
  firstVertex[3 * row + 3] = firstVertex[3 * row + 2] + zCount;
}

/** Finds and numbers the edges that a level crosses. Each carries one vertex of the surface. */
export function findVolumeEdges(values: NumericArray, dims: VolumeEdges['dims'], level: number): VolumeEdges {
  const [nx, ny, nz] = dims;
  const words = wordsPerRow(nx);
  const layer = words * ny;
  const { inside, finite } = classifyNodes(values, nx, level);
  const bits = (): Int32Array => new Int32Array(inside.length);
  const edges: VolumeEdges = {
    dims,
    words,
    inside,
    cells: bits(),
    crossed: [bits(), bits(), bits()],
    firstVertex: new Float64Array(3 * ny * nz + 1),
  };
  for (let k = 0; k < nz; k++) {
    for (let j = 0; j < ny; j++) {
      if (j < ny - 1 && k < nz - 1) markCells(finite, edges.cells, (j + ny * k) * words, words, layer);
      markEdges(edges, j + ny * k, layer);
    }
  }
  return edges;
}
