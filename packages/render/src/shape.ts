import { bounds, type Range } from '@fieldloom/core';
import { gridDimension } from '@fieldloom/core/internal';
import type { Item } from './items.js';

/** The world axes that run across and up a flat picture. */
export type Plane = readonly [across: number, up: number];

/** The names of the world axes. */
export const axisNames = ['x', 'y', 'z'] as const;

/** The range that holds all the ranges that are not NaN; NaN if there are none. */
export function unite(ranges: readonly Range[]): Range {
  const known = ranges.filter(([min, max]) => min <= max);
  if (known.length === 0) return [NaN, NaN];
  return known.reduce((all, [min, max]) => [Math.min(all[0], min), Math.max(all[1], max)]);
}

/** The ranges of x, y and z over some layers. */
export function worldBounds(items: readonly Item[]): Range[] {
  const each = items.map(({ field }) => bounds(field));
  return [0, 1, 2].map((axis) => unite(each.map((ranges) => ranges[axis] ?? [0, 0])));
}

/** The axes along which a box is thicker than the rounding of its coordinates. */
export function extendedAxes(box: readonly Range[]): number[] {
  const longest = Math.max(...box.map(([min, max]) => max - min));
  return [0, 1, 2].filter((axis) => {
    const [min, max] = box[axis];
    return max - min > Math.max(1e-15 * longest, Math.min(1e-6 * longest, 3e-7 * Math.abs(max)));
  });
}

/** Whether a layer is a grid that extends in three dimensions. */
export function isVolume({ field }: Item): boolean {
  return gridDimension(field.grid) === 3;
}

/** Whether a layer is values along one axis, as opposed to a path through space. */
export function isSeries(item: Item): boolean {
  const { grid } = item.field;
  if (grid.kind === 'unstructured' || gridDimension(item.field.grid) > 1) return false;
  return grid.kind !== 'structured' || item.isImage === true || extendedAxes(worldBounds([item])).length < 2;
}

/** The coordinate plane that all the layers lie parallel to and share. Surfaces with normals are meant for 3D. */
export function commonPlane(items: readonly Item[]): Plane | undefined {
  if (items.some(({ field }) => field.nodeArrays.some(({ role }) => role === 'normals'))) return undefined;
  const extended = extendedAxes(worldBounds(items));
  if (!extended.includes(2)) return [0, 1];
  if (!extended.includes(1)) return [0, 2];
  return extended.includes(0) ? undefined : [1, 2];
}
