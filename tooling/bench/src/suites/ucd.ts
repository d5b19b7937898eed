import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { statistics, uniformField, type Field, type UnstructuredGrid } from '@fieldloom/core';
import { toUnstructured } from '@fieldloom/core/internal';
import { readUcd, writeUcd } from '@fieldloom/ucd-io';
import { trial, type Benchmark } from '../benchmark.js';

const FILE = 'hexahedra.inp';
const SIDE = 100;

/** A warped block of a million hexahedra, with a scalar and a vector on nodes and a scalar on cells. */
function block(): Field {
  const nodes = (SIDE + 1) ** 3;
  const temperature = new Float32Array(nodes).map((_, i) => 300 + 50 * Math.sin(i / 977));
  const lattice = toUnstructured(uniformField(temperature, { dims: [SIDE + 1, SIDE + 1, SIDE + 1] }).grid);
  const points = Float32Array.from(lattice.points, (value, i) => (value + 0.2 * Math.sin(i)) / SIDE);
  return {
    grid: { ...lattice, points },
    nodeArrays: [
      { name: 'temperature', unit: 'K', components: 1, values: temperature },
      { name: 'velocity', unit: 'm/s', components: 3, values: points.map((value) => Math.cos(7 * value)) },
    ],
    cellArrays: [
      {
        name: 'stress',
        unit: 'Pa',
        components: 1,
        values: new Float32Array(SIDE ** 3).map((_, i) => Math.sqrt(i)),
      },
    ],
  };
}

function arraysOf({
  grid,
  nodeArrays,
  cellArrays,
}: Field<UnstructuredGrid>): (ArrayLike<number> & ArrayBufferView)[] {
  return [
    grid.points,
    grid.cellSets[0].connectivity,
    ...[...nodeArrays, ...cellArrays].map(({ values }) => values),
  ];
}

/** Reading UCD text, from the file on disk to the mesh in memory. */
export const ucdBenchmarks: readonly Benchmark[] = [
  {
    name: 'read-ucd',
    title: 'Reading a UCD text file of a million hexahedra with data',
    prepare: () => writeFileSync(FILE, writeUcd(block())),
    tolerance: 1e-9,
    contenders: [
      {
        name: 'Fieldloom',
        setUp: () =>
          trial({
            run: () => readUcd(readFileSync(FILE)).data,
            figures: (mesh) => arraysOf(mesh).flatMap((values) => [values.length, statistics(values).mean]),
            memoryBudget: (mesh) =>
              arraysOf(mesh).reduce((sum, values) => sum + 2 * values.byteLength, statSync(FILE).size),
          }),
      },
      // VTK keeps float32.
      { name: 'VTK', target: 3, tolerance: 1e-6, needs: ['vtkmodules'], python: ['ucd.with_vtk'] },
      { name: 'meshio', target: 5, needs: ['meshio'], python: ['ucd.with_meshio'] },
    ],
  },
];
