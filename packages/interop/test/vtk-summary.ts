import {
  cellSetSize,
  cellStart,
  checkField,
  toUnstructured,
  transformPoints,
} from '@fieldloom/core/internal';

/** Cell types at the numbers that vtkCellType.h gives them. */
export const vtkCells = [
  ...[
    '',
    'vertex',
    'polyvertex',
    'line',
    'polyline',
    'triangle',
    'triangle-strip',
    'polygon',
    '',
    'quad',
    'tetra',
    '',
  ],
  ...['hexahedron', 'wedge', 'pyramid', '', '', '', '', '', ''],
  ...['line', 'triangle', 'quad', 'tetra', 'hexahedron', 'wedge', 'pyramid'].map(
    (type) => `quadratic-${type}`,
  ),
];

function summarizeArrays(arrays, ids) {
  return {
    arrays: arrays.map(({ name, unit = null, role, components, values }) => {
      return { name, unit, normals: role === 'normals', components, values: [...values] };
    }),
    ids: ids ? [...ids] : null,
  };
}

/** A field in the form in which fixtures/vtk_peer.py reports what VTK reads. */
export function summarize(field) {
  checkField(field);
  const { points, cellSets } = toUnstructured(field.grid);
  return {
    points: [...transformPoints(points, field.transform)].map((value) => value + 0),
    cells: cellSets.flatMap((set) =>
      Array.from({ length: cellSetSize(set) }, (_, cell) => [
        vtkCells.indexOf(set.type),
        ...set.connectivity.subarray(cellStart(set, cell), cellStart(set, cell + 1)),
      ]),
    ),
    onNodes: summarizeArrays(field.nodeArrays, field.nodeIds),
    onCells: summarizeArrays(field.cellArrays, field.cellIds),
  };
}
