import type { FloatArray } from '@fieldloom/core';
import { cellSetSize, cellStart } from '@fieldloom/core/internal';
import earcut from 'earcut';
import type { NumberedSet } from './mesh.js';

/** Surface cells cut into triangles. */
export interface Triangles {
  /** Three nodes each. */
  readonly triangles: Uint32Array;
  readonly triangleCells: Uint32Array;
  /** Bit i is set if the side that faces corner i is an edge of the cell. */
  readonly edgeFlags: Uint8Array;
  /** For half of a quad, the node that lies across the diagonal from corner 1; else -1. */
  readonly fourthNodes: Int32Array;
}

/** One component of the normal of the triangle of nodes a, b and c, as long as twice its area. */
export function normalComponent(points: FloatArray, a: number, b: number, c: number, axis: number): number {
  const u = axis === 2 ? 0 : axis + 1;
  const v = axis === 0 ? 2 : axis - 1;
  return (
    (points[3 * b + u] - points[3 * a + u]) * (points[3 * c + v] - points[3 * a + v]) -
    (points[3 * b + v] - points[3 * a + v]) * (points[3 * c + u] - points[3 * a + u])
  );
}

/** Whether the diagonal from a to c lies outside the quad a, b, c, d. */
function foldsOver(points: FloatArray, a: number, b: number, c: number, d: number): boolean {
  let agreement = 0;
  for (let axis = 0; axis < 3; axis++)
    agreement += normalComponent(points, a, b, c, axis) * normalComponent(points, c, d, a, axis);
  return agreement < 0;
}

/** Triangles of a polygon, convex or not, as places in `nodes`. It is cut as seen along the axis it faces most. */
function cutPolygon(points: FloatArray, nodes: Uint32Array): number[] {
  const areas = [0, 1, 2].map((axis) =>
    Math.abs(
      nodes.reduce(
        (sum, node, i) => sum + normalComponent(points, nodes[0], nodes[Math.max(i - 1, 0)], node, axis),
        0,
      ),
    ),
  );
  const facing = areas.indexOf(Math.max(...areas));
  if (facing < 0) return [];
  return earcut([...nodes].flatMap((node) => [1, 2].map((turn) => points[3 * node + ((facing + turn) % 3)])));
}

/** Cuts first-order surface cells into triangles. */
export function triangulate(sets: readonly NumberedSet[], points: FloatArray): Triangles {
  const most = sets.reduce(
    (sum, set) => sum + set.connectivity.length - (set.offsets ? 0 : 2 * cellSetSize(set)),
    0,
  );
  const triangles = new Uint32Array(3 * most);
  const triangleCells = new Uint32Array(most);
  const edgeFlags = new Uint8Array(most);
  const fourthNodes = new Int32Array(most);
  let count = 0;
  const add = (cell: number, a: number, b: number, c: number, flags: number, fourth: number): void => {
    triangles[3 * count] = a;
    triangles[3 * count + 1] = b;
    triangles[3 * count + 2] = c;
    triangleCells[count] = cell;
    edgeFlags[count] = flags;
    fourthNodes[count++] = fourth;
  };

  for (const set of sets) {
    const { type, connectivity: nodes, firstCell } = set;
    for (let i = 0, total = cellSetSize(set), end = 0; i < total; i++) {
      const cell = firstCell + i;
      const at = end;
      end = type === 'triangle' && !set.offsets ? at + 3 : cellStart(set, i + 1);
      if (type === 'triangle-strip' || end - at <= 3) {
        for (let n = at; n + 2 < end; n++) add(cell, nodes[n], nodes[n + 1], nodes[n + 2], 7, -1);
      } else if (end - at === 4) {
        const turn = foldsOver(points, nodes[at], nodes[at + 1], nodes[at + 2], nodes[at + 3]) ? 1 : 0;
        const last = nodes[at + ((3 + turn) & 3)];
        add(cell, nodes[at + turn], nodes[at + turn + 1], nodes[at + turn + 2], 5, last);
        add(cell, nodes[at + turn + 2], last, nodes[at + turn], 5, nodes[at + turn + 1]);
      } else {
        const size = end - at;
        const corners = cutPolygon(points, nodes.subarray(at, end));
        const isEdge = (from: number, to: number): number =>
          Number([1, size - 1].includes(Math.abs(from - to)));
        for (let n = 0; n < corners.length; n += 3) {
          const [a, b, c] = corners.slice(n, n + 3);
          const flags = isEdge(b, c) + 2 * isEdge(c, a) + 4 * isEdge(a, b);
          add(cell, nodes[at + a], nodes[at + b], nodes[at + c], flags, -1);
        }
      }
    }
  }
  return {
    triangles: triangles.subarray(0, 3 * count),
    triangleCells: triangleCells.subarray(0, count),
    edgeFlags,
    fourthNodes,
  };
}
