import type { CellSet, FloatArray, Limits } from '@fieldloom/core';
import {
  cellSetSize,
  cellShapes,
  cellStart,
  checkSize,
  toUnstructured,
  transformPoints,
} from '@fieldloom/core/internal';
import type { Item } from '../items.js';
import { triangulate, type Triangles } from './triangles.js';

/** A field's cells as triangles, segments and dots in the world, each with the number of its cell. */
export interface Mesh extends Triangles {
  readonly points: FloatArray;
  /** Two nodes each. */
  readonly segments: Uint32Array;
  readonly segmentCells: Uint32Array;
  readonly dots: Uint32Array;
  readonly dotCells: Uint32Array;
}

/** A cell set with the number of its first cell. */
export interface NumberedSet extends CellSet {
  readonly firstCell: number;
}

/** Every run of `size` nodes along the cells: 1 for dots, 2 for segments. */
function runsOf(sets: readonly NumberedSet[], size: number): [nodes: Uint32Array, cells: Uint32Array] {
  const most = sets.reduce((sum, { connectivity }) => sum + connectivity.length, 0);
  const nodes = new Uint32Array(size * most);
  const cells = new Uint32Array(most);
  let count = 0;
  for (const set of sets) {
    for (let cell = 0, total = cellSetSize(set); cell < total; cell++) {
      const start = cellStart(set, cell);
      const length = cellStart(set, cell + 1) - start;
      for (let i = 0; i + size <= length; i++, count++) {
        cells[count] = set.firstCell + cell;
        for (let n = 0; n < size; n++) nodes[size * count + n] = set.connectivity[start + i + n];
      }
    }
  }
  return [nodes.subarray(0, size * count), cells.subarray(0, count)];
}

/** Breaks a layer of straight faces, lines and points into what can be drawn. Nodes with no cells at all are dots. */
export function toMesh({ field, edgeFlags }: Item, limits: Limits | undefined): Mesh {
  const grid = toUnstructured(field.grid, limits);
  const points = transformPoints(grid.points, field.transform);
  let cells = 0;
  const sets = grid.cellSets.map((set): NumberedSet => {
    checkSize(12 * set.connectivity.length, `the ${set.type} cells, ready to draw,`, limits);
    cells += cellSetSize(set);
    return { ...set, firstCell: cells - cellSetSize(set) };
  });
  if (cells === 0) {
    const connectivity = new Uint32Array(points.length / 3).map((_, node) => node);
    sets.push({ type: 'vertex', connectivity, firstCell: 0 });
  }
  const ofDimension = (dimension: number): NumberedSet[] =>
    sets.filter(({ type }) => cellShapes[type].dimension === dimension);
  const [dots, dotCells] = runsOf(ofDimension(0), 1);
  const [segments, segmentCells] = runsOf(ofDimension(1), 2);
  const faces = triangulate(ofDimension(2), points);
  if (edgeFlags) faces.triangleCells.forEach((cell, i) => (faces.edgeFlags[i] &= edgeFlags[cell]));
  return { points, dots, dotCells, segments, segmentCells, ...faces };
}
