import type { Field, Grid, UnstructuredGrid } from '@fieldloom/core';
import { gridAxes } from '@fieldloom/core/internal';
import type { Item } from './items.js';

type VolumeGrid = Exclude<Grid, UnstructuredGrid>;

/** The grey of an outline around other layers. */
export const OUTLINE_COLOR = 0x707070;

/** The tuples of a three-dimensional array whose index along `axis` is `index`. */
function slab(
  values: ArrayLike<number>,
  width: number,
  dims: readonly number[],
  axis: number,
  index: number,
): Float64Array {
  const run = dims.slice(0, axis).reduce((length, size) => length * size, width);
  const result = new Float64Array(values.length / dims[axis]);
  for (let to = 0, from = index * run; to < result.length; from += run * dims[axis]) {
    for (let i = 0; i < run; i++) result[to++] = values[from + i];
  }
  return result;
}

function middleIndex(grid: VolumeGrid, axis: number): number {
  if (grid.kind !== 'rectilinear') return (grid.dims[axis] - 1) >> 1;
  const positions = [...grid.axes[axis]];
  const middle = (positions[0] + positions[positions.length - 1]) / 2;
  const distance = (index: number): number => Math.abs(positions[index] - middle);
  return positions.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0);
}

function sliceGrid(grid: VolumeGrid, axis: number, index: number): VolumeGrid {
  const dims = grid.dims.with(axis, 1);
  if (grid.kind === 'structured')
    return { kind: 'structured', dims, points: slab(grid.points, 3, grid.dims, axis, index) };
  const axes = gridAxes(grid);
  return { kind: 'rectilinear', dims, axes: axes.with(axis, axes[axis].subarray(index, index + 1)) };
}

function bareField(grid: Grid, { transform }: Field): Field {
  return { grid, nodeArrays: [], cellArrays: [], transform };
}

/** The three layers of nodes through the middle of a volume, across its third, second and first axis. */
export function middleSlices(volume: Item): Item[] {
  const grid = volume.field.grid as VolumeGrid;
  const { scalars, rgba } = volume;
  const dims = grid.dims.map((size) => ((scalars?.onCells ?? volume.rgbaOnCells) ? size - 1 : size));
  return [2, 1, 0].map((axis) => {
    const index = middleIndex(grid, axis);
    const layer = Math.min(index, dims[axis] - 1);
    return {
      ...volume,
      field: bareField(sliceGrid(grid, axis, index), volume.field),
      scalars: scalars && { ...scalars, values: slab(scalars.values, 1, dims, axis, layer) },
      rgba: rgba && new Uint8ClampedArray(slab(rgba, 4, dims, axis, layer)),
    };
  });
}

/** The twelve edges of a volume, which follow the grid where it is curved. */
export function outline({ field, color = OUTLINE_COLOR }: Item): Item {
  const grid = field.grid as VolumeGrid;
  const { dims } = grid;
  const axes = grid.kind === 'structured' ? [] : gridAxes(grid);
  const position = (node: readonly number[]): Iterable<number> => {
    if (grid.kind !== 'structured') return node.map((index, axis) => axes[axis][index]);
    const at = 3 * (node[0] + dims[0] * (node[1] + dims[1] * node[2]));
    return grid.points.subarray(at, at + 3);
  };
  const points: number[] = [];
  const offsets = [0];
  for (let edge = 0; edge < 12; edge++) {
    const [along, second, third] = [0, 1, 2].map((turn) => ((edge >> 2) + turn) % 3);
    const node = [0, 0, 0];
    node[second] = edge & 1 ? dims[second] - 1 : 0;
    node[third] = edge & 2 ? dims[third] - 1 : 0;
    for (; node[along] < dims[along]; node[along]++) points.push(...position(node));
    offsets.push(points.length / 3);
  }
  const connectivity = new Uint32Array(points.length / 3).map((_, i) => i);
  const lines: Grid = {
    kind: 'unstructured',
    points: Float64Array.from(points),
    cellSets: [{ type: 'polyline', connectivity, offsets: Uint32Array.from(offsets) }],
  };
  return { field: bareField(lines, field), color, curves: () => [] };
}
