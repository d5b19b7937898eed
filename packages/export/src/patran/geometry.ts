import type { CellSet, DataArray, Field, UnstructuredGrid } from '@fieldloom/core';
import { checkSize, gatherArrays } from '@fieldloom/core/internal';
import { componentArrays, namedApart } from './arrays.js';
import { curvePoint } from './hermite.js';
import type { Model, Reading } from './model.js';
import { tessellate } from './patches.js';
import { memberKinds } from './shapes.js';

/** Patches as triangles and curves as polylines. Points, which mostly mark their corners, count only without either. */
export function buildGeometry(model: Model, divisions: number, reading: Reading): Field<UnstructuredGrid> {
  const { patch: patches, curve: curves } = model.geometry;
  const marks = patches.length + curves.length > 0 ? [] : model.geometry.point;
  const row = divisions + 1;
  checkSize(
    24 * row * (row * patches.length + curves.length),
    'the sampled curves and patches',
    reading.limits,
  );
  const { points, normals, triangles } = tessellate(
    patches.map(({ coefficients }) => coefficients),
    divisions,
  );
  const surfaceNodes = points.length / 3;
  for (const { coefficients } of curves)
    for (let i = 0; i < row; i++) points.push(...curvePoint(coefficients, i / divisions));
  for (const { coefficients } of marks) points.push(...coefficients);

  const counting = (length: number, from: number, step = 1): Uint32Array =>
    Uint32Array.from({ length }, (_, i) => from + i * step);
  const cellSets: CellSet[] = [
    { type: 'triangle', connectivity: Uint32Array.from(triangles.flat()) },
    {
      type: 'polyline',
      connectivity: counting(row * curves.length, surfaceNodes),
      offsets: counting(curves.length + 1, 0, row),
    },
    { type: 'vertex', connectivity: counting(marks.length, 0) },
  ];

  const entities = [
    ...patches.map(({ id }, i) => ({ kind: memberKinds.patch, id, cells: triangles[i].length / 3 })),
    ...curves.map(({ id }) => ({ kind: memberKinds.curve, id, cells: 1 })),
    ...marks.map(({ id }) => ({ kind: memberKinds.point, id, cells: 1 })),
  ];
  const places = new Map(entities.map(({ kind, id }, i) => [`${kind} ${id}`, i]));
  const onEntities = namedApart([
    { name: 'entity', components: 1, values: Int32Array.from(entities, ({ id }) => id) },
    ...componentArrays(model, entities.length, (kind, id) => places.get(`${kind} ${id}`) ?? -1, reading),
  ]);
  const owners = entities.flatMap(({ cells }, i) => new Array<number>(cells).fill(i));
  checkSize(owners.length * onEntities.length, 'the named components', reading.limits);

  // A curve has no normal, but every node needs one of unit length.
  const values = Float32Array.from(points, (_, i) => normals[i] ?? Number(i % 3 === 2));
  const nodeArrays: DataArray[] =
    patches.length > 0 ? [{ name: 'normals', components: 3, values, role: 'normals' }] : [];
  return {
    grid: {
      kind: 'unstructured',
      points: Float64Array.from(points),
      cellSets: cellSets.filter(({ connectivity }) => connectivity.length > 0),
    },
    nodeArrays,
    cellArrays: gatherArrays(onEntities, owners),
  };
}
