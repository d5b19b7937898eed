import {
  cellCount,
  nodeCount,
  type DataArray,
  type Field,
  type FloatArray,
  type Limits,
  type ReadResult,
} from '@fieldloom/core';
import {
  isLabels,
  labelArray,
  quote,
  textsIn,
  toUnstructured,
  transformNormals,
  transformPoints,
} from '@fieldloom/core/internal';
import { concatValues } from './join-values.js';

/** The parts of one step as one unstructured grid, with the arrays that all have. A single part stays as it is. */
export function joinParts(
  parts: readonly ReadResult<Field>[],
  limits: Limits | undefined,
): ReadResult<Field> {
  if (parts.length === 1) return parts[0];
  const warnings = new Map(
    parts.flatMap((part) => part.warnings).map((warning) => [warning.message, warning]),
  );
  const fields = parts.map(({ data }) => data).filter(({ grid }) => nodeCount(grid) > 0);
  const withCells = fields.filter(({ grid }) => cellCount(grid) > 0);

  const joinArrays = (owners: readonly Field[], key: 'nodeArrays' | 'cellArrays'): DataArray[] =>
    [...new Set(owners.flatMap((field) => field[key].map(({ name }) => name)))].flatMap((name) => {
      const arrays = owners.flatMap((field) => field[key].filter((array) => array.name === name));
      if (arrays.length === owners.length && arrays.every(isLabels))
        return [labelArray(name, arrays.flatMap(textsIn), limits)];
      if (
        arrays.length < owners.length ||
        arrays.some(({ components }) => components !== arrays[0].components)
      ) {
        const message = `Array ${quote(name)} is left out, as some parts lack it.`;
        warnings.set(message, { code: 'ignored', message });
        return [];
      }
      const values = arrays.map(({ role, values: own }, i) => {
        const { transform } = owners[i];
        return role === 'normals' && transform ? transformNormals(own, transform) : own;
      });
      return [{ ...arrays[0], values: concatValues(values, limits) }];
    });
  const joinIds = (owners: readonly Field[], key: 'nodeIds' | 'cellIds'): Partial<Field> => {
    const ids = owners.map((field) => field[key]);
    return ids.length > 0 && ids.every((each) => each !== undefined)
      ? { [key]: concatValues(ids, limits) }
      : {};
  };

  const grids = fields.map(({ grid }) => toUnstructured(grid, limits));
  let nodes = 0;
  const cellSets = grids.flatMap((grid) => {
    const first = nodes;
    nodes += nodeCount(grid);
    return grid.cellSets.map((set) => ({
      ...set,
      connectivity: set.connectivity.map((node) => node + first),
    }));
  });
  const points = grids.map((grid, i) => transformPoints(grid.points, fields[i].transform));
  const data: Field = {
    grid: { kind: 'unstructured', points: concatValues(points, limits) as FloatArray, cellSets },
    nodeArrays: joinArrays(fields, 'nodeArrays'),
    cellArrays: joinArrays(withCells, 'cellArrays'),
    ...joinIds(fields, 'nodeIds'),
    ...joinIds(withCells, 'cellIds'),
  };
  return { data, warnings: [...warnings.values()] };
}
