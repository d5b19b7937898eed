import type { Field, UnstructuredGrid } from '@fieldloom/core';
import { featureEdges, gridDimension } from '@fieldloom/core/internal';
import type { Item } from './items.js';
import type { Settings } from './options.js';
import { worldBounds } from './shape.js';
import { OUTLINE_COLOR } from './volume.js';

/** Degrees of bend that put an edge into an outline. */
const OUTLINE_ANGLE = 30;

function liesWithin(inner: Item, outer: Item): boolean {
  const box = worldBounds([outer]);
  const slack = 1e-4 * Math.max(...box.map(([min, max]) => max - min));
  return worldBounds([inner]).every(
    ([min, max], axis) => min >= box[axis][0] - slack && max <= box[axis][1] + slack,
  );
}

/** A solid mesh would hide a surface inside it, such as its own slice, so it is then drawn as its outline. */
export function openSolids(items: readonly Item[], { limits }: Settings): Item[] {
  const surfaces = items.filter(({ field, isSolid }) => !isSolid && gridDimension(field.grid) === 2);
  return items.map((item) => {
    if (!item.isSolid || item.chosen || !surfaces.some((surface) => liesWithin(surface, item))) return item;
    const skin = { ...item.field, nodeArrays: [], cellArrays: [] } as Field<UnstructuredGrid>;
    const edges = featureEdges(skin, OUTLINE_ANGLE, limits);
    return { field: edges, color: item.color ?? OUTLINE_COLOR, curves: () => [] };
  });
}
