import type { FloatArray } from '@fieldloom/core';
import { commonBounds } from '@fieldloom/core/internal';

/** How world coordinates become the file's: the origin is subtracted, and the rest multiplied by `scale`. */
export interface Frame {
  readonly origin: readonly number[];
  readonly scale: number;
  /** The middle of the model's box, and its sides, in the file's coordinates. */
  readonly center: readonly number[];
  readonly sides: readonly number[];
  /** The box's diagonal in the file's coordinates; 1 if it is a point. */
  readonly size: number;
  /** Coordinates are rounded to multiples of one over this. */
  readonly steps: number;
}

/**
 * POV-Ray keeps meshes in single precision and has fixed tolerances, so that a model vanishes if it is tiny, huge
 * or far from the origin. Only such a model is moved or scaled.
 */
export function chooseFrame(lists: readonly FloatArray[]): Frame {
  const box = commonBounds(lists);
  const middle = box.map(([min, max]) => min / 2 + max / 2);
  const halves = box.map(([min, max]) => max / 2 - min / 2);
  const reach = Math.hypot(...halves) || 0.5;
  const power = Math.max(Math.round(Math.log10(reach)), -300);
  const scale = power < -1 || power > 3 ? Number(`1e${1 - power}`) : 1;
  const origin = Math.hypot(...middle) > 100 * reach ? middle : [0, 0, 0];
  const size = 2 * (reach * scale);
  return {
    origin,
    scale,
    center: middle.map((at, axis) => (at - origin[axis]) * scale),
    sides: halves.map((half) => 2 * (half * scale)),
    size,
    steps: 10 ** (7 - Math.floor(Math.log10(size))),
  };
}

/** World points in the file's coordinates, rounded as they will be written. */
export function placePoints(points: FloatArray, { origin, scale, steps }: Frame): Float64Array {
  const placed = new Float64Array(points.length);
  for (let i = 0; i < points.length; i++)
    placed[i] = Math.round((points[i] - origin[i % 3]) * scale * steps) / steps;
  return placed;
}

/** One of a list of triples, in POV-Ray's brackets. */
export function vector(triples: ArrayLike<number>, index = 0): string {
  return `<${triples[3 * index]},${triples[3 * index + 1]},${triples[3 * index + 2]}>`;
}

/** Numbers rounded to multiples of one over `steps`. */
export function rounded(values: ArrayLike<number>, steps: number): Float64Array {
  return new Float64Array(values).map((value) => Math.round(value * steps) / steps);
}
