import { FieldloomError, type Field, type FloatArray, type Grid, type UniformGrid } from '@fieldloom/core';
import { describeGrid, extendedDims } from '@fieldloom/core/internal';
import { polySections } from './cell-types.js';
import type { VtkXmlType } from './file-types.js';

/** The step between positions, if they are even to within the rounding of their type. */
function evenStep(positions: FloatArray): number | undefined {
  const first = positions[0];
  const last = positions[positions.length - 1];
  const step = positions.length > 1 ? (last - first) / (positions.length - 1) : 1;
  const rounding =
    Math.max(Math.abs(first), Math.abs(last)) * (positions.BYTES_PER_ELEMENT === 4 ? 2 ** -22 : 2 ** -40);
  const tolerance = Math.min(rounding, Math.abs(step) / 1000);
  return positions.every((at, i) => Math.abs(at - (first + i * step)) <= tolerance) ? step : undefined;
}

/** The grid as a uniform one, if it is that or is rectilinear with even spacing. */
export function asUniform(grid: Grid): UniformGrid | undefined {
  if (grid.kind !== 'rectilinear') return grid.kind === 'uniform' ? grid : undefined;
  const spacing = grid.axes.map(evenStep);
  if (!spacing.every((step) => step !== undefined)) return undefined;
  return { kind: 'uniform', dims: grid.dims, origin: grid.axes.map((positions) => positions[0]), spacing };
}

/** Whether a transform does more than scale and shift each axis. */
export function turnsAxes(transform: Field['transform']): boolean {
  return transform !== undefined && [1, 2, 4, 6, 8, 9].some((i) => transform[i] !== 0);
}

/** The cells that polygonal data cannot hold, in a few words; undefined if there are none. */
export function nonPolygonalCells(grid: Grid): string | undefined {
  if (grid.kind !== 'unstructured') return extendedDims(grid.dims).length === 3 ? 'solid cells' : undefined;
  const set = grid.cellSets.find(({ type }) => !polySections.some(({ types }) => types.includes(type)));
  return set && `${set.type} cells`;
}

/** The most specific kind of file that holds a field's own kind of grid. */
export function naturalType({ grid, transform }: Field): VtkXmlType {
  if (grid.kind === 'unstructured') return nonPolygonalCells(grid) ? 'vtu' : 'vtp';
  if (grid.kind === 'uniform') return 'vti';
  return grid.kind === 'rectilinear' && !turnsAxes(transform) ? 'vtr' : 'vts';
}

/** The error for a kind of file that cannot hold a field. `feature` is what stands in the way, besides the grid's kind. */
export function misfitError(field: Field, type: VtkXmlType, feature?: string): FieldloomError {
  const content = describeGrid(field.grid) + (feature ? ` with ${feature}` : '');
  return new FieldloomError(
    'bad-input',
    `a .${type} file cannot hold ${content}. Write it as .${naturalType(field)}.`,
  );
}
