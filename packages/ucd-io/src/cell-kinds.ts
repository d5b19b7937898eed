import type { CellType } from '@fieldloom/core';
import { cellShapes } from '@fieldloom/core/internal';

/** A type of cell as UCD files have it. */
export interface CellKind {
  /** Its place in {@link cellKinds}; for first-order cells, also its code in binary files. */
  readonly code: number;
  readonly keyword: string;
  readonly type: CellType;
  /** For each node in the file's order, its place in VTK's order. */
  readonly places: Uint8Array;
}

/** Where the orders differ, the list gives the file's position for each of VTK's. */
const table: readonly (readonly [keyword: string, type: CellType, order?: readonly number[]])[] = [
  ['pt', 'vertex'],
  ['line', 'line'],
  ['tri', 'triangle'],
  ['quad', 'quad'],
  ['tet', 'tetra', [0, 1, 3, 2]],
  ['pyr', 'pyramid', [1, 2, 3, 4, 0]],
  ['prism', 'wedge'],
  ['hex', 'hexahedron', [4, 5, 6, 7, 0, 1, 2, 3]],
  ['line2', 'quadratic-line'],
  ['tri2', 'quadratic-triangle'],
  ['quad2', 'quadratic-quad'],
  ['tet2', 'quadratic-tetra', [0, 1, 3, 2, 4, 9, 6, 5, 7, 8]],
  ['pyr2', 'quadratic-pyramid', [1, 2, 3, 4, 0, 9, 10, 11, 12, 5, 6, 7, 8]],
  ['prism2', 'quadratic-wedge'],
  ['hex2', 'quadratic-hexahedron', [4, 5, 6, 7, 0, 1, 2, 3, 12, 13, 14, 15, 8, 9, 10, 11, 16, 17, 18, 19]],
];

/** Every kind: the first-order ones, then the second-order ones. */
export const cellKinds: readonly CellKind[] = /* @__PURE__ */ table.map(([keyword, type, order], code) => ({
  code,
  keyword,
  type,
  places: new Uint8Array(cellShapes[type].nodes).map((_, position) => order?.indexOf(position) ?? position),
}));

/** How many kinds are of the first order. */
export const FIRST_ORDER_KINDS = 8;

/** Other spellings. `pkt` occurs in AVS's own samples, `edge` and `pyramid` in libMesh's files. */
const synonyms = new Map([
  ['pkt', 'pt'],
  ['point', 'pt'],
  ['edge', 'line'],
  ['tetra', 'tet'],
  ['pyramid', 'pyr'],
  ['pri', 'prism'],
  ['hexa', 'hex'],
]);

/** The kind that a keyword names, in any letter case. */
export function kindOfKeyword(word: string): CellKind | undefined {
  const lower = word.toLowerCase();
  const wanted = synonyms.get(lower) ?? lower;
  return cellKinds.find(({ keyword }) => keyword === wanted);
}
