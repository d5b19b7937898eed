import { buildCaseTable, type CaseTable, type Polyhedron } from './case-table.js';
import { lowestBit, nextNodes } from './node-bits.js';
import type { VolumeEdges } from './volume-edges.js';

/** Corner c lies at x, y, z = bits 0, 1, 2 of c. The four edges along x come first, then y, then z. */
// prettier-ignore
const voxel: Polyhedron = {
  corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1], [1, 1, 1]],
  edges: [[0, 1], [2, 3], [4, 5], [6, 7], [0, 2], [1, 3], [4, 6], [5, 7], [0, 4], [1, 5], [2, 6], [3, 7]],
  faces: [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]],
};

let voxelTable: CaseTable | undefined;

/** A column and a pattern share 32 bits. */
export const MAX_ROW_NODES = 2 ** 24;

/** The cells that have corners on both sides of the level. */
export interface CutCells {
  /** For each layer, row after row: a cell's column times 256, plus its corner pattern (0 if a value is missing). */
  readonly layers: readonly Uint32Array[];
  /** Where each row's cells end in its layer's list. */
  readonly rowEnds: Uint32Array;
  readonly triangles: number;
}

/** Lists the cut cells of one row from position `start`, and returns where they end. */
function listRow(
  { inside, cells, words, dims }: VolumeEdges,
  row: number,
  list: Uint32Array,
  start: number,
): number {
  const layer = words * dims[1];
  const first = row * words;
  let count = start;
  for (let word = first; word < first + words - 1; word++) {
    const c0 = inside[word];
    const c1 = nextNodes(inside, word);
    const c2 = inside[word + words];
    const c3 = nextNodes(inside, word + words);
    const c4 = inside[word + layer];
    const c5 = nextNodes(inside, word + layer);
    const c6 = inside[word + layer + words];
    const c7 = nextNodes(inside, word + layer + words);
    const whole = cells[word];
    let cut = (c0 | c1 | c2 | c3 | c4 | c5 | c6 | c7) & ~(c0 & c1 & c2 & c3 & c4 & c5 & c6 & c7);
    for (; cut !== 0; cut &= cut - 1) {
      const bit = lowestBit(cut);
      const lower =
        ((c0 >> bit) & 1) | (((c1 >> bit) & 1) << 1) | (((c2 >> bit) & 1) << 2) | (((c3 >> bit) & 1) << 3);
      const upper =
        ((c4 >> bit) & 1) | (((c5 >> bit) & 1) << 1) | (((c6 >> bit) & 1) << 2) | (((c7 >> bit) & 1) << 3);
      list[count++] = ((word - first) << 13) | (bit << 8) | ((lower | (upper << 4)) & -((whole >> bit) & 1));
    }
  }
  return count;
}

function countCorners(list: Uint32Array, { starts }: CaseTable): number {
  let corners = 0;
  for (let i = 0; i < list.length; i++) corners += starts[(list[i] & 255) + 1] - starts[list[i] & 255];
  return corners;
}

/** Lists the cut cells, and counts their triangles. */
export function findCutCells(edges: VolumeEdges): CutCells {
  const table = (voxelTable ??= buildCaseTable(voxel));
  const [nx, ny, nz] = edges.dims;
  const list = new Uint32Array(nx * ny);
  const rowEnds = new Uint32Array(ny * nz);
  const layers = Array.from({ length: nz - 1 }, (_, k) => {
    let end = 0;
    for (let row = ny * k; row < ny * (k + 1) - 1; row++) rowEnds[row] = end = listRow(edges, row, list, end);
    return list.slice(0, end);
  });
  return {
    layers,
    rowEnds,
    triangles: layers.reduce((sum, layer) => sum + countCorners(layer, table), 0) / 3,
  };
}

/** Where triangles go, with the scratch space for making them. */
export interface TriangleOutput {
  readonly connectivity: Uint32Array;
  /** Where a triangle's second corner goes: 1, or 2 to turn it over. */
  readonly second: number;
  readonly cut: CutCells;
  /** The vertex on each edge of the current cell, or the next vertex in that row of edges if it has none. */
  readonly vertices: Int32Array;
  written: number;
}

/** An output that fills `connectivity` from its start. */
export function createTriangleOutput(
  cut: CutCells,
  connectivity: Uint32Array,
  mirrored: boolean,
): TriangleOutput {
  return {
    connectivity,
    second: mirrored ? 2 : 1,
    cut,
    vertices: new Int32Array(12),
    written: 0,
  };
}

/**
 * Appends the triangles of one row of cells. Vertices are numbered along each row of edges, so a counter
 * per row replaces any look-up.
 */
export function writeTriangles(edges: VolumeEdges, row: number, output: TriangleOutput): void {
  const { starts, edges: table } = (voxelTable ??= buildCaseTable(voxel));
  const { connectivity, second, cut, vertices } = output;

  const { words, firstVertex } = edges;
  const xCrossed = edges.crossed[0];
  const yCrossed = edges.crossed[1];
  const zCrossed = edges.crossed[2];
  const ny = edges.dims[1];
  const layer = words * ny;
  const list = cut.layers[Math.floor(row / ny)];
  const last = cut.rowEnds[row];
  let at = output.written;
  vertices[0] = firstVertex[3 * row];
  vertices[1] = firstVertex[3 * (row + 1)];
  vertices[2] = firstVertex[3 * (row + ny)];
  vertices[3] = firstVertex[3 * (row + ny + 1)];
  vertices[5] = firstVertex[3 * row + 1];
  vertices[7] = firstVertex[3 * (row + ny) + 1];
  vertices[9] = firstVertex[3 * row + 2];
  vertices[11] = firstVertex[3 * (row + 1) + 2];
  for (let cell = row % ny === 0 ? 0 : cut.rowEnds[row - 1]; cell < last; cell++) {
    const word = row * words + (list[cell] >>> 13);
    const bit = (list[cell] >>> 8) & 31;
    const pattern = list[cell] & 255;
    vertices[5] = (vertices[4] = vertices[5]) + ((yCrossed[word] >> bit) & 1);
    vertices[7] = (vertices[6] = vertices[7]) + ((yCrossed[word + layer] >> bit) & 1);
    vertices[9] = (vertices[8] = vertices[9]) + ((zCrossed[word] >> bit) & 1);
    vertices[11] = (vertices[10] = vertices[11]) + ((zCrossed[word + words] >> bit) & 1);
    const end = starts[pattern + 1];
    for (let i = starts[pattern]; i < end; i += 3, at += 3) {
      connectivity[at] = vertices[table[i]];
      connectivity[at + second] = vertices[table[i + 1]];
      connectivity[at + 3 - second] = vertices[table[i + 2]];
    }
    vertices[0] += (xCrossed[word] >> bit) & 1;
    vertices[1] += (xCrossed[word + words] >> bit) & 1;
    vertices[2] += (xCrossed[word + layer] >> bit) & 1;
    vertices[3] += (xCrossed[word + layer + words] >> bit) & 1;
  }
  output.written = at;
}
