import { buildCaseTable, type CaseTable, type Polyhedron } from './case-table.js';

/** Corner c lies at x, y, z = bits 0, 1, 2 of c. The four edges along x come first, then y, then z. */
// prettier-ignore
const voxel: Polyhedron = {
  corners: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1], [1, 1, 1]],
  edges: [[0, 1], [2, 3], [4, 5], [6, 7], [0, 2], [1, 3], [4, 6], [5, 7], [0, 4], [1, 5], [2, 6], [3, 7]],
  faces: [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]],
};

/** The most triangles that one cell gives. */
export const MAX_CELL_TRIANGLES = 5;

let table: CaseTable | undefined;

/** The marching table of a grid's cell. */
export function voxelTable(): CaseTable {
  return (table ??= buildCaseTable(voxel));
}

/**
 * Fills `target` with the table's edges as the kernel takes them for the cells above layer `k`: as distances
 * in bytes between slots. In a mirrored grid, triangles are turned over.
 */
export function fillSlotTable(target: Int32Array, width: number, k: number, mirrored: boolean): void {
  const { edges } = voxelTable();
  const distances = voxel.edges.map(([from], edge) => {
    const [x, y, z] = voxel.corners[from];
    return 4 * (6 * (x + width * y) + 3 * ((k + z) & 1) + (edge >> 2));
  });
  for (let i = 0; i < edges.length; i++) target[i] = distances[edges[mirrored ? i + 2 - 2 * (i % 3) : i]];
}
