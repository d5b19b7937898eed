import { cellSetSize } from './cells.js';
import type { CellSet, Field, Grid, RectilinearGrid, UniformGrid, UnstructuredGrid } from './field.js';
import { checkSize, type Limits } from './options.js';
import { transformPoints } from './transform.js';
import { product, statistics, type FloatArray } from './values.js';

/** The lowest and highest value of something. */
export type Range = readonly [min: number, max: number];

/** How many nodes a grid has. */
export function nodeCount(grid: Grid): number {
  return grid.kind === 'unstructured' ? grid.points.length / 3 : product(grid.dims);
}

/** How many cells a grid has. As in VTK, a dimension with one node counts as one cell thick. */
export function cellCount(grid: Grid): number {
  if (grid.kind === 'unstructured') return grid.cellSets.reduce((sum, set) => sum + cellSetSize(set), 0);
  return product(grid.dims.map((size) => Math.max(size - 1, 1)));
}

/** Sizes filled up to three dimensions with ones. */
export function threeDims(dims: readonly number[]): [number, number, number] {
  return [dims[0] ?? 1, dims[1] ?? 1, dims[2] ?? 1];
}

/** The sizes of the dimensions that have more than one node: two for a plane, however it is stored. */
export function extendedDims(dims: readonly number[]): number[] {
  return dims.filter((size) => size > 1);
}

/** A grid in a few words, for messages. */
export function describeGrid(grid: Grid): string {
  return grid.kind === 'unstructured'
    ? 'an unstructured grid'
    : `a ${grid.kind} grid of ${grid.dims.join(' x ')} nodes`;
}

/** Node positions along x, y and z; a missing axis has the one position 0. */
export function gridAxes(grid: UniformGrid | RectilinearGrid): Float64Array[] {
  return threeDims(grid.dims).map((size, axis) => {
    if (axis >= grid.dims.length) return new Float64Array(1);
    if (grid.kind === 'rectilinear') return Float64Array.from(grid.axes[axis]);
    return new Float64Array(size).map((_, i) => grid.origin[axis] + i * grid.spacing[axis]);
  });
}

/** x, y and z of every node, before any transform. The grid's own array where it has one. */
export function gridPoints(grid: Grid, limits?: Limits): FloatArray {
  if ('points' in grid) return grid.points;
  checkSize(24 * nodeCount(grid), `the points of ${describeGrid(grid)}`, limits);
  const [xs, ys, zs] = gridAxes(grid);
  const points = new Float64Array(3 * nodeCount(grid));
  let at = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (let i = 0; i < xs.length; i++, at += 3) {
        points[at] = xs[i];
        points[at + 1] = y;
        points[at + 2] = z;
      }
    }
  }
  return points;
}

function structuredCells(dims: readonly number[], limits: Limits | undefined): CellSet {
  const sizes = extendedDims(dims);
  const [nx, ny, nz] = threeDims(sizes);
  const quad = [0, 1, nx + 1, nx];
  const corners = [...quad, ...quad.map((corner) => corner + nx * ny)].slice(0, 2 ** sizes.length);
  const [cx, cy, cz] = [nx, ny, nz].map((size) => Math.max(size - 1, 1));
  checkSize(4 * corners.length * cx * cy * cz, 'the list of cells', limits);
  const connectivity = new Uint32Array(corners.length * cx * cy * cz);
  let at = 0;
  for (let k = 0; k < cz; k++) {
    for (let j = 0; j < cy; j++) {
      for (let i = 0; i < cx; i++) {
        for (let c = 0; c < corners.length; c++) connectivity[at++] = i + nx * (j + ny * k) + corners[c];
      }
    }
  }
  return { type: (['vertex', 'line', 'quad', 'hexahedron'] as const)[sizes.length], connectivity };
}

/** The same nodes and cells, in the same order, with both listed. */
export function toUnstructured(grid: Grid, limits?: Limits): UnstructuredGrid {
  if (grid.kind === 'unstructured') return grid;
  return {
    kind: 'unstructured',
    points: gridPoints(grid, limits),
    cellSets: [structuredCells(grid.dims, limits)],
  };
}

/** The ranges of x, y and z over the finite coordinates; NaN where there are none. */
export function pointBounds(points: FloatArray): Range[] {
  return [0, 1, 2].map((axis): Range => {
    let min = Infinity;
    let max = -Infinity;
    for (let i = axis; i < points.length; i += 3) {
      const value = points[i];
      if (value < min && value > -Infinity) min = value;
      if (value > max && value < Infinity) max = value;
    }
    return min <= max ? [min, max] : [NaN, NaN];
  });
}

/** Points that span the same box as the grid's nodes under any affine transform. */
function outlinePoints(grid: Grid): FloatArray {
  if ('points' in grid) return grid.points;
  const axes = grid.dims.map((size, axis) => {
    if (grid.kind === 'uniform')
      return Float64Array.of(0, size - 1).map((i) => grid.origin[axis] + i * grid.spacing[axis]);
    const { min, max } = statistics(grid.axes[axis]);
    return Float64Array.of(min, max);
  });
  return gridPoints({ kind: 'rectilinear', dims: axes.map(() => 2), axes });
}

/**
 * The range of each world coordinate: three ranges, or fewer for a grid that lies along x or in the
 * x-y plane by definition. A field with no nodes gives NaN.
 */
export function bounds({ grid, transform }: Field): Range[] {
  const ranges = pointBounds(transformPoints(outlinePoints(grid), transform));
  if (transform || grid.kind === 'unstructured') return ranges;
  return ranges.slice(0, grid.kind === 'structured' ? grid.space : grid.dims.length);
}
