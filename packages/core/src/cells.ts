import type { CellSet, CellType } from './field.js';

interface CellShape {
  /** Nodes per cell; 0 where `offsets` tells. */
  readonly nodes: number;
  /** 0 for points, 1 for lines, 2 for surfaces, 3 for solids. */
  readonly dimension: number;
}

/** The size and dimension of every cell type. */
export const cellShapes: Readonly<Record<CellType, CellShape>> = {
  vertex: { nodes: 1, dimension: 0 },
  polyvertex: { nodes: 0, dimension: 0 },
  line: { nodes: 2, dimension: 1 },
  polyline: { nodes: 0, dimension: 1 },
  triangle: { nodes: 3, dimension: 2 },
  quad: { nodes: 4, dimension: 2 },
  polygon: { nodes: 0, dimension: 2 },
  'triangle-strip': { nodes: 0, dimension: 2 },
  tetra: { nodes: 4, dimension: 3 },
  pyramid: { nodes: 5, dimension: 3 },
  wedge: { nodes: 6, dimension: 3 },
  hexahedron: { nodes: 8, dimension: 3 },
  'quadratic-line': { nodes: 3, dimension: 1 },
  'quadratic-triangle': { nodes: 6, dimension: 2 },
  'quadratic-quad': { nodes: 8, dimension: 2 },
  'quadratic-tetra': { nodes: 10, dimension: 3 },
  'quadratic-pyramid': { nodes: 13, dimension: 3 },
  'quadratic-wedge': { nodes: 15, dimension: 3 },
  'quadratic-hexahedron': { nodes: 20, dimension: 3 },
};

/** How many cells a set holds. */
export function cellSetSize({ type, connectivity, offsets }: CellSet): number {
  return offsets ? offsets.length - 1 : connectivity.length / cellShapes[type].nodes;
}

/** Where a cell starts in the set's connectivity; the start of the next is its end. */
export function cellStart({ type, offsets }: CellSet, cell: number): number {
  return offsets ? offsets[cell] : cell * cellShapes[type].nodes;
}
