import { uniformField, type Field } from '@fieldloom/core';
import { cellsToNodes, fieldMath, sampleFunction } from '@fieldloom/field-ops';
import { trial, type Benchmark, type Trial } from '../benchmark.js';
import { save } from '../data-files.js';

const SIZE = 160;

function vectors(): Field {
  const expression = 'sin(9*x + y), cos(7*y*z), x - z^2';
  return sampleFunction({ dims: [SIZE, SIZE, SIZE], expression, name: 'v', type: 'float32' });
}

function onCells(): Field {
  const size = SIZE + 1;
  const { grid } = uniformField(new Uint8Array(size ** 3), { dims: [size, size, size] });
  return { grid, nodeArrays: [], cellArrays: vectors().nodeArrays };
}

const fieldTrial = (make: () => Field, operation: (field: Field) => Field) => (): Trial => {
  const field = make();
  return trial({
    run: () => operation(field),
    figures: ({ nodeArrays }) => nodeArrays[0].values.filter((_, i) => i % 101 === 0),
  });
};

const prepare = (): void => save('vectors.npy', vectors());

/** A formula beside NumPy, and cell averages beside VTK. */
export const fieldOperationBenchmarks: Benchmark[] = [
  {
    name: 'field-math',
    title: 'the signed length of 160³ vectors, in float64',
    prepare,
    tolerance: 1e-12,
    contenders: [
      {
        name: 'Fieldloom',
        setUp: fieldTrial(vectors, (field) =>
          fieldMath(field, {
            expression: 'sqrt(v.x^2 + v.y^2 + v.z^2) * (v.z > 0 ? 1 : -1)',
            type: 'float64',
          }),
        ),
      },
      { name: 'NumPy', needs: ['numpy'], python: ['field_ops.formula'] },
    ],
  },
  {
    name: 'cells-to-nodes',
    title: 'float32 vectors on 160³ cells',
    prepare,
    tolerance: 1e-6,
    contenders: [
      { name: 'Fieldloom', setUp: fieldTrial(onCells, cellsToNodes) },
      { name: 'vtkCellDataToPointData', target: 1, needs: ['vtk'], python: ['field_ops.to_nodes'] },
    ],
  },
];
