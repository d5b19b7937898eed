import type { Field, FloatArray, Limits, RectilinearGrid, UniformGrid } from '@fieldloom/core';
import { checkSize, gridAxes, gridPoints, threeDims, transformPoints } from '@fieldloom/core/internal';
import { arrayElement, type OutputElement } from './document-writer.js';

/** The extent of a grid as an attribute. */
export function extentText(dims: readonly number[]): string {
  return threeDims(dims)
    .map((size) => `0 ${size - 1}`)
    .join(' ');
}

/** The Points element, with the transform applied. */
export function pointsElement({ grid, transform }: Field, limits: Limits | undefined): OutputElement {
  const points = gridPoints(grid, limits);
  if (transform) checkSize(8 * points.length, 'the transformed points', limits);
  return {
    name: 'Points',
    attributes: {},
    children: [arrayElement('Points', [transformPoints(points, transform)], 3)],
  };
}

/** The Coordinates element. The transform may only scale and shift each axis. */
export function coordinatesElement(
  grid: UniformGrid | RectilinearGrid,
  transform: Field['transform'],
): OutputElement {
  const children = gridAxes(grid).map((positions, axis) => {
    const own: FloatArray | undefined = grid.kind === 'rectilinear' ? grid.axes.at(axis) : undefined;
    const moved = transform && positions.map((at) => transform[5 * axis] * at + transform[4 * axis + 3]);
    return arrayElement('xyz'[axis], [moved ?? own ?? positions]);
  });
  return { name: 'Coordinates', attributes: {}, children };
}

/** Origin, Spacing and Direction. VTK expects directions of unit length, so any scaling goes into the spacing. */
export function imageAttributes(grid: UniformGrid, transform: Field['transform']): Record<string, string> {
  const origin = Float64Array.from([0, 1, 2], (axis) => grid.origin[axis] ?? 0);
  const spacing = [0, 1, 2].map((axis) => grid.spacing[axis] ?? 1);
  if (!transform) return { Origin: origin.join(' '), Spacing: spacing.join(' ') };
  const scales = [0, 1, 2].map(
    (axis) => Math.hypot(transform[axis], transform[4 + axis], transform[8 + axis]) || 1,
  );
  return {
    Origin: transformPoints(origin, transform).join(' '),
    Spacing: spacing.map((step, axis) => step * scales[axis]).join(' '),
    Direction: [0, 4, 8]
      .flatMap((row) => scales.map((scale, axis) => transform[row + axis] / scale))
      .join(' '),
  };
}
