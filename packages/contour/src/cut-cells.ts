import type { NumericArray } from '@fieldloom/core';
import { useKernel } from './generated/kernel.js';
import { wordsPerRow } from './node-bits.js';
import { workingType } from './scalars.js';
import { voxelTable } from './voxel-table.js';

/** The longest row whose columns fit in the kernel's entries. */
export const MAX_ROW_NODES = 2 ** 21;

/** Where a level cuts a volume. */
export interface CutCells {
  /** For each layer, the kernel's entries for the nodes whose cell or edges are cut: two words each. */
  readonly layers: readonly Uint32Array[];
  readonly vertices: number;
  readonly triangles: number;
  /** Whether any value is missing. */
  readonly hasHoles: boolean;
}

/** The first pass over a volume: finds and counts what the level cuts, a layer at a time. */
export function findCutCells(values: NumericArray, [nx, ny, nz]: readonly number[], level: number): CutCells {
  const area = nx * ny;
  const type = workingType(values);
  const doubles = type === 'float64';
  const layerWords = wordsPerRow(nx) * (ny + 1);
  const layout = {
    layer: [type, area],
    inside: ['int32', 2 * layerWords],
    finite: ['int32', 2 * layerWords],
    entries: ['uint32', 2 * area],
    starts: ['uint16', 257],
  } as const;
  return useKernel(layout, (kernel, { layer, inside, finite, entries, starts }) => {
    const found = { layers: [] as Uint32Array[], vertices: 0, triangles: 0, hasHoles: false };
    const place = (k: number): number => 4 * layerWords * (k & 1);
    starts.set(voxelTable().starts);
    finite.fill(0);
    for (let k = 0; k <= nz; k++) {
      if (k < nz) {
        layer.set(values.subarray(k * area, (k + 1) * area));
        kernel.markInside(layer.byteOffset, doubles, nx, ny, level, inside.byteOffset + place(k));
        if (kernel.markFinite(layer.byteOffset, doubles, nx, ny, finite.byteOffset + place(k)) > 0)
          found.hasHoles = true;
      } else finite.fill(0, place(k) / 4, place(k) / 4 + layerWords);
      if (k === 0) continue;
      const below = place(k - 1);
      const count = kernel.listCutCells(
        inside.byteOffset + below,
        finite.byteOffset + below,
        place(k) - below,
        nx,
        ny,
        entries.byteOffset,
      );
      found.vertices += kernel.countVertices(entries.byteOffset, count);
      found.triangles += kernel.countTriangles(entries.byteOffset, count, starts.byteOffset);
      found.layers.push(entries.slice(0, 2 * count));
    }
    return found;
  });
}
