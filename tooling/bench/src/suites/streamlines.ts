import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Field, UniformGrid } from '@fieldloom/core';
import { toUnstructured } from '@fieldloom/core/internal';
import { streamlines } from '@fieldloom/flow';
import { readVtkXml, writeVtkXml } from '@fieldloom/interop/vtk';
import { hasPython, runProgram } from '@fieldloom/testing';
import { trial, type Benchmark, type Contender, type Trial } from '../benchmark.js';
import { pythonScript } from '../programs.js';
import { helicalFlow, helicalSeeds, meanErrors } from './helical-flow.js';

/** A time for Fieldloom and vtk.js, and a length for VTK, which cannot stop at a time. The mean speed is 1. */
const SPAN = 3;

/** A trial that also gives x, y, z and time at the end of each line. */
interface Tracing extends Trial {
  ends(): number[];
}

type Tracer = Pick<Contender, 'name' | 'target' | 'needs'> &
  ({ readonly setUp: () => Tracing } | { readonly python: readonly string[] });

/** The figures are the ends' distances from the axis, which the flow keeps wherever a line stops. */
function tracing<Lines>(run: () => Lines, endsOf: (lines: Lines) => number[][]): Tracing {
  const figures = (lines: Lines): number[] => endsOf(lines).map(([x, y]) => Math.hypot(x, y));
  return { ...trial({ run, figures }), ends: () => endsOf(run()).flat() };
}

const loadNumbers = (name: string): Float64Array =>
  new Float64Array(new Uint8Array(readFileSync(name)).buffer);
const loadField = (name: string): Field => readVtkXml(readFileSync(name)).data;

function ours(file: string): Tracing {
  const [field, seeds] = [loadField(file), loadNumbers('seeds.bin')];
  return tracing(
    () => streamlines(field, { seeds, duration: SPAN }),
    ({ grid: { points, cellSets }, nodeArrays: [, time] }) =>
      Array.from(cellSets[0].offsets?.subarray(1) ?? [], (end) => [
        ...points.subarray(3 * end - 3, 3 * end),
        time.values[end - 1],
      ]),
  );
}

/** The few methods of vtk.js's objects that are used here. */
interface VtkObject {
  setDimensions(dims: readonly number[]): void;
  getPointData(): { setVectors(array: VtkObject): void };
  getPoints(): { getData(): Float32Array; setData(values: Float64Array, components: number): void };
  setInputData(data: VtkObject, port: number): void;
  getOutputData(): VtkObject;
}

function vtkJs(): Tracing {
  const require = createRequire(import.meta.url);
  type Factory = { default: { newInstance(settings?: object): VtkObject } };
  const create = (path: string, settings?: object): VtkObject =>
    (require(`@kitware/vtk.js/${path}.js`) as Factory).default.newInstance(settings);
  const { grid, nodeArrays } = loadField('flow.vti');
  const { dims, origin, spacing } = grid as UniformGrid;
  const image = create('Common/DataModel/ImageData', { origin, spacing });
  image.setDimensions(dims);
  const { values } = nodeArrays[0];
  image.getPointData().setVectors(create('Common/Core/DataArray', { values, numberOfComponents: 3 }));
  const seeds = create('Common/DataModel/PolyData');
  seeds.getPoints().setData(loadNumbers('seeds.bin'), 3);
  // Its steps are all alike: here a cell long on average, as Fieldloom's are.
  const steps = Math.ceil(SPAN / spacing[0]);
  return tracing(
    () => {
      const settings = { integrationStep: SPAN / steps, maximumNumberOfSteps: steps };
      const filter = create('Filters/General/ImageStreamline', settings);
      filter.setInputData(image, 0);
      filter.setInputData(seeds, 1);
      return filter.getOutputData().getPoints().getData();
    },
    (points) =>
      Array.from({ length: points.length / 3 / steps }, (_, line) => {
        const end = 3 * steps * (line + 1);
        return [...points.subarray(end - 3, end), SPAN];
      }),
  );
}

function vtk(name: string): Tracer {
  const python = [`streamlines.${name}`, String(SPAN)];
  return { name: 'VTK vtkStreamTracer', target: 1, needs: ['vtkmodules'], python };
}

function endsOf(tracer: Tracer): ArrayLike<number> | undefined {
  if (!('python' in tracer)) return tracer.setUp().ends();
  if (!hasPython('vtkmodules')) return undefined;
  const [program, ...parameters] = pythonScript('streamlines.py', ...tracer.python);
  runProgram(program, parameters);
  return loadNumbers('ends.bin');
}

/** Writes the inputs, and prints how far each tracer's lines end from where they should. */
function prepare(file: string, size: number, seedCount: number, tracers: readonly Tracer[]): void {
  const step = 2 / (size - 1);
  const dims = [size, size, size];
  const cube: UniformGrid = { kind: 'uniform', dims, origin: [-1, -1, -1], spacing: [step, step, step] };
  const seeds = helicalSeeds(seedCount);
  writeFileSync(file, writeVtkXml(helicalFlow(file.endsWith('.vtu') ? toUnstructured(cube) : cube)));
  writeFileSync('seeds.bin', seeds);
  for (const tracer of tracers) {
    const ends = endsOf(tracer);
    if (!ends) continue;
    const [fromPoint, fromPath] = meanErrors(seeds, ends, size).map((error) => error.toExponential(1));
    console.log(
      `  ${tracer.name.padEnd(34)}mean end-point error ${fromPoint}, of which ${fromPath} off the path`,
    );
  }
}

const inVolume: Tracer[] = [
  { name: 'Fieldloom', setUp: () => ours('flow.vti') },
  { name: 'vtk.js ImageStreamline', target: 5, setUp: vtkJs },
  vtk('volume'),
];
const inMesh: Tracer[] = [{ name: 'Fieldloom', setUp: () => ours('flow.vtu') }, vtk('mesh')];

/** Streamlines of a flow whose paths are known. */
export const streamlineBenchmarks: readonly Benchmark[] = [
  {
    name: 'streamlines',
    title: '10,000 lines, about 190 cells long, through a 128³ field',
    prepare: () => prepare('flow.vti', 128, 10_000, inVolume),
    tolerance: 1e-4,
    contenders: inVolume,
  },
  {
    name: 'mesh-streamlines',
    title: '2,000 lines through 250,000 unstructured hexahedra',
    prepare: () => prepare('flow.vtu', 64, 2000, inMesh),
    tolerance: 1e-4,
    contenders: inMesh,
  },
];
