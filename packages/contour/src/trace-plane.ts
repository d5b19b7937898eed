import { lowestBit } from './node-bits.js';
import type { Plane, PlaneEdges } from './plane-edges.js';
import type { TracedLevel } from './polylines.js';

// A cell's corners, and the sides that follow them, are numbered anticlockwise from its first node.
// These small tables are bits of a number: bit n belongs to corner or side n.
const CORNER_COLUMNS = 0b0110;
const CORNER_ROWS = 0b1100;
/** The node at which a side's edge starts. */
const SIDE_COLUMNS = 0b0010;
const SIDE_ROWS = 0b0100;

function bitOf(table: number, n: number): number {
  return (table >> n) & 1;
}

function nodeBit(bits: Int32Array, words: number, column: number, row: number): number {
  return (bits[row * words + (column >> 5)] >> (column & 31)) & 1;
}

/** The step in columns to the cell beyond a side. */
function columnStep(side: number): number {
  return (side & 1) * (2 - side);
}

/** The step in rows to the cell beyond a side. */
function rowStep(side: number): number {
  return (~side & 1) * (side - 1);
}

function isCell({ cells, words }: Plane, column: number, row: number): boolean {
  return (column | row) >= 0 && nodeBit(cells, words, column, row) === 1;
}

interface Walk {
  readonly plane: Plane;
  readonly inside: Int32Array;
  readonly level: number;
  readonly edges: Uint32Array;
  readonly lengths: number[];
  written: number;
}

/** Follows one line from the side by which it enters a cell, until it closes or runs out of cells. */
function follow(walk: Walk, firstColumn: number, firstRow: number, firstSide: number): void {
  const { plane, edges, level, written } = walk;
  const { values, width, words, crossed } = plane;
  const { inside } = walk;
  let at = written;
  let closed = false;
  for (let i = firstColumn, j = firstRow, side = firstSide; !closed;) {
    const column = i + bitOf(SIDE_COLUMNS, side);
    const row = j + bitOf(SIDE_ROWS, side);
    crossed[side & 1][row * words + (column >> 5)] ^= 1 << (column & 31);
    edges[at++] = row * width + column;
    edges[at++] = row * width + column + 1 + (side & 1) * (width - 1);
    if (!isCell(plane, i, j)) break;

    const farRight = (side + 2) & 3;
    const farLeft = (side + 3) & 3;
    const right = nodeBit(
      inside,
      words,
      i + bitOf(CORNER_COLUMNS, farRight),
      j + bitOf(CORNER_ROWS, farRight),
    );
    const left = nodeBit(inside, words, i + bitOf(CORNER_COLUMNS, farLeft), j + bitOf(CORNER_ROWS, farLeft));
    let exit = (side + 3 - left - right) & 3;
    if (right > left) {
      // At a saddle, the mean of the corners decides which pair is joined.
      const node = j * width + i;
      const mean = (values[node] + values[node + 1] + values[node + width] + values[node + width + 1]) / 4;
      exit = mean >= level ? (side + 1) & 3 : farLeft;
    }
    i += columnStep(exit);
    j += rowStep(exit);
    side = exit ^ 2;
    closed = ((i ^ firstColumn) | (j ^ firstRow) | (side ^ firstSide)) === 0;
  }
  walk.lengths.push((closed ? written - at : at - written) >> 1);
  walk.written = at;
}

/** Follows the line through a crossed edge; with `openOnly`, only if it starts there. */
function startLine(walk: Walk, axis: number, column: number, row: number, openOnly: boolean): void {
  const side = axis + 2 - 2 * nodeBit(walk.inside, walk.plane.words, column, row);
  const i = column - bitOf(SIDE_COLUMNS, side);
  const j = row - bitOf(SIDE_ROWS, side);
  if (!openOnly || isCell(walk.plane, i, j)) follow(walk, i, j, side);
}

/**
 * Follows every line of one level from cell to cell, with the higher values on its left.
 * The bits of `plane.crossed` are cleared as they are visited.
 */
export function tracePlane(plane: Plane, { inside, count, borders }: PlaneEdges, level: number): TracedLevel {
  const walk: Walk = { plane, inside, level, edges: new Uint32Array(2 * count), lengths: [], written: 0 };
  for (let i = 0; i < borders.length; i += 3)
    startLine(walk, borders[i], borders[i + 1], borders[i + 2], true);
  // What is left are loops, and each crosses an edge along a row.
  const { words } = plane;
  const bits = plane.crossed[0];
  for (let word = 0; word < bits.length; word++) {
    while (bits[word] !== 0)
      startLine(walk, 0, 32 * (word % words) + lowestBit(bits[word]), Math.floor(word / words), false);
  }
  return { level, edges: walk.edges, lengths: walk.lengths };
}
