import { cellSetSize, cellShapes, cellStart } from '../cells.js';
import type { CellSet, CellType } from '../field.js';
import { checkSize, type Limits } from '../options.js';
import type { FloatArray } from '../values.js';
import { areaNormal, cutPolygon } from './polygons.js';

/** A cell set with the number that its first cell has in the field. */
export interface NumberedCells extends CellSet {
  readonly firstCell: number;
}

/** Dots, segments, triangles or quads. */
export interface Primitives {
  /** Nodes to each. */
  readonly corners: number;
  readonly nodes: Uint32Array;
  /** The cell that each comes from. */
  readonly cells: Uint32Array;
}

/** The segments or triangles of second-order cells, as places in the cell. */
const patterns: Partial<Record<CellType, readonly number[]>> = {
  'quadratic-line': [0, 2, 2, 1],
  'quadratic-triangle': [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5],
  'quadratic-quad': [7, 0, 4, 4, 1, 5, 5, 2, 6, 6, 3, 7, 4, 5, 6, 6, 7, 4],
};

function primitiveCount(set: CellSet, corners: number): number {
  const pattern = patterns[set.type];
  if (pattern) return (cellSetSize(set) * pattern.length) / corners;
  if (!set.offsets) return set.connectivity.length - (corners - 1) * cellSetSize(set);
  let count = 0;
  for (let cell = 1; cell < set.offsets.length; cell++)
    count += Math.max(set.offsets[cell] - set.offsets[cell - 1] - corners + 1, 0);
  return count;
}

/** Fills `result` from primitive number `first`, and returns the number of the next. */
function cutSet(set: NumberedCells, points: FloatArray, result: Primitives, first: number): number {
  const { type, connectivity: from, firstCell } = set;
  const { corners, nodes, cells } = result;
  const pattern = patterns[type];
  const [left, right] = [new Float64Array(3), new Float64Array(3)];
  let at = corners * first;
  let count = first;
  const add = (a: number, b: number, c: number): void => {
    nodes[at++] = a;
    nodes[at++] = b;
    nodes[at++] = c;
  };
  for (let cell = 0, total = cellSetSize(set), end = 0; cell < total; cell++) {
    const start = end;
    end = cellStart(set, cell + 1);
    if (pattern) {
      for (let i = 0; i < pattern.length; i++) nodes[at++] = from[start + pattern[i]];
    } else if (corners < 3) {
      for (let i = start; i + corners <= end; i++)
        for (let c = 0; c < corners; c++) nodes[at++] = from[i + c];
    } else if (type === 'triangle-strip' || end - start <= 3) {
      for (let i = start, odd = 0; i + 2 < end; i++, odd ^= 1)
        add(from[i + odd], from[i + 1 - odd], from[i + 2]);
    } else if (end - start === 4) {
      areaNormal(points, from[start], from[start + 1], from[start + 2], left);
      areaNormal(points, from[start + 2], from[start + 3], from[start], right);
      // If the halves face opposite ways, the diagonal lies outside the quad, and the other one serves.
      const turn = left[0] * right[0] + left[1] * right[1] + left[2] * right[2] < 0 ? 1 : 0;
      add(from[start + turn], from[start + turn + 1], from[start + turn + 2]);
      add(from[start + turn], from[start + turn + 2], from[start + ((turn + 3) & 3)]);
    } else cutPolygon(points, from.subarray(start, end), add);
    while (corners * count < at) cells[count++] = firstCell + cell;
  }
  return count;
}

/** The cells of one dimension as dots (0), segments (1) or triangles (2). A lone set of such cells is not copied. */
export function cutCells(
  sets: readonly NumberedCells[],
  dimension: number,
  points: FloatArray,
  limits?: Limits,
): Primitives {
  const corners = dimension + 1;
  const chosen = sets.filter(({ type }) => cellShapes[type].dimension === dimension);
  if (chosen.length === 1 && cellShapes[chosen[0].type].nodes === corners && !chosen[0].offsets)
    return wholeCells(chosen[0]);
  const count = chosen.reduce((sum, set) => sum + primitiveCount(set, corners), 0);
  checkSize(4 * corners * count, 'the cells, cut into simple ones,', limits);
  const result = { corners, nodes: new Uint32Array(corners * count), cells: new Uint32Array(count) };
  chosen.reduce((next, set) => cutSet(set, points, result, next), 0);
  return result;
}

/** A set of vertices, lines, triangles or quads as it is. */
export function wholeCells(set: NumberedCells): Primitives {
  const cells = new Uint32Array(cellSetSize(set));
  for (let i = 0; i < cells.length; i++) cells[i] = set.firstCell + i;
  return { corners: cellShapes[set.type].nodes, nodes: set.connectivity, cells };
}

/** The primitives that pass a test, which is told where their nodes start. If all do, nothing is copied. */
export function filterPrimitives(all: Primitives, passes: (start: number) => boolean): Primitives {
  const { corners } = all;
  let count = 0;
  while (count < all.cells.length && passes(corners * count)) count++;
  if (count === all.cells.length) return all;
  const [nodes, cells] = [all.nodes.slice(), all.cells.slice()];
  for (let i = count + 1; i < cells.length; i++) {
    if (!passes(corners * i)) continue;
    for (let c = 0; c < corners; c++) nodes[corners * count + c] = nodes[corners * i + c];
    cells[count++] = cells[i];
  }
  return { corners, nodes: nodes.subarray(0, corners * count), cells: cells.subarray(0, count) };
}

/** Triangles or quads wound the other way. */
export function turnOver(faces: Primitives): Primitives {
  const nodes = faces.nodes.slice();
  for (let start = 0, last = faces.corners - 1; start < nodes.length; start += faces.corners) {
    nodes[start + 1] = faces.nodes[start + last];
    nodes[start + last] = faces.nodes[start + 1];
  }
  return { ...faces, nodes };
}
