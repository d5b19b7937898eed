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

/** The cells of one row that have corners on both sides of the level. */
interface CutCells {
  /** The corner pattern of each; 0 where a value is missing. */
  readonly patterns: Uint8Array;
  /** The position of each in its row. */
  readonly columns: Int32Array;
}

/** Lists the cut cells of one row, and returns how many there are. */
function listCutCells(
  { inside, cells, words, dims }: VolumeEdges,
  row: number,
  { patterns, columns }: CutCells,
): number {
  const layer = words * dims[1];
  const first = row * words;
  let count = 0;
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
      patterns[count] = (lower | (upper << 4)) & -((whole >> bit) & 1);
      columns[count++] = ((word - first) << 5) + bit;
    }
  }
  return count;
}

function cutCellsFor({ dims }: VolumeEdges): CutCells {
  return { patterns: new Uint8Array(dims[0]), columns: new Int32Array(dims[0]) };
}

/** How many triangles the surface has. */
export function countTriangles(edges: VolumeEdges): number {
  const { starts } = (voxelTable ??= buildCaseTable(voxel));
  const [, ny, nz] = edges.dims;
  const cut = cutCellsFor(edges);
  const { patterns } = cut;
  let corners = 0;
  for (let row = 0; row < ny * (nz - 1); row++) {
    if (row % ny === ny - 1) continue;
    const count = listCutCells(edges, row, cut);
    for (let i = 0; i < count; i++) corners += starts[patterns[i] + 1] - starts[patterns[i]];
  }
  return corners / 3;
}

/**
 * Returns a function that appends the triangles of one row of cells to `connectivity`.
 * Vertices are numbered along each row of edges, so a counter per row replaces any look-up.
 */
export function createTriangleWriter(
  edges: VolumeEdges,
  connectivity: Uint32Array,
  mirrored: boolean,
): (row: number) => void {
  const { starts, edges: table } = (voxelTable ??= buildCaseTable(voxel));
  const { words, firstVertex } = edges;
  const [xCrossed, yCrossed, zCrossed] = edges.crossed;
  const ny = edges.dims[1];
  const layer = words * ny;
  const second = mirrored ? 2 : 1;
  const cut = cutCellsFor(edges);
  const { patterns, columns } = cut;
  /** The vertex on each edge of the current cell, or the next vertex in that row of edges if it has none. */
  const vertices = new Int32Array(12);
  let written = 0;

  return (row) => {
    const count = listCutCells(edges, row, cut);
    let at = written;
    vertices[0] = firstVertex[3 * row];
    vertices[1] = firstVertex[3 * (row + 1)];
    vertices[2] = firstVertex[3 * (row + ny)];
    vertices[3] = firstVertex[3 * (row + ny + 1)];
    vertices[5] = firstVertex[3 * row + 1];
    vertices[7] = firstVertex[3 * (row + ny) + 1];
    vertices[9] = firstVertex[3 * row + 2];
    vertices[11] = firstVertex[3 * (row + 1) + 2];
    for (let cell = 0; cell < count; cell++) {
      const word = row * words + (columns[cell] >> 5);
      const bit = columns[cell] & 31;
      vertices[5] = (vertices[4] = vertices[5]) + ((yCrossed[word] >> bit) & 1);
      vertices[7] = (vertices[6] = vertices[7]) + ((yCrossed[word + layer] >> bit) & 1);
      vertices[9] = (vertices[8] = vertices[9]) + ((zCrossed[word] >> bit) & 1);
      vertices[11] = (vertices[10] = vertices[11]) + ((zCrossed[word + words] >> bit) & 1);
      const end = starts[patterns[cell] + 1];
      for (let i = starts[patterns[cell]]; i < end; i += 3, at += 3) {
        connectivity[at] = vertices[table[i]];
        connectivity[at + second] = vertices[table[i + 1]];
        connectivity[at + 3 - second] = vertices[table[i + 2]];
      }
      vertices[0] += (xCrossed[word] >> bit) & 1;
      vertices[1] += (xCrossed[word + words] >> bit) & 1;
      vertices[2] += (xCrossed[word + layer] >> bit) & 1;
      vertices[3] += (xCrossed[word + layer + words] >> bit) & 1;
    }
    written = at;
  };
}
