import type { CellType } from '@fieldloom/core';
import { solidShapes, type SolidShape } from '@fieldloom/core/internal';
import { buildCaseTable } from '../case-table.js';

/** How cells of one shape are cut. */
export interface SolidTable {
  readonly corners: number;
  /** Where each pattern's triangles start in `pairs`, counted in vertices. */
  readonly starts: Uint16Array;
  /** For each vertex of each triangle, its corner above the level and its corner below. */
  readonly pairs: Uint8Array;
}

/** x, y and z of each corner as digits, by the number of corners. */
const idealCorners: Readonly<Record<number, string>> = {
  4: '000 100 010 001',
  5: '000 200 220 020 112',
  6: '000 010 100 001 011 101',
  8: '000 100 110 010 001 101 111 011',
};

const tables = new Map<SolidShape, SolidTable>();

function buildTable({ corners: count, faces, edges }: SolidShape): SolidTable {
  const corners = idealCorners[count].split(' ').map((digits) => [...digits].map(Number));
  const table = buildCaseTable({ corners, faces, edges });
  const pairs = new Uint8Array(2 * table.edges.length);
  for (let pattern = 0; pattern < 2 ** count; pattern++) {
    for (let i = table.starts[pattern]; i < table.starts[pattern + 1]; i++) {
      const [a, b] = edges[table.edges[i]];
      pairs.set((pattern >> a) & 1 ? [a, b] : [b, a], 2 * i);
    }
  }
  return { corners: count, starts: table.starts, pairs };
}

/** The marching table of a type of cell; undefined unless it is solid. */
export function solidTable(type: CellType): SolidTable | undefined {
  const shape = solidShapes[type];
  if (shape && !tables.has(shape)) tables.set(shape, buildTable(shape));
  return shape && tables.get(shape);
}
