import type { Data } from '@fieldloom/catalog/internal';
import { isImage, nodeCount, type Image } from '@fieldloom/core';
import { imageGrid } from '@fieldloom/core/internal';
import type { RenderOptions } from '@fieldloom/render';
import { commonPlane, isSeries, isVolume, type Item } from '@fieldloom/render/internal';
import type { ViewName } from './presentation.js';

/** Up to this many rows and columns, numbers are better read than drawn. */
const SMALL = 16;

/** A plane of more nodes is too heavy to turn in 3D. */
const MOST_TURNED = 2 ** 21;

/** Enough of a layer to tell its shape, without the work of choosing its colours. */
function outlineOf(data: Data): Item {
  const field = isImage(data) ? { grid: imageGrid(data), nodeArrays: [], cellArrays: [] } : data;
  return { field, isImage: isImage(data), curves: () => [] };
}

/** The kinds of picture that can show some layers together, the best first. */
export function pictureViews(layers: readonly Data[], { azimuth, elevation }: RenderOptions): ViewName[] {
  const items = layers.map(outlineOf);
  const { grid, nodeArrays, cellArrays } = items[0].field;
  if (items.every(isSeries)) {
    if (items.every((item) => item.isImage)) return ['plot', 'plane'];
    return nodeArrays.length + cellArrays.length > 0 ? ['plot'] : ['plane'];
  }
  if (items.some(isVolume))
    return items.length === 1 && 'dims' in grid && !('points' in grid) && !items[0].field.transform
      ? ['scene', 'plane']
      : ['scene'];
  if (items.every(({ field }) => nodeCount(field.grid) === 0)) return ['plane'];
  if (!commonPlane(items)) return ['scene'];
  if (items.some(({ field }) => nodeCount(field.grid) > MOST_TURNED)) return ['plane'];
  return (azimuth ?? elevation) === undefined ? ['plane', 'scene'] : ['scene', 'plane'];
}

/** Whether an image is a few numbers rather than a picture. */
export function isSmallMatrix({ width, height, bands, map, colorModel }: Image): boolean {
  return Math.max(width, height, bands) <= SMALL && !map && !(colorModel && bands > 1);
}
