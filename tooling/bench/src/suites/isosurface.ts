import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isosurface } from '@fieldloom/contour';
import { uniformField, type Field, type UnstructuredGrid } from '@fieldloom/core';
import { readVtkXml } from '@fieldloom/interop/vtk';
import { trial, type Benchmark, type Trial } from '../benchmark.js';
import { loadVolume, save } from '../data-files.js';
import { fieldloom, pythonScript } from '../programs.js';

const SIZE = 256;
const LEVEL = 0.1;

/** Four periods of a gyroid along each axis. */
function prepare(): void {
  const angles = Array.from({ length: SIZE }, (_, i) => (8 * Math.PI * i) / (SIZE - 1));
  const [sin, cos] = [angles.map(Math.sin), angles.map(Math.cos)];
  const values = new Float32Array(SIZE ** 3).map((_, node) => {
    const i = node % SIZE;
    const j = Math.floor(node / SIZE) % SIZE;
    const k = Math.floor(node / SIZE ** 2);
    return sin[i] * cos[j] + sin[j] * cos[k] + sin[k] * cos[i];
  });
  save('gyroid.npy', uniformField(values, { dims: [SIZE, SIZE, SIZE] }));
}

/** The counts of triangles and vertices, the mean squared position, and the mean product of position and normal. */
function figures(triangles: number, points: ArrayLike<number>, normals: ArrayLike<number>): number[] {
  let squares = 0;
  let products = 0;
  for (let i = 0; i < points.length; i++) {
    squares += points[i] * points[i];
    products += points[i] * normals[i];
  }
  return [triangles, points.length / 3, squares / points.length, products / points.length];
}

function surfaceFigures({ grid, nodeArrays }: Field): number[] {
  const { points, cellSets } = grid as UnstructuredGrid;
  return figures(
    cellSets[0].connectivity.length / 3,
    points,
    nodeArrays.find(({ role }) => role === 'normals')?.values ?? [],
  );
}

function ours(): Trial {
  const volume = loadVolume('gyroid.npy');
  return trial({
    run: () => isosurface(volume, { level: LEVEL }),
    figures: (surface) => surfaceFigures(surface),
    memoryBudget({ grid, nodeArrays }) {
      const parts = [grid.points, grid.cellSets[0].connectivity, ...nodeArrays.map(({ values }) => values)];
      return (
        volume.nodeArrays[0].values.byteLength + 2 * parts.reduce((sum, part) => sum + part.byteLength, 0)
      );
    },
  });
}

interface VtkArray {
  getData(): Float32Array;
}

/** The few methods of vtk.js's objects that are used here. */
interface VtkObject {
  setDimensions(x: number, y: number, z: number): void;
  getPointData(): { setScalars(array: VtkObject): void; getNormals(): VtkArray };
  setInputData(data: VtkObject): void;
  getOutputData(): VtkObject;
  getNumberOfPolys(): number;
  getPoints(): VtkArray;
}

function vtkJs(): Trial {
  const require = createRequire(import.meta.url);
  const create = (path: string, settings?: object): VtkObject =>
    (
      require(`@kitware/vtk.js/${path}.js`) as { default: { newInstance(settings?: object): VtkObject } }
    ).default.newInstance(settings);
  const image = create('Common/DataModel/ImageData');
  image.setDimensions(SIZE, SIZE, SIZE);
  image
    .getPointData()
    .setScalars(create('Common/Core/DataArray', { values: loadVolume('gyroid.npy').nodeArrays[0].values }));
  return trial({
    run() {
      const filter = create('Filters/General/ImageMarchingCubes', {
        contourValue: LEVEL,
        computeNormals: true,
        mergePoints: true,
      });
      filter.setInputData(image);
      return filter.getOutputData();
    },
    figures: (surface) =>
      figures(
        surface.getNumberOfPolys(),
        surface.getPoints().getData(),
        surface.getPointData().getNormals().getData(),
      ),
  });
}

const figuresOfFile = (name: string) => (): number[] => surfaceFigures(readVtkXml(readFileSync(name)).data);

/** A surface of 2.5 million triangles, in memory and as a whole command. */
export const isosurfaceBenchmarks: Benchmark[] = [
  {
    name: 'isosurface',
    title: '256³ float32 gyroid, with normals and shared vertices',
    prepare,
    tolerance: 1e-5,
    contenders: [
      { name: 'Fieldloom', setUp: ours },
      // vtk.js merges one more vertex, which shifts the means.
      { name: 'vtk.js ImageMarchingCubes', target: 20, tolerance: 1e-4, setUp: vtkJs },
      {
        name: 'VTK vtkFlyingEdges3D',
        target: 1 / 1.25,
        needs: ['vtkmodules'],
        python: ['contour.flying_edges', String(LEVEL)],
      },
    ],
  },
  {
    name: 'isosurface-command',
    title: 'the same, from NPY to .vtp',
    prepare,
    tolerance: 1e-5,
    contenders: [
      {
        name: 'fieldloom isosurface',
        commands: [fieldloom(`isosurface gyroid.npy --level ${LEVEL} -o ours.vtp`)],
        figures: figuresOfFile('ours.vtp'),
      },
      {
        name: 'Python script with VTK',
        target: 1 / 1.25,
        needs: ['vtkmodules'],
        commands: [pythonScript('contour.py', String(LEVEL), 'theirs.vtp')],
        figures: figuresOfFile('theirs.vtp'),
      },
    ],
  },
];
