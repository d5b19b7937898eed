import type { FloatArray } from '@fieldloom/core';
import { pointBounds, valueTypeOf } from '@fieldloom/core/internal';
import type { Point, Shape } from './types.js';

/** Within this many of its own sizes from 0, a shape keeps five digits in 32 bits. */
const NEAR = 100;

/** 0, or the middle of points that lie too far from it for 32 bits. */
export function originFor(points: FloatArray): Point {
  const box = pointBounds(points);
  const size = Math.max(...box.map(([min, max]) => max - min));
  const [x, y, z] = box.map(([min, max]) => min / 2 + max / 2);
  return Math.hypot(x, y, z) > NEAR * size ? [x, y, z] : [0, 0, 0];
}

/** Points in 32 bits. They are not copied if they are that already and lie near 0. */
export function toPositions(points: FloatArray): Pick<Shape, 'origin' | 'positions'> {
  const origin = originFor(points);
  if (valueTypeOf(points) === 'float32' && !origin.some(Boolean))
    return { origin, positions: points as Float32Array };
  const positions = new Float32Array(points.length);
  for (let i = 0; i < points.length; i += 3)
    for (let axis = 0; axis < 3; axis++) positions[i + axis] = points[i + axis] - origin[axis];
  return { origin, positions };
}

/** Whether a node has a position. */
export function isPlaced(points: FloatArray, node: number): boolean {
  return Number.isFinite(points[3 * node] + points[3 * node + 1] + points[3 * node + 2]);
}
