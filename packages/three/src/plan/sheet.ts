import { nodeCount, type UniformGrid } from '@fieldloom/core';
import { extendedDims } from '@fieldloom/core/internal';
import type { Item, Paint } from '@fieldloom/render/internal';
import { colorAt, isOnCells } from './coloring.js';
import type { Coloring } from './types.js';

/** Past this many nodes, the cells of a grid are about as small as the pixels of a screen. */
const MANY_NODES = 512 * 512;

/** The longest side of a texture that GPUs can be relied on to take. */
const MAX_SIDE = 4096;

/** Whether a layer is an image or a fine uniform plane, which one textured rectangle shows as well as a mesh would. */
export function isSheet({ field: { grid }, isImage = false }: Item): boolean {
  if (grid.kind !== 'uniform' || extendedDims(grid.dims).length !== 2) return false;
  return isImage || nodeCount(grid) > MANY_NODES;
}

/** A sheet as a single cell between its corners. */
export function sheetFrame({ field, opacity }: Item): Item {
  const { dims, origin, spacing } = field.grid as UniformGrid;
  const grid: UniformGrid = {
    kind: 'uniform',
    dims: dims.map((size) => Math.min(size, 2)),
    origin,
    spacing: spacing.map((step, axis) => step * Math.max(dims[axis] - 1, 1)),
  };
  return {
    field: { grid, nodeArrays: [], cellArrays: [], transform: field.transform },
    opacity,
    curves: () => [],
  };
}

/** A sheet's colours as a texture over the four nodes of its frame. A side that is too long is sampled. */
export function sheetColoring({ field }: Item, paint: Paint): Coloring {
  if (paint.kind === 'fixed') return { color: paint.color };
  const onCells = isOnCells(paint);
  const { dims } = field.grid as UniformGrid;
  const [columns, rows] = dims.filter((size) => size > 1).map((size) => size - Number(onCells));
  const [width, height] = [Math.min(columns, MAX_SIDE), Math.min(rows, MAX_SIDE)];
  const data = new Uint8Array(4 * width * height);
  let hasHoles = false;
  for (let y = 0, at = 0; y < height; y++) {
    const rowStart = columns * Math.floor(((y + 0.5) * rows) / height);
    for (let x = 0; x < width; x++) {
      const index = rowStart + Math.floor(((x + 0.5) * columns) / width);
      const color = colorAt(paint, index);
      data[at++] = color >> 16;
      data[at++] = color >> 8;
      data[at++] = color;
      data[at++] = paint.kind === 'rgba' ? paint.rgba[4 * index + 3] : 255;
      hasHoles ||= data[at - 1] === 0;
    }
  }
  // Nodes lie at the centres of their pixels.
  const [u, v] = onCells ? [0, 0] : [0.5 / columns, 0.5 / rows];
  return {
    uvs: Float32Array.of(u, v, 1 - u, v, u, 1 - v, 1 - u, 1 - v),
    texture: { width, height, data, hasHoles },
  };
}
