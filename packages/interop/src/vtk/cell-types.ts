import { FieldloomError, type CellType } from '@fieldloom/core';

/** VTK's number for each cell type. */
export const cellCodes: Readonly<Record<CellType, number>> = {
  vertex: 1,
  polyvertex: 2,
  line: 3,
  polyline: 4,
  triangle: 5,
  'triangle-strip': 6,
  polygon: 7,
  quad: 9,
  tetra: 10,
  hexahedron: 12,
  wedge: 13,
  pyramid: 14,
  'quadratic-line': 21,
  'quadratic-triangle': 22,
  'quadratic-quad': 23,
  'quadratic-tetra': 24,
  'quadratic-hexahedron': 25,
  'quadratic-wedge': 26,
  'quadratic-pyramid': 27,
};

/** A pixel and a voxel are a quad and a hexahedron with the last two nodes of each face exchanged. */
export const axisAlignedCells: Readonly<Partial<Record<number, CellType>>> = { 8: 'quad', 11: 'hexahedron' };

/** The cell lists of polygonal data in VTK's order, and the types in each. The first takes any number of nodes. */
export const polySections: readonly { readonly name: string; readonly types: readonly CellType[] }[] = [
  { name: 'Verts', types: ['polyvertex', 'vertex'] },
  { name: 'Lines', types: ['polyline', 'line'] },
  { name: 'Polys', types: ['polygon', 'triangle', 'quad'] },
  { name: 'Strips', types: ['triangle-strip'] },
];

const otherCells: Readonly<Partial<Record<number, string>>> = {
  0: 'empty cell',
  15: 'pentagonal prism',
  16: 'hexagonal prism',
  28: 'biquadratic quad',
  29: 'triquadratic hexahedron',
  30: 'quadratic-linear quad',
  31: 'quadratic-linear wedge',
  32: 'biquadratic-quadratic wedge',
  33: 'biquadratic-quadratic hexahedron',
  34: 'biquadratic triangle',
  35: 'cubic line',
  36: 'quadratic polygon',
  37: 'triquadratic pyramid',
  41: 'convex point set',
  42: 'polyhedron',
};

const typesByCode = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(cellCodes).map(([type, code]) => [code, type as CellType]),
);

/** The cell type that VTK's number stands for. Any other is refused by name. */
export function cellTypeOf(code: number): CellType {
  const type = typesByCode.get(code) ?? axisAlignedCells[code];
  if (type) return type;
  const family =
    code >= 68 && code <= 74 ? 'Lagrange cell' : code >= 75 && code <= 81 ? 'Bezier cell' : 'unknown';
  throw new FieldloomError(
    'unsupported',
    `VTK cell type ${code} (${otherCells[code] ?? family}) is not read; linear and quadratic cells are. ` +
      "ParaView's Tetrahedralize filter converts it.",
  );
}
