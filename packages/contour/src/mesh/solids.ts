import type { Grid } from '@fieldloom/core';
import { cellSetSize, extendedDims } from '@fieldloom/core/internal';
import { solidTable, type SolidTable } from './solid-tables.js';

/** First-order solid cells of one shape. */
export interface SolidBlock {
  readonly table: SolidTable;
  readonly connectivity: Uint32Array;
  /** The number, in the whole grid, of the block's first cell; or of each. */
  readonly cells: number | Uint32Array;
}

/** Whether a grid has any solid cell. */
export function hasSolids(grid: Grid): boolean {
  if (grid.kind !== 'unstructured') return extendedDims(grid.dims).length === 3;
  return grid.cellSets.some(({ type, connectivity }) => connectivity.length > 0 && solidTable(type));
}

/** Only the cut cells of a volume, so that the rest need not be listed. */
function cutHexahedra([nx, ny, nz]: readonly number[], sides: Uint8Array): SolidBlock {
  const area = nx * ny;
  const corners = [0, 1, nx + 1, nx, area, area + 1, area + nx + 1, area + nx];
  const aboveOnFace = (node: number): number =>
    sides[node] + sides[node + nx] + sides[node + area] + sides[node + area + nx];
  const firstNodes: number[] = [];
  const cells: number[] = [];
  for (let k = 0, cell = 0; k < nz - 1; k++) {
    for (let j = 0; j < ny - 1; j++) {
      for (let i = 0, node = k * area + j * nx, near = aboveOnFace(node); i < nx - 1; i++, node++, cell++) {
        const far = aboveOnFace(node + 1);
        if (near + far !== 0 && near + far !== 8) {
          firstNodes.push(node);
          cells.push(cell);
        }
        near = far;
      }
    }
  }
  return {
    table: solidTable('hexahedron') as SolidTable,
    connectivity: new Uint32Array(8 * cells.length).map((_, i) => firstNodes[i >>> 3] + corners[i & 7]),
    cells: Uint32Array.from(cells),
  };
}

/** The solid cells that may be cut. `sides` is 1 at nodes at or above the level and 0 at those below. */
export function solidBlocks(grid: Grid, sides: Uint8Array): SolidBlock[] {
  if (grid.kind !== 'unstructured') return [cutHexahedra(grid.dims, sides)];
  let next = 0;
  return grid.cellSets.flatMap((set) => {
    const table = solidTable(set.type);
    const cells = next;
    next += cellSetSize(set);
    return table ? [{ table, connectivity: set.connectivity, cells }] : [];
  });
}
