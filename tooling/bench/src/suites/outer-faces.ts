import type { Field } from '@fieldloom/core';
import { toUnstructured } from '@fieldloom/core/internal';
import { outerFaces } from '@fieldloom/geometry';
import { writeVtkXml } from '@fieldloom/interop/vtk';
import { writeFileSync } from 'node:fs';
import { trial, type Benchmark, type Trial } from '../benchmark.js';

const CELLS = 100;

/** A block of hexahedra with one array on its nodes and one on its cells. */
export function block(side = CELLS): Field {
  const dims = [side + 1, side + 1, side + 1];
  const grid = toUnstructured({ kind: 'uniform', dims, origin: [0, 0, 0], spacing: [1, 2, 3] });
  const heat = new Float32Array(grid.points.length / 3).map((_, node) => Math.sin(node));
  const material = new Int32Array(side ** 3).map((_, cell) => cell % 7);
  return {
    grid,
    nodeArrays: [{ name: 'heat', components: 1, values: heat }],
    cellArrays: [{ name: 'material', components: 1, values: material }],
  };
}

function ours(): Trial {
  const mesh = block();
  return trial({
    run: () => outerFaces(mesh),
    // The counts, and sums over every corner of every face, which do not depend on the numbering.
    figures({ grid: { points, cellSets }, nodeArrays: [heat], cellArrays: [material] }) {
      let [positions, heats, materials] = [0, 0, 0];
      cellSets[0].connectivity.forEach((node, corner) => {
        positions += points[3 * node] + points[3 * node + 1] + points[3 * node + 2];
        heats += heat.values[node];
        materials += material.values[corner >> 2] * heat.values[node];
      });
      return [material.values.length, points.length / 3, positions, heats, materials];
    },
  });
}

/** The boundary of a large solid mesh. */
export const outerFaceBenchmarks: readonly Benchmark[] = [
  {
    name: 'outer-faces',
    title: 'a million hexahedra, unstructured, with node and cell data',
    prepare: () => writeFileSync('block.vtu', writeVtkXml(block())),
    tolerance: 1e-9,
    contenders: [
      { name: 'Fieldloom', setUp: ours },
      {
        name: 'VTK vtkDataSetSurfaceFilter',
        target: 1,
        needs: ['vtkmodules'],
        python: ['outer_faces.surface_filter'],
      },
    ],
  },
];
