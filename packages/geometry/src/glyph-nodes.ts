import { nodeCount, type FloatArray, type Grid, type RunOptions } from '@fieldloom/core';
import { checkInteger, optionError, pointBounds, product, threeDims } from '@fieldloom/core/internal';

/** Which nodes get a glyph. With neither option: all, but a field of over 5000 nodes is thinned, with a warning. */
export interface Thinning extends RunOptions {
  /** Every so many nodes; in a grid with `dims`, along each axis. 1 takes them all. */
  readonly stride?: number;
  /** The most glyphs to make. */
  readonly count?: number;
}

const DEFAULT_COUNT = 5000;

/** The nodes that get a glyph, in rising order. */
export function chooseNodes(grid: Grid, { stride, count, onWarning }: Thinning): Uint32Array {
  const total = nodeCount(grid);
  if (stride !== undefined && count !== undefined)
    throw optionError('count', count, 'left out if there is a stride');
  const most = checkInteger('count', count ?? DEFAULT_COUNT, 1);
  const dims = threeDims(grid.kind === 'unstructured' ? [total] : grid.dims);
  const sizesAt = (step: number): number[] => dims.map((size) => Math.ceil(size / step));
  let step = checkInteger('stride', stride ?? 1, 1);
  if (stride === undefined && total > most) {
    if (count === undefined) {
      const message = `Only some of the ${total} nodes get a glyph. Give --count, or --stride 1 for all (the count and stride options).`;
      onWarning?.({ code: 'assumed', message });
    }
    if (dims.includes(total)) return new Uint32Array(most).map((_, i) => Math.floor((i * total) / most));
    while (product(sizesAt(step)) > most) step++;
  }
  const [nx, ny, nz] = sizesAt(step);
  return new Uint32Array(nx * ny * nz).map(
    (_, i) => step * ((i % nx) + dims[0] * ((Math.floor(i / nx) % ny) + dims[1] * Math.floor(i / (nx * ny)))),
  );
}

/** How far apart points would be if they filled their line, rectangle or box evenly; 1 if they coincide. */
function typicalSpacing(points: FloatArray): number {
  const sides = pointBounds(points)
    .map(([low, high]) => high - low)
    .sort((a, b) => b - a);
  const spacings = [1, 2, 3].map((n) => (product(sides.slice(0, n)) / (points.length / 3)) ** (1 / n));
  return Math.min(Math.max(...spacings), sides[0] / 4) || 1;
}

/** The length per unit of size at which the larger glyphs reach their neighbours. A few outliers may reach further. */
export function fittedLength(points: FloatArray, sizes: Float64Array): number {
  const sorted = sizes.filter((size) => size > 0 && size < Infinity).sort();
  if (sorted.length === 0) return 1;
  const large = Math.max(sorted[Math.floor(0.9 * sorted.length)], sorted[sorted.length - 1] / 3);
  return typicalSpacing(points) / large;
}
