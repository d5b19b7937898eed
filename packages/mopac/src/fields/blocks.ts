// Places are taken in blocks of neighbours, since the shells that matter are chosen once for a block.
import type { RectilinearGrid, UniformGrid } from '@fieldloom/core';
import { gridAxes, pointBounds } from '@fieldloom/core/internal';
import type { Molecule } from '../wavefunction.js';
import { isGrid, type Places } from './places.js';

/** The most places in a block, as in the kernel. */
export const BLOCK = 64;

/** The places being worked on. */
export interface Block {
  /** Room for all x, then all y, then all z. */
  readonly coordinates: Float64Array;
  /** Where each comes among all the places. */
  readonly indices: Uint32Array;
}

/** Told that the block now holds `count` places. */
type Visit = (count: number) => void;

/** Points are sorted into 2^5 cells along each axis of the molecule's box, widened by a margin in Å. */
const CELL_BITS = 5;
const MARGIN = 4;
/** Fewer points than this are not worth sorting. */
const FEW_POINTS = 1024;

/** The nodes along each side of a block: 4 x 4 x 4, unless the grid is thinner than that. */
function brickOf(dims: readonly number[]): number[] {
  const sides = [1, 1, 1];
  for (let turn = 0; turn < 18 && sides[0] * sides[1] * sides[2] < BLOCK; turn++)
    if (sides[turn % 3] < dims[turn % 3]) sides[turn % 3] *= 2;
  return sides;
}

function visitBricks(
  grid: RectilinearGrid | UniformGrid,
  { coordinates, indices }: Block,
  visit: Visit,
): void {
  const [xs, ys, zs] = gridAxes(grid);
  const [nx, ny, nz] = grid.dims;
  const [width, height, depth] = brickOf(grid.dims);
  const fill = (left: number, bottom: number, back: number): number => {
    const right = Math.min(left + width, nx);
    let count = 0;
    for (let k = back; k < Math.min(back + depth, nz); k++) {
      for (let j = bottom; j < Math.min(bottom + height, ny); j++) {
        for (let i = left; i < right; i++, count++) {
          coordinates[count] = xs[i];
          coordinates[BLOCK + count] = ys[j];
          coordinates[2 * BLOCK + count] = zs[k];
          indices[count] = i + nx * (j + ny * k);
        }
      }
    }
    return count;
  };
  for (let k = 0; k < nz; k += depth)
    for (let j = 0; j < ny; j += height) for (let i = 0; i < nx; i += width) visit(fill(i, j, k));
}

/** The points' numbers in Morton order, which keeps neighbours together. */
function neighbourOrder(points: ArrayLike<number>, { positions }: Molecule): Uint32Array {
  const order = new Uint32Array(points.length / 3);
  if (order.length < FEW_POINTS) return order.map((_, i) => i);
  const cells = 2 ** CELL_BITS;
  // Read in base 8, a number's binary digits lie three bits apart.
  const spread = Uint16Array.from({ length: cells }, (_, cell) => parseInt(cell.toString(2), 8));
  const keys = new Uint16Array(order.length);
  pointBounds(positions).forEach(([min, max], axis) => {
    const scale = cells / (max - min + 2 * MARGIN);
    for (let i = 0; i < keys.length; i++) {
      const cell = (points[3 * i + axis] - min + MARGIN) * scale;
      keys[i] |= spread[cell > 0 ? Math.min(cell, cells - 1) | 0 : 0] << axis;
    }
  });
  const starts = new Uint32Array(cells ** 3 + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i] + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  for (let i = 0; i < keys.length; i++) order[starts[keys[i]]++] = i;
  return order;
}

/** Puts every place into `block` once, and calls `visit` for each filling. */
export function forEachBlock(places: Places, molecule: Molecule, block: Block, visit: Visit): void {
  if (isGrid(places)) return visitBricks(places, block, visit);
  const { coordinates, indices } = block;
  const order = neighbourOrder(places, molecule);
  for (let start = 0; start < order.length; start += BLOCK) {
    const count = Math.min(BLOCK, order.length - start);
    for (let i = 0; i < count; i++) {
      const point = (indices[i] = order[start + i]);
      coordinates[i] = places[3 * point];
      coordinates[BLOCK + i] = places[3 * point + 1];
      coordinates[2 * BLOCK + i] = places[3 * point + 2];
    }
    visit(count);
  }
}
