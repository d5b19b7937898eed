import { cellSetSize, cellShapes, cellStart } from './cells.js';
import { dropUnusedNodes } from './compact.js';
import type { CellSet, Field, UnstructuredGrid } from './field.js';
import { checkSize, type Limits } from './options.js';
import { gatherCellData } from './outer-surface.js';
import { transformPoints } from './transform.js';
import type { FloatArray } from './values.js';

/** The sides of all faces. Side s runs from node `ends[2 s]` to node `ends[2 s + 1]`. */
class Sides {
  readonly ends: Uint32Array;
  /** The node between the ends in a second-order face, or -1. */
  readonly middles: Int32Array;
  readonly cells: Uint32Array;
  /** The normal of each side's face, of any length. */
  readonly normals: Float64Array;
  count = 0;

  constructor(most: number, limits: Limits | undefined) {
    checkSize(24 * most, 'the list of edges', limits);
    this.ends = new Uint32Array(2 * most);
    this.middles = new Int32Array(most);
    this.cells = new Uint32Array(most);
    this.normals = new Float64Array(3 * most);
  }

  /** Adds the face whose corners start at `nodes[start]`. Sides of no length are left out. */
  addFace(
    points: FloatArray,
    nodes: Uint32Array,
    start: number,
    corners: number,
    curved: boolean,
    cell: number,
  ): void {
    const first = this.count;
    const origin = 3 * nodes[start];
    for (let k = 0; k < corners; k++) {
      const from = nodes[start + k];
      const to = nodes[start + ((k + 1) % corners)];
      if (from === to) continue;
      this.ends[2 * this.count] = from;
      this.ends[2 * this.count + 1] = to;
      this.middles[this.count] = curved ? nodes[start + corners + k] : -1;
      this.cells[this.count++] = cell;
      for (let x = 0; x < 3; x++) {
        const y = (x + 1) % 3;
        const z = (x + 2) % 3;
        this.normals[3 * first + x] +=
          (points[3 * from + y] - points[origin + y]) * (points[3 * to + z] - points[origin + z]) -
          (points[3 * from + z] - points[origin + z]) * (points[3 * to + y] - points[origin + y]);
      }
    }
    for (let i = 3 * first + 3; i < 3 * this.count; i++) this.normals[i] = this.normals[i - 3];
    // A face collapsed to a line, such as one that joins two strips, has no edges.
    if (this.count - first >= 3) return;
    this.normals.fill(0, 3 * first, 3 * this.count);
    this.count = first;
  }

  /** Radians by which the surface bends between two sides on one edge, however their faces are wound. */
  bend(side: number, other: number): number {
    const { normals: n, ends } = this;
    const [a, b] = [3 * side, 3 * other];
    const dot = n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2];
    const cross = Math.hypot(
      n[a + 1] * n[b + 2] - n[a + 2] * n[b + 1],
      n[a + 2] * n[b] - n[a] * n[b + 2],
      n[a] * n[b + 1] - n[a + 1] * n[b],
    );
    // A face with no area, or with a missing coordinate, makes no crease.
    return cross + Math.abs(dot) > 0 ? Math.atan2(cross, ends[2 * side] === ends[2 * other] ? -dot : dot) : 0;
  }
}

function listSides({ grid, transform }: Field<UnstructuredGrid>, limits: Limits | undefined): Sides {
  const points = transformPoints(grid.points, transform);
  const most = grid.cellSets.reduce(
    (sum, { type, connectivity }) => sum + (type === 'triangle-strip' ? 3 : 1) * connectivity.length,
    0,
  );
  const sides = new Sides(most, limits);
  let first = 0;
  for (const set of grid.cellSets) {
    const curved = set.type.startsWith('quadratic');
    const count = cellSetSize(set);
    for (let cell = 0; cell < count && cellShapes[set.type].dimension === 2; cell++) {
      const [start, end] = [cellStart(set, cell), cellStart(set, cell + 1)];
      const size = set.type === 'triangle-strip' ? 3 : Math.max(end - start, 3);
      for (let at = start; at + size <= end; at++)
        sides.addFace(points, set.connectivity, at, curved ? size / 2 : size, curved, first + cell);
    }
    first += count;
  }
  return sides;
}

/** One side for each edge that has not exactly two faces, or where they bend by at least `angle` radians. */
function markedSides(sides: Sides, nodes: number, angle: number): number[] {
  const { ends, count } = sides;
  // The first side met on each edge is listed under the lower node, and notes its faces and its partner.
  const heads = new Int32Array(nodes).fill(-1);
  const next = new Int32Array(count);
  const partners = new Uint32Array(count);
  const faces = new Uint32Array(count);
  for (let side = 0; side < count; side++) {
    const low = Math.min(ends[2 * side], ends[2 * side + 1]);
    const sum = ends[2 * side] + ends[2 * side + 1];
    let edge = heads[low];
    while (edge >= 0 && ends[2 * edge] + ends[2 * edge + 1] !== sum) edge = next[edge];
    if (edge < 0) {
      next[side] = heads[low];
      edge = heads[low] = side;
    }
    faces[edge]++;
    partners[edge] = side;
  }
  const marked: number[] = [];
  for (let side = 0; side < count; side++) {
    // The margin keeps a right angle at 90 degrees, whatever the rounding.
    if (faces[side] === 2 ? sides.bend(side, partners[side]) >= angle - 1e-6 : faces[side] > 0)
      marked.push(side);
  }
  return marked;
}

/**
 * The lines of a surface (see `outerSurface`), then its borders, its junctions of three or more faces, and its
 * creases of at least `angle` degrees. Each edge has the values and id of the first face that it belongs to.
 */
export function featureEdges(
  surface: Field<UnstructuredGrid>,
  angle: number,
  limits?: Limits,
): Field<UnstructuredGrid> {
  const { grid } = surface;
  const cellSets: CellSet[] = [];
  const cells: number[] = [];
  let first = 0;
  for (const set of grid.cellSets) {
    const end = first + cellSetSize(set);
    if (cellShapes[set.type].dimension === 1) {
      cellSets.push(set);
      for (let cell = first; cell < end; cell++) cells.push(cell);
    }
    first = end;
  }
  const sides = listSides(surface, limits);
  const marked = markedSides(sides, grid.points.length / 3, (angle * Math.PI) / 180);
  for (const type of ['line', 'quadratic-line'] as const) {
    const nodes: number[] = [];
    for (const side of marked) {
      if (sides.middles[side] < 0 !== (type === 'line')) continue;
      nodes.push(sides.ends[2 * side], sides.ends[2 * side + 1]);
      if (type !== 'line') nodes.push(sides.middles[side]);
      cells.push(sides.cells[side]);
    }
    if (nodes.length > 0) cellSets.push({ type, connectivity: new Uint32Array(nodes) });
  }
  return dropUnusedNodes({ ...surface, grid: { ...grid, cellSets }, ...gatherCellData(surface, cells) });
}
