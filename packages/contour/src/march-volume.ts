import type { FloatArray, NumericArray, RunOptions } from '@fieldloom/core';
import { gridAxes, valueTypeOf } from '@fieldloom/core/internal';
import { interpolate, type Carried, type Crossings } from './crossings.js';
import type { CutCells } from './cut-cells.js';
import { createNormalWriter } from './general-normals.js';
import { useKernel } from './generated/kernel.js';
import { isMirrored, nodePositions, type RegularGrid } from './regular-grid.js';
import { workingType } from './scalars.js';
import { fillSlotTable, MAX_CELL_TRIANGLES, voxelTable } from './voxel-table.js';

/** The arrays of a surface, allocated and ready to be filled. */
export interface SurfaceArrays {
  readonly points: FloatArray;
  readonly normals: Float32Array;
  readonly connectivity: Uint32Array;
  readonly carried: readonly Carried[];
}

/** A volume and the level at which it is cut. */
export interface CutVolume extends CutCells {
  readonly grid: RegularGrid;
  readonly values: NumericArray;
  readonly level: number;
}

/** Lays the three axes end to end, and beside them 1 over the distance between each position's neighbours. */
function fillAxes(grid: RegularGrid, axes: Float64Array, spans: Float64Array): void {
  let at = 0;
  for (const axis of grid.kind === 'structured' ? [] : gridAxes(grid)) {
    axes.set(axis, at);
    for (let i = 0; i < axis.length; i++)
      spans[at++] = 1 / (axis[Math.min(i + 1, axis.length - 1)] - axis[Math.max(i - 1, 0)]);
  }
}

/** The second pass over a volume: makes the vertices of each layer, then the triangles of the cells below it. */
export function marchVolume(
  { grid, values, level, layers }: CutVolume,
  surface: SurfaceArrays,
  { onProgress }: RunOptions,
): void {
  const [nx, ny, nz] = grid.dims;
  const area = nx * ny;
  const room = layers.reduce((most, layer) => Math.max(most, layer.length / 2), 0);
  const { starts, edges } = voxelTable();
  const layout = {
    ring: [workingType(values), Math.min(nz, 4) * area],
    slots: ['int32', 6 * area],
    starts: ['uint16', starts.length],
    tables: ['int32', 2 * edges.length],
    axes: ['float64', nx + ny + nz],
    spans: ['float64', nx + ny + nz],
    entries: ['uint32', 2 * room],
    columns: ['int32', room],
    rows: ['int32', room],
    weights: ['float64', room],
    points: [valueTypeOf(surface.points), 3 * room],
    normals: ['float32', 3 * room],
    corners: ['uint32', 3 * MAX_CELL_TRIANGLES * room],
  } as const;
  const writeNormal = createNormalWriter(values, grid.dims, nodePositions(grid), surface.normals);
  const carried =
    grid.kind === 'structured'
      ? [...surface.carried, { source: grid.points, components: 3, target: surface.points }]
      : surface.carried;

  useKernel(layout, (kernel, arrays) => {
    const { ring, slots, tables, axes, spans, entries, columns, rows, weights, points, normals, corners } =
      arrays;
    const mirrored = isMirrored(grid);
    for (const k of [0, 1]) fillSlotTable(tables.subarray(k * edges.length), nx, k, mirrored);
    arrays.starts.set(starts);
    fillAxes(grid, axes, spans);
    kernel.setVolume(
      ring.byteOffset,
      ring.BYTES_PER_ELEMENT === 8,
      nx,
      ny,
      nz,
      columns.byteOffset,
      rows.byteOffset,
      weights.byteOffset,
    );

    function writeVertices(crossings: Crossings): void {
      const { k, axis, count, firstVertex } = crossings;
      kernel.placeCrossings(k, axis, count, level, firstVertex, slots.byteOffset);
      for (const each of carried) interpolate(each, grid.dims, crossings);
      const aligned = grid.kind !== 'structured';
      if (aligned) {
        const wide = points.BYTES_PER_ELEMENT === 8;
        const awkward = kernel.writeAlignedVertices(
          k,
          axis,
          count,
          axes.byteOffset,
          spans.byteOffset,
          points.byteOffset,
          wide,
          normals.byteOffset,
        );
        surface.points.set(points.subarray(0, 3 * count), 3 * firstVertex);
        surface.normals.set(normals.subarray(0, 3 * count), 3 * firstVertex);
        if (awkward === 0) return;
      }
      for (let i = 0; i < count; i++) if (!aligned || Number.isNaN(normals[3 * i])) writeNormal(crossings, i);
    }

    for (let k = 0, loaded = 0, firstVertex = 0, written = 0; k < nz; k++) {
      if (layers[k].length > 0) {
        for (loaded = Math.max(loaded, k - 1); loaded < Math.min(k + 3, nz); loaded++) {
          ring.set(values.subarray(loaded * area, (loaded + 1) * area), (loaded & 3) * area);
        }
        entries.set(layers[k]);
        for (let axis = 0; axis < 3; axis++) {
          const count = kernel.listCrossings(entries.byteOffset, layers[k].length / 2, axis);
          writeVertices({ k, axis, firstVertex, count, columns, rows, weights });
          firstVertex += count;
        }
      }
      if (k > 0) {
        entries.set(layers[k - 1]);
        const table = tables.byteOffset + 4 * edges.length * (~k & 1);
        const count = kernel.writeTriangles(
          entries.byteOffset,
          layers[k - 1].length / 2,
          nx,
          arrays.starts.byteOffset,
          table,
          slots.byteOffset,
          corners.byteOffset,
        );
        surface.connectivity.set(corners.subarray(0, count), written);
        written += count;
      }
      onProgress?.((k + 1) / nz);
    }
  });
}
