import type { CellType } from './field.js';

/** How the corners of a solid cell are joined, in VTK's numbering. */
export interface SolidShape {
  readonly corners: number;
  /** Each runs anticlockwise as seen from outside a cell of positive volume. */
  readonly faces: readonly (readonly number[])[];
  /** In a second-order cell, node `corners + e` lies on edge `e`. */
  readonly edges: readonly (readonly number[])[];
}

function shape(corners: number, faces: string, edges: string): SolidShape {
  const parse = (text: string): number[][] => text.split(' ').map((word) => [...word].map(Number));
  return { corners, faces: parse(faces), edges: parse(edges) };
}

const tetra = /* @__PURE__ */ shape(4, '013 123 203 021', '01 12 20 03 13 23');
const pyramid = /* @__PURE__ */ shape(5, '0321 014 124 234 304', '01 12 23 30 04 14 24 34');
const wedge = /* @__PURE__ */ shape(6, '012 354 0341 1452 2530', '01 12 20 34 45 53 03 14 25');
const hexahedron = /* @__PURE__ */ shape(
  8,
  '0473 1265 0154 3762 0321 4567',
  '01 12 23 30 45 56 67 74 04 15 26 37',
);

/** The shape of each type of solid cell. Other types have none. */
export const solidShapes: Readonly<Partial<Record<CellType, SolidShape>>> = {
  tetra,
  pyramid,
  wedge,
  hexahedron,
  'quadratic-tetra': tetra,
  'quadratic-pyramid': pyramid,
  'quadratic-wedge': wedge,
  'quadratic-hexahedron': hexahedron,
};
