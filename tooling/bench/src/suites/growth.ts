import { readFileSync, writeFileSync } from 'node:fs';
import { isolines, isosurface } from '@fieldloom/contour';
import { uniformField, type Field, type UniformGrid } from '@fieldloom/core';
import { convolve } from '@fieldloom/dsp1d';
import { streamlines } from '@fieldloom/flow';
import { outerFaces, polyline, tubes } from '@fieldloom/geometry';
import { covariance, multiply } from '@fieldloom/matrix';
import { densityAt, moleculeGrid, readMopac } from '@fieldloom/mopac';
import { slope } from '@fieldloom/surface';
import { seededRandom } from '@fieldloom/testing';
import { readUcd, writeUcd } from '@fieldloom/ucd-io';
import type { GrowthJob } from '../benchmark.js';
import { helicalFlow, helicalSeeds } from './helical-flow.js';
import { makeMolecule } from './mopac-molecules.js';
import { mopacBenchmarks } from './mopac.js';
import { block } from './outer-faces.js';

/** Crossing waves of a fixed length, so that contours grow in step with the grid. */
function waves(nx: number, ny: number, nz: number, length: number): Float32Array {
  const values = new Float32Array(nx * ny * nz);
  const sines = Float64Array.from({ length: nx }, (_, i) => Math.sin(i / length));
  for (let row = 0; row < ny * nz; row++) {
    const [across, up] = [Math.cos((row % ny) / length), 0.5 * Math.sin(Math.floor(row / ny) / length)];
    for (let i = 0; i < nx; i++) values[row * nx + i] = sines[i] * across + up;
  }
  return values;
}

function noise<Values extends Float32Array | Float64Array>(values: Values): Values {
  const random = seededRandom(1);
  for (let i = 0; i < values.length; i++) values[i] = random() - 0.5;
  return values;
}

/** A full convolution is padded to a power of two, so its work rises in steps. */
function transformLength(points: number): number {
  return 2 ** Math.ceil(Math.log2(2 * points - 1));
}

function helix(count: number): Field {
  const points = new Float32Array(3 * count);
  for (let i = 0; i < count; i++) {
    points[3 * i] = Math.cos(i / 300);
    points[3 * i + 1] = Math.sin(i / 300);
    points[3 * i + 2] = i / 20_000;
  }
  return polyline(points);
}

/** MOPAC makes its file, as it does those of the other molecules. */
const density: GrowthJob = {
  name: 'density',
  unit: 'Å between nodes',
  sizes: [0.2, 0.093],
  work: (spacing) => spacing ** -3,
  prepare: () => makeMolecule('caffeine'),
  setUp(spacing) {
    const wavefunction = readMopac(readFileSync('caffeine.mgf')).data;
    const grid = moleculeGrid(wavefunction, { spacing, extent: 4 });
    return () => densityAt({ ...wavefunction }, grid);
  },
};

/** The main jobs. The first size of each is that of its own benchmark, and the second is about ten times the job. */
export const growthJobs: readonly GrowthJob[] = [
  {
    name: 'isosurface',
    unit: 'nodes a side',
    sizes: [256, 552],
    work: (side) => side ** 3,
    setUp(side) {
      const volume = uniformField(waves(side, side, side, 10), { dims: [side, side, side] });
      return () => isosurface(volume, { level: 0.1 });
    },
  },
  {
    name: 'isolines',
    unit: 'nodes a side',
    sizes: [2048, 6476],
    work: (side) => side ** 2,
    setUp(side) {
      const plane = uniformField(waves(side, side, 1, 50), { dims: [side, side] });
      return () => isolines(plane, { count: 10 });
    },
  },
  {
    name: 'slope',
    unit: 'pixels a side',
    sizes: [2048, 6476],
    work: (side) => side ** 2,
    setUp(side) {
      const data = waves(side, side, 1, 80);
      return () => slope({ width: side, height: side, bands: 1, type: 'float32', data }, { stencil: 'horn' });
    },
  },
  {
    name: 'convolve',
    unit: 'points',
    sizes: [2 ** 20, 10 * 2 ** 20],
    work: (points) => transformLength(points) * Math.log(transformLength(points)),
    memory: (points) => points,
    setUp(points) {
      const a = noise(new Float64Array(points));
      const b = a.slice().reverse();
      return () => convolve(a, b, { mode: 'full' });
    },
  },
  {
    name: 'matrix-product',
    unit: 'rows',
    sizes: [1024, 2206],
    work: (rows) => rows ** 3,
    memory: (rows) => rows ** 2,
    setUp(rows) {
      const [a, b] = [0, 1].map(() => ({ rows, columns: rows, re: noise(new Float64Array(rows ** 2)) }));
      return () => multiply(a, b);
    },
  },
  {
    name: 'covariance',
    unit: 'pixels of 128 bands',
    sizes: [512 ** 2, 10 * 512 ** 2],
    setUp(columns) {
      const re = noise(new Float32Array(128 * columns));
      return () => covariance({ rows: 128, columns, re });
    },
  },
  {
    name: 'read-ucd',
    unit: 'hexahedra a side',
    sizes: [100, 215],
    work: (side) => side ** 3,
    prepare: (side) => writeFileSync('block.inp', writeUcd(block(side))),
    setUp() {
      const bytes = readFileSync('block.inp');
      return () => readUcd(bytes);
    },
  },
  {
    name: 'outer-faces',
    unit: 'hexahedra a side',
    sizes: [100, 215],
    work: (side) => side ** 3,
    setUp(side) {
      const mesh = block(side);
      return () => outerFaces(mesh);
    },
  },
  {
    name: 'streamlines',
    unit: 'seeds',
    sizes: [10_000, 100_000],
    setUp(count) {
      const spacing = [2 / 127, 2 / 127, 2 / 127];
      const grid: UniformGrid = { kind: 'uniform', dims: [128, 128, 128], origin: [-1, -1, -1], spacing };
      const [field, seeds] = [helicalFlow(grid), helicalSeeds(count)];
      return () => streamlines(field, { seeds, duration: 3 });
    },
  },
  {
    name: 'tubes',
    unit: 'points',
    sizes: [1e6, 1e7],
    setUp(count) {
      const line = helix(count);
      return () => tubes(line, { facets: 8, scale: 0.02 });
    },
  },
  ...(mopacBenchmarks.length > 0 ? [density] : []),
];
