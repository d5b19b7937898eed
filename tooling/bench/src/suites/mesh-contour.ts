import { readFileSync, writeFileSync } from 'node:fs';
import { isosurface } from '@fieldloom/contour';
import { toUnstructured } from '@fieldloom/core/internal';
import { readVtkXml, writeVtkXml } from '@fieldloom/interop/vtk';
import { trial, type Benchmark } from '../benchmark.js';

const SIZE = 101;
const LEVEL = 0.1;

/** Two periods of a gyroid along each axis. */
function prepare(): void {
  const spacing = (4 * Math.PI) / (SIZE - 1);
  const grid = toUnstructured({
    kind: 'uniform',
    dims: [SIZE, SIZE, SIZE],
    origin: [0, 0, 0],
    spacing: [spacing, spacing, spacing],
  });
  const values = new Float64Array(SIZE ** 3).map((_, node) => {
    const [x, y, z] = grid.points.subarray(3 * node, 3 * node + 3);
    return Math.sin(x) * Math.cos(y) + Math.sin(y) * Math.cos(z) + Math.sin(z) * Math.cos(x);
  });
  writeFileSync(
    'mesh.vtu',
    writeVtkXml({ grid, nodeArrays: [{ name: 'f', components: 1, values }], cellArrays: [] }),
  );
}

/** An isosurface through an unstructured grid. */
export const meshContourBenchmarks: readonly Benchmark[] = [
  {
    name: 'mesh-isosurface',
    title: 'a million hexahedra; only Fieldloom makes normals',
    prepare,
    tolerance: 1e-5,
    contenders: [
      {
        name: 'Fieldloom',
        setUp() {
          const mesh = readVtkXml(readFileSync('mesh.vtu')).data;
          return trial({
            run: () => isosurface(mesh, { level: LEVEL }),
            figures: ({ grid: { points, cellSets } }) => [
              cellSets[0].connectivity.length / 3,
              points.length / 3,
              Float64Array.from(points).reduce((sum, value) => sum + value * value, 0) / points.length,
            ],
          });
        },
      },
      {
        name: 'VTK vtkContourGrid',
        target: 1,
        needs: ['vtkmodules'],
        python: ['contour.contour_grid', String(LEVEL)],
      },
    ],
  },
];
