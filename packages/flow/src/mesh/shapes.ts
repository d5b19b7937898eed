import type { CellType } from '@fieldloom/core';
import { cellShapes } from '@fieldloom/core/internal';

/**
 * A cell as the image of local coordinates r, s and t, each from 0 to 1. A surface cell is given a thickness,
 * across which t runs.
 */
export interface Shape {
  readonly corners: number;
  readonly isSurface: boolean;
  /** How many of r, s and t must also sum to 1 at most: 2 over a triangle, 3 in a tetrahedron, else 0. */
  readonly simplex: number;
  /** The node at corner r + 2s + 4t of the unit cube. Corners that a simplex lacks repeat a node. */
  readonly cube: Uint8Array;
  /** The corners of the faces at r = 0, r = 1 (or the slanted face), s = 0, s = 1, t = 0 and t = 1. */
  readonly faces: readonly Uint8Array[];
  /** For each second-order node: the two ends of its edge, and which of r, s and t grows along it. */
  readonly edges: Uint8Array;
}

/** The shapes of the first and the second order. `-` is a face that does not exist. */
function bothOrders(type: CellType, simplex: number, cube: string, faces: string, edges: string): Shape[] {
  const digits = (text: string): Uint8Array => Uint8Array.from(text.match(/\d/g) ?? [], Number);
  const { nodes, dimension } = cellShapes[type];
  return ['', edges].map((sides) => ({
    corners: nodes,
    isSurface: dimension === 2,
    simplex,
    cube: digits(cube),
    faces: faces.split(' ').map(digits),
    edges: digits(sides),
  }));
}

// prettier-ignore
const table: readonly (readonly [CellType, number, string, string, string])[] = [
  ['triangle', 2, '0122 0122', '02 12 01 - - -', '010 121 021'],
  ['quad', 0, '0132 0132', '03 12 01 23 - -', '010 121 320 031'],
  ['tetra', 3, '0122 3333', '023 123 013 - 012 -', '010 121 021 032 132 232'],
  ['pyramid', 0, '0132 4444', '034 124 014 234 0123 -', '010 121 320 031 042 142 242 342'],
  ['wedge', 2, '0122 3455', '0253 1254 0143 - 012 345', '010 121 021 340 451 351 032 142 252'],
  ['hexahedron', 0, '0132 4576', '0374 1265 0154 3267 0123 4567', '010 121 320 031 450 561 760 471 042 152 262 372'],
];

/** Every shape; a cell names its own by its place here. */
export const shapes: readonly Shape[] = /* @__PURE__ */ table.flatMap((row) => bothOrders(...row));

/** The most nodes that a cell has. */
export const mostNodes = 20;

/** The place in `shapes` of a surface or solid type with a fixed number of nodes. */
export function shapeNumber(type: CellType): number {
  return 2 * table.findIndex(([name]) => type.endsWith(name)) + (type.startsWith('quadratic-') ? 1 : 0);
}

/** Writes the first-order weight of each corner. */
export function cornerWeights(shape: Shape, r: number, s: number, t: number, weights: Float64Array): void {
  const { corners, simplex } = shape;
  if (simplex === 0) {
    weights[0] = (1 - r) * (1 - s);
    weights[1] = r * (1 - s);
    weights[2] = r * s;
    weights[3] = (1 - r) * s;
  } else {
    weights[0] = 1 - r - s;
    weights[1] = r;
    weights[2] = s;
  }
  if (simplex === 3) {
    weights[0] -= t;
    weights[3] = t;
  } else if (!shape.isSurface) {
    const base = simplex === 0 ? 4 : 3;
    for (let i = 0; i < base; i++) {
      weights[base + i] = weights[i] * t;
      weights[i] *= 1 - t;
    }
    if (corners === 5) weights[4] = t;
  }
}

/** As `cornerWeights`, and after those the weight of each second-order node (serendipity functions). */
export function sideWeights(shape: Shape, r: number, s: number, t: number, weights: Float64Array): void {
  const { corners, edges } = shape;
  cornerWeights(shape, r, s, t, weights);
  const width = corners === 5 ? 1 - t : 1; // A pyramid narrows to its apex.
  for (let e = 0, node = corners; e < edges.length; e += 3, node++) {
    const along = edges[e + 2] === 0 ? r * width : edges[e + 2] === 1 ? s * width : t;
    weights[node] = 4 * weights[edges[e]] * along;
  }
}

/** Writes the weight of every node. */
export function nodeWeights(shape: Shape, local: Float64Array, weights: Float64Array): void {
  const { corners, edges } = shape;
  sideWeights(shape, local[0], local[1], local[2], weights);
  for (let e = 0, node = corners; e < edges.length; e += 3, node++) {
    weights[edges[e]] -= weights[node] / 2;
    weights[edges[e + 1]] -= weights[node] / 2;
  }
}

/** What `faceBeyond` gives for a point that is in the cell. */
export const inside = -1;

/** The face that local coordinates lie furthest beyond, or `inside` if they do so by no more than rounding. */
export function faceBeyond({ simplex }: Shape, local: Float64Array): number {
  let face = inside;
  let furthest = 1e-10;
  for (let axis = 0; axis < 3; axis++) {
    const below = -local[axis];
    let above = local[axis] - 1;
    if (axis < simplex) above = axis > 0 ? 0 : above + local[1] + (simplex === 3 ? local[2] : 0);
    if (below <= furthest && above <= furthest) continue;
    face = 2 * axis + (above > below ? 1 : 0);
    furthest = Math.max(above, below);
  }
  return face;
}

/** Moves local coordinates into the cell. */
export function clampToCell({ simplex }: Shape, local: Float64Array): void {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    local[axis] = Math.min(Math.max(local[axis], 0), 1);
    if (axis < simplex) sum += local[axis];
  }
  for (let axis = 0; axis < simplex && sum > 1; axis++) local[axis] /= sum;
}
