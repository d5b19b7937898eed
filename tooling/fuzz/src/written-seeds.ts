import {
  encodeFile,
  findFormat,
  type Data,
  type OptionValues,
  type Writer,
} from '@fieldloom/catalog/internal';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import type { DataArray, Field, Grid, Image } from '@fieldloom/core';
import { cellCount, nodeCount } from '@fieldloom/core';
import { concatBytes, createSeries } from '@fieldloom/core/internal';
import type { Sample } from './sample.js';

const ramp = (length: number): Float32Array<ArrayBuffer> =>
  Float32Array.from({ length }, (_, i) => ((i * 7) % 11) + i / 4);

function fieldOn(grid: Grid): Field {
  const array = (name: string, components: number, count: number): DataArray => ({
    name,
    components,
    values: ramp(components * count),
  });
  return {
    grid,
    nodeArrays: [{ ...array('heat', 1, nodeCount(grid)), unit: 'K' }, array('flow', 3, nodeCount(grid))],
    cellArrays: [array('load', 1, cellCount(grid))],
  };
}

const dims = [3, 2, 2];
const cells = (...nodes: number[]): Uint32Array => Uint32Array.from(nodes);

/** A small field with an array of each kind. */
export const uniform = fieldOn({ kind: 'uniform', dims, origin: [0, -1, 2], spacing: [1, 0.5, 2] });
const rectilinear = fieldOn({
  kind: 'rectilinear',
  dims,
  axes: dims.map((size) => Float64Array.from({ length: size }, (_, i) => i * i)),
});
const structured = fieldOn({ kind: 'structured', dims, points: ramp(36) });
const triangles = { type: 'triangle', connectivity: cells(0, 1, 2, 0, 2, 3) } as const;
const surface = fieldOn({
  kind: 'unstructured',
  points: ramp(15),
  cellSets: [{ type: 'polyline', connectivity: cells(0, 1, 4, 2, 3), offsets: cells(0, 3, 5) }, triangles],
});
const mesh = fieldOn({
  kind: 'unstructured',
  points: ramp(24),
  cellSets: [
    triangles,
    { type: 'tetra', connectivity: cells(0, 1, 2, 4) },
    { type: 'hexahedron', connectivity: cells(0, 1, 2, 3, 4, 5, 6, 7) },
  ],
});
const size = { width: 4, height: 3 };
const color: Image = { ...size, bands: 3, type: 'uint8', colorModel: 'rgb', data: Uint8Array.from(ramp(36)) };
const real: Image = { ...size, bands: 2, type: 'float32', data: ramp(24) };
const complex: Image = { ...size, bands: 1, type: 'complex64', data: ramp(24) };

/** The name of each file, its steps, and the writer's options. */
const recipes: readonly (readonly [string, readonly Data[], OptionValues?])[] = [
  ['uniform.fld', [uniform]],
  ['rectilinear.fld', [rectilinear], { xdr: true }],
  ['irregular.fld', [structured]],
  ['packed.fld.gz', [uniform]],
  ['color.xv', [color]],
  ['frames.xv', [real, real], { bigEndian: true }],
  ['complex.xv', [complex]],
  ['volume.npy', [uniform]],
  ['color.png', [color]],
  ['color.x', [color]],
  ['color.tif', [color]],
  ['pages.tif', [real, real], { compress: true }],
  ['nodes.csv', [uniform]],
  ['complex.tsv', [complex]],
  ['uniform.vti', [uniform], { compress: true }],
  ['rectilinear.vtr', [rectilinear]],
  ['structured.vts', [structured]],
  ['surface.vtp', [surface]],
  ['mesh.vtu', [mesh]],
  ['steps.pvd', [uniform, uniform]],
  ['mesh.inp', [mesh]],
  ['steps.inp', [mesh, mesh]],
  ['mesh.pat', [mesh]],
  ['binary.stl', [surface]],
  ['ascii.stl', [surface], { ascii: true }],
  ['volume.cube', [uniform]],
  ['grids.flz', [uniform, rectilinear, structured]],
  ['meshes.flz', [surface, mesh]],
];

/** A small file from every writer whose format is also read. */
export function writtenSeeds(): Promise<Sample[]> {
  return Promise.all(
    recipes.map(async ([name, steps, options = {}]) => {
      const writer = findFormat(name.split('.')[1])?.writer as Writer;
      const series = createSeries(
        steps.map((_, time) => ({ time })),
        (step) => ({ data: steps[step], warnings: [] }),
      );
      const product = {
        kind: 'data',
        data: steps[0],
        series: steps.length > 1 ? series : undefined,
      } as const;
      const files = await encodeFile(name, writer, product, options, { host: nodeHost });
      return {
        name,
        main: name,
        files: Object.fromEntries(files.map((file) => [file.name, concatBytes([...file.chunks])])),
      };
    }),
  );
}
