import { cellCount, nodeCount } from '@fieldloom/core';
import { gridDimension, MISSING_GRAY } from '@fieldloom/core/internal';
import type { Item } from './items.js';

/** A layer, over its unused nodes in grey if its cells are all points: some files make cells of only a few. */
export function withSpareNodes(item: Item): Item[] {
  const { grid, transform } = item.field;
  if (grid.kind !== 'unstructured' || gridDimension(item.field.grid) > 0 || cellCount(grid) === 0)
    return [item];
  const used = new Uint8Array(nodeCount(grid));
  for (const { connectivity } of grid.cellSets) for (const node of connectivity) used[node] = 1;
  const connectivity = new Uint32Array(used.length).map((_, node) => node).filter((node) => !used[node]);
  if (connectivity.length === 0) return [item];
  const spare = { ...grid, cellSets: [{ type: 'vertex', connectivity } as const] };
  const field = { grid: spare, nodeArrays: [], cellArrays: [], transform };
  return [{ field, color: MISSING_GRAY, curves: () => [] }, item];
}
