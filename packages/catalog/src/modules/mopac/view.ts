import type { Field, FloatArray, UnstructuredGrid } from '@fieldloom/core';
import { eigen } from '@fieldloom/matrix';

/** Three right-handed unit vectors. */
export type Axes = readonly (readonly number[])[];

/** A direction of view in degrees, as pictures take it. */
export interface View {
  readonly azimuth: number;
  readonly elevation: number;
}

/** Surfaces count only enough to settle what the atoms leave open, as round a linear molecule. */
const SURFACE_WEIGHT = 1e-3;

const RADIANS = Math.PI / 180;

/** The covariance of x, y and z, row after row. */
function spread(points: FloatArray): Float64Array {
  const count = points.length / 3;
  const mean = new Float64Array(3);
  for (let i = 0; i < points.length; i++) mean[i % 3] += points[i] / count;
  return new Float64Array(9).map((_, entry) => {
    const [a, b] = [entry % 3, Math.floor(entry / 3)];
    let sum = 0;
    for (let at = 0; at < points.length; at += 3)
      sum += ((points[at + a] - mean[a]) * (points[at + b] - mean[b])) / count;
    return sum;
  });
}

/** The molecule's longest direction, the next longest, and the normal of its best plane. */
export function principalAxes(atoms: FloatArray, surfaces: readonly Field<UnstructuredGrid>[]): Axes {
  const re = spread(atoms);
  for (const { grid } of surfaces)
    spread(grid.points).forEach((entry, i) => (re[i] += SURFACE_WEIGHT * entry));
  const { values, vectors } = eigen({ rows: 3, columns: 3, re });
  const [[a, b, c], [d, e, f]] = [0, 1, 2]
    .sort((i, j) => values.re[j] - values.re[i])
    .map((column) => [0, 3, 6].map((row) => vectors.re[row + column]));
  return [
    [a, b, c],
    [d, e, f],
    [b * f - c * e, c * d - a * f, a * e - b * d],
  ];
}

/** The transform that lays the axes along x, y and z. */
export function turnTo(axes: Axes): number[] {
  return [...axes.flatMap((axis) => [...axis, 0]), 0, 0, 0, 1];
}

/** A view that is given along the axes, as one in the world. */
export function viewInWorld({ azimuth, elevation }: View, axes: Axes): View {
  const [turn, tilt] = [azimuth * RADIANS, elevation * RADIANS];
  const own = [Math.cos(tilt) * Math.cos(turn), Math.cos(tilt) * Math.sin(turn), Math.sin(tilt)];
  const [x, y, z] = [0, 1, 2].map((i) => own.reduce((sum, part, axis) => sum + part * axes[axis][i], 0));
  return { azimuth: Math.atan2(y, x) / RADIANS, elevation: Math.atan2(z, Math.hypot(x, y)) / RADIANS };
}
