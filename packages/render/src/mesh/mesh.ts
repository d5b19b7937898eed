import type { FloatArray, Limits } from '@fieldloom/core';
import {
  cellSetSize,
  cellShapes,
  cellStart,
  cutCells,
  toUnstructured,
  transformPoints,
  type NumberedCells,
  type Primitives,
} from '@fieldloom/core/internal';
import type { Item } from '../items.js';

/** A field's cells as triangles, segments and dots in the world, each with the number of its cell. */
export interface Mesh {
  readonly points: FloatArray;
  /** Three nodes each. */
  readonly triangles: Uint32Array;
  readonly triangleCells: Uint32Array;
  /** Bit i is set if the side that faces corner i is an edge of the cell. */
  readonly edgeFlags: Uint8Array;
  /** For half of a quad, the node that lies across the diagonal from corner 1; else -1. */
  readonly fourthNodes: Int32Array;
  /** Two nodes each. */
  readonly segments: Uint32Array;
  readonly segmentCells: Uint32Array;
  /** For each segment, the shares of the way along it at which it starts and ends. Default: 0 and 1. */
  readonly segmentSpans?: Float64Array;
  readonly dots: Uint32Array;
  readonly dotCells: Uint32Array;
  readonly isSolid?: boolean;
}

/** Whether a side runs from one node to the next along a polygon. */
function sideTest(polygon: Uint32Array): (from: number, to: number) => number {
  const sides = new Set(Array.from(polygon, (node, i) => `${node} ${polygon[(i + 1) % polygon.length]}`));
  return (from, to) => Number(sides.has(`${from} ${to}`));
}

/** Tells the sides of cells from the diagonals that cutting added. Turns each quad's second half to match its first. */
function markSides(
  sets: readonly NumberedCells[],
  { nodes, cells }: Primitives,
): Pick<Mesh, 'edgeFlags' | 'fourthNodes'> {
  const edgeFlags = new Uint8Array(cells.length).fill(7);
  const fourthNodes = new Int32Array(cells.length).fill(-1);
  let t = 0;
  for (const set of sets) {
    if (cellShapes[set.type].dimension !== 2) continue;
    for (let cell = 0, count = cellSetSize(set); cell < count; cell++) {
      const first = t;
      while (t < cells.length && cells[t] === set.firstCell + cell) t++;
      if (t - first < 2 || set.type === 'triangle-strip') continue;
      if (t - first === 2) {
        // The halves a, b, c and a, c, d become a, b, c and c, d, a.
        const at = 3 * first;
        nodes[at + 3] = nodes[at + 2];
        fourthNodes[first] = nodes[at + 4] = nodes[at + 5];
        nodes[at + 5] = nodes[at];
        fourthNodes[first + 1] = nodes[at + 1];
        edgeFlags[first] = edgeFlags[first + 1] = 5;
        continue;
      }
      const isSide = sideTest(set.connectivity.subarray(cellStart(set, cell), cellStart(set, cell + 1)));
      for (let piece = first; piece < t; piece++) {
        const [a, b, c] = nodes.subarray(3 * piece, 3 * piece + 3);
        edgeFlags[piece] = isSide(b, c) + 2 * isSide(c, a) + 4 * isSide(a, b);
      }
    }
  }
  return { edgeFlags, fourthNodes };
}

/** Breaks a layer of straight faces, lines and points into what can be drawn. Nodes with no cells at all are dots. */
export function toMesh({ field, edgeFlags, isSolid, labels }: Item, limits: Limits | undefined): Mesh {
  const grid = toUnstructured(field.grid, limits);
  const points = transformPoints(grid.points, field.transform);
  let cells = 0;
  const sets = grid.cellSets.map((set): NumberedCells => {
    cells += cellSetSize(set);
    return { ...set, firstCell: cells - cellSetSize(set) };
  });
  if (cells === 0) {
    const connectivity = new Uint32Array(points.length / 3).map((_, node) => node);
    sets.push({ type: 'vertex', connectivity, firstCell: 0 });
  }
  const [dots, segments, faces] = [0, 1, 2].map((dimension) =>
    cutCells(labels?.directions ? [] : sets, dimension, points, limits),
  );
  const sides = markSides(sets, faces);
  if (edgeFlags) faces.cells.forEach((cell, i) => (sides.edgeFlags[i] &= edgeFlags[cell]));
  return {
    points,
    triangles: faces.nodes,
    triangleCells: faces.cells,
    ...sides,
    segments: segments.nodes,
    segmentCells: segments.cells,
    dots: dots.nodes,
    dotCells: dots.cells,
    isSolid,
  };
}
