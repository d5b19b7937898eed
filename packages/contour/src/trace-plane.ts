import { lowestBit } from './node-bits.js';
import type { Plane, PlaneEdges } from './plane-edges.js';
import type { PolylineBuilder } from './polyline-builder.js';

// A cell's corners, and the sides that follow them, are numbered anticlockwise from its first node.
const cornerColumns = /* @__PURE__ */ Int8Array.of(0, 1, 1, 0);
const cornerRows = /* @__PURE__ */ Int8Array.of(0, 0, 1, 1);
/** The node at which each side's edge starts, and the cell beyond that side. */
const sideColumns = /* @__PURE__ */ Int8Array.of(0, 1, 0, 0);
const sideRows = /* @__PURE__ */ Int8Array.of(0, 0, 1, 0);
const beyondColumns = /* @__PURE__ */ Int8Array.of(0, 1, 0, -1);
const beyondRows = /* @__PURE__ */ Int8Array.of(-1, 0, 1, 0);

/**
 * Follows every line of one level from cell to cell, with the higher values on its left.
 * The bits of `edges.crossed` are cleared as they are visited.
 */
export function tracePlane(plane: Plane, edges: PlaneEdges, level: number, lines: PolylineBuilder): void {
  const { values, width, height, words, cells } = plane;
  const { inside, crossed } = edges;
  const has = (bits: Int32Array, i: number, j: number): boolean =>
    ((bits[j * words + (i >> 5)] >> (i & 31)) & 1) === 1;
  const isCell = (i: number, j: number): boolean => i >= 0 && j >= 0 && has(cells, i, j);

  /** The side by which a line leaves a cell. At a saddle, the mean of the corners decides which pair is joined. */
  function exitSide(i: number, j: number, entry: number): number {
    const farRight = (entry + 2) & 3;
    const farLeft = (entry + 3) & 3;
    const leftInside = has(inside, i + cornerColumns[farLeft], j + cornerRows[farLeft]);
    if (!has(inside, i + cornerColumns[farRight], j + cornerRows[farRight]))
      return leftInside ? farRight : farLeft;
    if (leftInside) return (entry + 1) & 3;
    const node = j * width + i;
    const mean = (values[node] + values[node + 1] + values[node + width] + values[node + width + 1]) / 4;
    return mean >= level ? (entry + 1) & 3 : farLeft;
  }

  function follow(firstColumn: number, firstRow: number, firstSide: number): void {
    for (let i = firstColumn, j = firstRow, side = firstSide; ;) {
      const column = i + sideColumns[side];
      const row = j + sideRows[side];
      const bits = crossed[side & 1];
      if (!has(bits, column, row)) return lines.finish(true);
      bits[row * words + (column >> 5)] ^= 1 << (column & 31);
      const from = row * width + column;
      const to = from + (side & 1 ? width : 1);
      lines.add(from, to, (level - values[from]) / (values[to] - values[from]));
      if (!isCell(i, j)) return lines.finish(false);
      const exit = exitSide(i, j, side);
      i += beyondColumns[exit];
      j += beyondRows[exit];
      side = exit ^ 2;
    }
  }

  function startLines(axis: number, openOnly: boolean): void {
    const bits = crossed[axis];
    for (let word = 0; word < words * height; word++) {
      for (let left = bits[word]; left !== 0; left &= (left - 1) & bits[word]) {
        const row = Math.floor(word / words);
        const column = 32 * (word - row * words) + lowestBit(left);
        const side = axis === 0 ? (has(inside, column, row) ? 0 : 2) : has(inside, column, row) ? 1 : 3;
        const i = column - sideColumns[side];
        const j = row - sideRows[side];
        if (!openOnly || !isCell(i + beyondColumns[side], j + beyondRows[side])) follow(i, j, side);
      }
    }
  }

  // Open lines start where no cell lies behind them. What is left are loops, and each crosses an edge of a row.
  startLines(0, true);
  startLines(1, true);
  startLines(0, false);
}
