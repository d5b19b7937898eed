import type { DataArray, Field, RunOptions, UnstructuredGrid } from '@fieldloom/core';
import { splitSecondOrder } from '@fieldloom/core/internal';
import { renamedLike, warnEmpty, workingType } from '../scalars.js';
import { cutSurface } from './cut-surface.js';
import { marchSolids } from './march-solids.js';

/** At each vertex, the mean normal of its triangles, weighted by their areas. */
function vertexNormals({ points, cellSets: [{ connectivity }] }: UnstructuredGrid): Float32Array {
  const sums = new Float64Array(points.length);
  for (let i = 0; i < connectivity.length; i += 3) {
    const a = 3 * connectivity[i];
    const b = 3 * connectivity[i + 1];
    const c = 3 * connectivity[i + 2];
    for (let axis = 0, u = 1, v = 2; axis < 3; u = v, v = axis++) {
      const part =
        (points[b + u] - points[a + u]) * (points[c + v] - points[a + v]) -
        (points[b + v] - points[a + v]) * (points[c + u] - points[a + u]);
      sums[a + axis] += part;
      sums[b + axis] += part;
      sums[c + axis] += part;
    }
  }
  const normals = new Float32Array(points.length);
  for (let i = 0; i < sums.length; i += 3) {
    const length = Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2 + sums[i + 2] ** 2);
    if (length > 0) for (let c = i; c < i + 3; c++) normals[c] = sums[c] / length;
    else normals[i + 2] = 1;
  }
  return normals;
}

/** The isosurface of a mesh's solid cells. `color` is a node array to carry onto it. */
export function meshIsosurface(
  mesh: Field<UnstructuredGrid>,
  { scalars, level, color }: { scalars: DataArray; level: number; color?: DataArray },
  options: RunOptions,
): Field<UnstructuredGrid> {
  const { limits } = options;
  const linear = splitSecondOrder(
    { ...mesh, nodeArrays: color ? [scalars, color] : [scalars], cellArrays: [] },
    limits,
  );
  const [{ values }, ...carried] = linear.nodeArrays;
  const cut = marchSolids(linear.grid, values, level, options);
  if (cut.cells.length === 0) warnEmpty(scalars, [level], options);
  const surface = cutSurface({ ...linear, nodeArrays: carried }, cut, limits);
  const vertices = surface.grid.points.length / 3;
  const levels = new (workingType(scalars.values) === 'float64' ? Float64Array : Float32Array)(vertices);
  return {
    ...surface,
    nodeArrays: [
      ...surface.nodeArrays,
      renamedLike(scalars, levels.fill(level)),
      { name: 'Normals', components: 3, values: vertexNormals(surface.grid), role: 'normals' },
    ],
  };
}
