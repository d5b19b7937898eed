import type { Limits } from '@fieldloom/core';
import { maxBytesOf } from '@fieldloom/core/internal';
import { useKernel } from './generated/kernel.js';
import type { Spacing } from './spacing.js';

/** One band of heights, and the pixel from which profiles start. */
export interface Terrain {
  readonly heights: Float64Array;
  readonly width: number;
  readonly height: number;
  readonly spacing: Spacing;
  readonly x: number;
  readonly y: number;
}

/** The length of the profile to the pixel `dx` columns and `dy` rows away, which is not the start itself. */
export type MeasureProfile = (dx: number, dy: number) => number;

const STEPS_PER_PIXEL = 10;
const CELL_BYTES = 16;

function stepCount(dx: number, dy: number): number {
  return Math.ceil(STEPS_PER_PIXEL * Math.sqrt(dx * dx + dy * dy));
}

function levelLength({ spacing }: Terrain, dx: number, dy: number): number {
  return Math.sqrt((dx * spacing[0]) ** 2 + (dy * spacing[1]) ** 2);
}

/** A profile's length in double precision. It is NaN if a missing height has any weight in a sample. */
function preciseLength(terrain: Terrain, dx: number, dy: number): number {
  const { heights, width } = terrain;
  const steps = stepCount(dx, dy);
  const runSquared = (levelLength(terrain, dx, dy) / steps) ** 2;
  let cell = terrain.y * width + terrain.x;
  let lastCorner = heights[cell];
  let lastPart = 0;
  let length = 0;
  // Positions within the cell are whole numbers of 1 / steps, so a sample on a grid line is exactly on it.
  const unit = 1 / steps;
  for (let step = 0, u = 0, v = 0; step < steps; step++) {
    u += dx;
    v += dy;
    if (u < 0 || u >= steps) {
      cell += Math.sign(u);
      u -= Math.sign(u) * steps;
    }
    if (v < 0 || v >= steps) {
      cell += Math.sign(v) * width;
      v -= Math.sign(v) * steps;
    }
    const right = u > 0 ? 1 : 0;
    const below = v > 0 ? cell + width : cell;
    const corner = heights[cell];
    const upper = (heights[cell + right] - corner) * (u * unit);
    const lower = heights[below] - corner + (heights[below + right] - heights[below]) * (u * unit);
    const part = upper + (lower - upper) * (v * unit);
    const rise = corner - lastCorner + (part - lastPart);
    if (Number.isNaN(rise)) return NaN;
    length += Math.sqrt(runSquared + rise * rise);
    lastCorner = corner;
    lastPart = part;
  }
  return length;
}

/** Writes each cell's bilinear coefficients for the kernel, after one spare row. */
function fillCells({ heights, width, height }: Terrain, cells: Float32Array, rowCells: number): void {
  for (let y = 0; y < height; y++) {
    const down = y + 1 < height ? width : 0;
    for (let x = 0, node = y * width, at = 4 * (y + 1) * rowCells; x < width; x++, node++, at += 4) {
      const right = x + 1 < width ? 1 : 0;
      const alongTop = heights[node + right] - heights[node];
      cells[at] = heights[node];
      cells[at + 1] = alongTop;
      cells[at + 2] = heights[node + down] - heights[node];
      cells[at + 3] = heights[node + down + right] - heights[node + down] - alongTop;
    }
  }
}

/** Runs `work` with a way to measure profiles: the float32 kernel, unless full precision is needed or its table does not fit. */
export function withProfiles(
  terrain: Terrain,
  precise: boolean,
  limits: Limits | undefined,
  work: (measure: MeasureProfile) => void,
): void {
  const { heights, width, height, spacing, x, y } = terrain;
  const rowCells = width | 1; // An odd stride spreads a column over the cache's sets.
  const cellCount = rowCells * (height + 2);
  const suitsKernel =
    !precise &&
    cellCount * CELL_BYTES <= Math.min(maxBytesOf(limits), 2 ** 30) &&
    Math.min(...spacing) > 1e-15 && // The square of a step must not underflow.
    heights.every((value) => Object.is(Math.fround(value), value));
  if (!suitsKernel) return work((dx, dy) => preciseLength(terrain, dx, dy));
  useKernel({ cells: ['float32', 4 * cellCount] }, (kernel, { cells }) => {
    fillCells(terrain, cells, rowCells);
    const start = cells.byteOffset + CELL_BYTES * ((y + 1) * rowCells + x);
    work((dx, dy) => {
      const steps = stepCount(dx, dy);
      const run = levelLength(terrain, dx, dy) / steps;
      const length = kernel.profileLength(
        start,
        CELL_BYTES * rowCells,
        dx,
        dy,
        steps,
        run,
        heights[(y + dy) * width + x + dx],
      );
      // The kernel also gives up on overflow, and on a line that only grazes a cell with a missing corner.
      return Number.isFinite(length) ? length : preciseLength(terrain, dx, dy);
    });
  });
}
