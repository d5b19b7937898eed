import type { NumericArray } from '@fieldloom/core';

/** The cut edges that start in one layer of a volume and run along one axis. Each carries a vertex. */
export interface Crossings {
  readonly k: number;
  readonly axis: number;
  /** Vertices are numbered on from here. */
  readonly firstVertex: number;
  readonly count: number;
  /** Where each edge starts. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
  /** How far along each edge the level lies, from 0 to 1. */
  readonly weights: Float64Array;
}

/** An array of the volume's nodes, and the array of the surface's vertices that it is interpolated into. */
export interface Carried {
  readonly source: NumericArray;
  readonly components: number;
  readonly target: NumericArray;
}

/** Interpolates an array onto the vertices of some crossings. */
export function interpolate(
  { source, components, target }: Carried,
  [nx, ny]: readonly number[],
  crossings: Crossings,
): void {
  const { k, axis, firstVertex, count, columns, rows, weights } = crossings;
  const step = components * [1, nx, nx * ny][axis];
  for (let i = 0; i < count; i++) {
    const from = ((k * ny + rows[i]) * nx + columns[i]) * components;
    const at = (firstVertex + i) * components;
    for (let c = 0; c < components; c++)
      target[at + c] = mix(source[from + c], source[from + step + c], weights[i]);
  }
}

/** Linear interpolation that is exact at both ends, and wherever the two values are equal. */
export function mix(from: number, to: number, weight: number): number {
  return weight === 1 ? to : from + weight * (to - from);
}
