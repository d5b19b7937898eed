import type { CellType } from '@fieldloom/core';

/** One of Patran's element shapes. */
export interface Shape {
  /** IV in an element's header. */
  readonly code: number;
  /** What a named component calls it. Second-order elements add 100, and third-order ones 200. */
  readonly kind: number;
  readonly linear: CellType;
  readonly quadratic?: CellType;
  /** The node counts of elements that have no node in the middle of each edge. */
  readonly linearCounts: readonly number[];
  /** The node counts of those that have. */
  readonly quadraticCounts: readonly number[];
  /** For each node in VTK's order, its place in Patran's. */
  readonly order?: readonly number[];
}

/** Patran puts the nodes of a prism's upright edges before those of its top. Its wedge mirrors VTK's. */
const wedgeOrder = [0, 2, 1, 3, 5, 4, 8, 7, 6, 14, 13, 12, 9, 11, 10];
const hexahedronOrder = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 16, 17, 18, 19, 12, 13, 14, 15];

function shape(
  code: number,
  linear: CellType,
  linearCounts: number[],
  quadraticCounts: number[],
  order?: number[],
): Shape {
  const quadratic = `quadratic-${linear}` as CellType;
  return { code, kind: code + 4, linear, quadratic, linearCounts, quadraticCounts, order };
}

/** The shapes of PATRAN 2.5, and the pyramid. */
export const shapes: readonly Shape[] = [
  shape(2, 'line', [2, 4], [3]),
  shape(3, 'triangle', [3, 4, 9, 10, 13], [6, 7]),
  shape(4, 'quad', [4, 5, 12, 16], [8, 9]),
  shape(5, 'tetra', [4, 5, 16, 40], [10, 11, 14, 15]),
  shape(6, 'pyramid', [5], [13, 14]),
  shape(7, 'wedge', [6, 7, 24, 52], [15, 16, 18, 20, 21], wedgeOrder),
  shape(8, 'hexahedron', [8, 9, 32, 64], [20, 21, 25, 26, 27], hexahedronOrder),
];

/** A mass or a grounded spring, which has no shape of its own in the format. */
const point: Shape = { code: 1, kind: 6, linear: 'vertex', linearCounts: [1], quadraticCounts: [] };

/** The shape of an element of `nodes` nodes whose header gives `code`. */
export function shapeOfCode(code: number, nodes: number): Shape | undefined {
  return nodes === 1 && (code === 1 || code === 2) ? point : shapes[code - 2];
}

/** The shape that holds a type of cell as it is. */
export function shapeOfType(type: CellType): Shape | undefined {
  return shapes.find(({ linear, quadratic }) => type === linear || type === quadratic);
}

/** What a named component calls its members that are not elements. */
export const memberKinds = { point: 1, curve: 2, patch: 3, node: 5 } as const;

/** Whether a member of a named component is an element. */
export function isElementKind(kind: number): boolean {
  return kind % 100 >= 6 && kind % 100 <= 12;
}
