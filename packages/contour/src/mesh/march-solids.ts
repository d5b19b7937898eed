import { nodeCount, type FloatArray, type Grid, type NumericArray, type RunOptions } from '@fieldloom/core';
import { checkSize, isInsideOut } from '@fieldloom/core/internal';
import { isMirrored } from '../regular-grid.js';
import { EdgeTable } from './edge-table.js';
import { doubled } from './growing.js';
import { solidBlocks, type SolidBlock } from './solids.js';

/** Where a level cuts solid cells. */
export interface Cut {
  /** The two nodes between which each vertex lies, the higher value first. */
  readonly ends: Uint32Array;
  /** How far from the first to the second, from 0 to 1. */
  readonly weights: Float64Array;
  /** Three vertices per triangle, anticlockwise as seen from the side of lower values. */
  readonly connectivity: Uint32Array;
  /** The cell of each triangle. */
  readonly cells: Uint32Array;
}

interface March {
  readonly values: NumericArray;
  readonly level: number;
  readonly sides: Uint8Array;
  /** Absent for a grid along the axes, whose cells are all `mirrored` or none. */
  readonly points: FloatArray | undefined;
  readonly mirrored: boolean;
  readonly edges: EdgeTable;
  connectivity: Uint32Array;
  cells: Uint32Array;
  triangles: number;
}

/** The side of a node with no value, beside 0 for below the level and 1 for the rest. */
const MISSING = 2;
/** Cells between reports of progress. */
const BATCH = 2 ** 16;

function vertexOf(
  { values, level, edges }: March,
  { table, connectivity }: SolidBlock,
  start: number,
  at: number,
): number {
  const above = connectivity[start + table.pairs[2 * at]];
  // All the edges of a node that lies on the level share one vertex.
  return edges.vertex(above, values[above] === level ? above : connectivity[start + table.pairs[2 * at + 1]]);
}

function cutCell(march: March, block: SolidBlock, cell: number, pattern: number): void {
  const { corners, starts } = block.table;
  const start = cell * corners;
  const { points } = march;
  const turn = (points ? isInsideOut(points, block.connectivity, start, corners) : march.mirrored) ? 1 : 0;
  for (let at = starts[pattern]; at < starts[pattern + 1]; at += 3) {
    const a = vertexOf(march, block, start, at);
    const b = vertexOf(march, block, start, at + 1 + turn);
    const c = vertexOf(march, block, start, at + 2 - turn);
    if (a === b || b === c || c === a) continue;
    if (march.triangles === march.cells.length) {
      march.connectivity = doubled(march.connectivity);
      march.cells = doubled(march.cells);
    }
    const triangle = march.triangles++;
    march.connectivity[3 * triangle] = a;
    march.connectivity[3 * triangle + 1] = b;
    march.connectivity[3 * triangle + 2] = c;
    march.cells[triangle] = typeof block.cells === 'number' ? block.cells + cell : block.cells[cell];
  }
}

function cutCells(march: March, block: SolidBlock, first: number, end: number): void {
  const { connectivity } = block;
  const { corners } = block.table;
  const { sides } = march;
  const whole = (1 << corners) - 1;
  for (let cell = first, at = first * corners; cell < end; cell++, at += corners) {
    // Most cells lie wholly on one side, which a sum shows quickest.
    if (corners === 8) {
      const sum =
        sides[connectivity[at]] +
        sides[connectivity[at + 1]] +
        sides[connectivity[at + 2]] +
        sides[connectivity[at + 3]] +
        sides[connectivity[at + 4]] +
        sides[connectivity[at + 5]] +
        sides[connectivity[at + 6]] +
        sides[connectivity[at + 7]];
      if ((sum & 7) === 0) continue;
    }
    let pattern = 0;
    let seen = 0;
    for (let c = 0; c < corners; c++) {
      const side = sides[connectivity[at + c]];
      pattern |= side << c;
      seen |= side;
    }
    if (seen === 1 && pattern !== whole) cutCell(march, block, cell, pattern);
  }
}

function sidesOf(values: NumericArray, level: number): Uint8Array {
  const sides = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++)
    sides[i] = Number.isFinite(values[i]) ? Number(values[i] >= level) : MISSING;
  return sides;
}

/** Cuts a grid's first-order solid cells at a level. Cells with a missing value are left out. */
export function marchSolids(grid: Grid, values: NumericArray, level: number, options: RunOptions): Cut {
  const sides = sidesOf(values, level);
  const march: March = {
    values,
    level,
    sides,
    points: 'points' in grid ? grid.points : undefined,
    mirrored: !('points' in grid) && isMirrored(grid),
    edges: new EdgeTable(nodeCount(grid)),
    connectivity: new Uint32Array(3 * 1024),
    cells: new Uint32Array(1024),
    triangles: 0,
  };
  const blocks = solidBlocks(grid, sides);
  const total = blocks.reduce((sum, { connectivity }) => sum + connectivity.length, 0);
  let done = 0;
  for (const block of blocks) {
    const count = block.connectivity.length / block.table.corners;
    for (let first = 0; first < count; first += BATCH) {
      const end = Math.min(first + BATCH, count);
      cutCells(march, block, first, end);
      checkSize(12 * march.triangles, `the surface's ${march.triangles} or more triangles`, options.limits);
      options.onProgress?.((done += (end - first) * block.table.corners) / total);
    }
  }
  const ends = march.edges.nodes();
  const weights = new Float64Array(march.edges.count);
  for (let i = 0; i < weights.length; i++) {
    const above = values[ends[2 * i]];
    if (above !== level) weights[i] = (above - level) / (above - values[ends[2 * i + 1]]);
  }
  return {
    ends,
    weights,
    connectivity: march.connectivity.slice(0, 3 * march.triangles),
    cells: march.cells.subarray(0, march.triangles),
  };
}
