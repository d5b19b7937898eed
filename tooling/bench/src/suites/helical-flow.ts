// A flow that rises evenly through the cube from -1 to 1, and turns about the z axis at a rate that is linear
// between the levels of nodes. It has kinks at cell faces as real data has, yet interpolation reproduces it
// exactly, so the distance from its closed form is the error of integration alone.
import type { Field, Grid } from '@fieldloom/core';
import { gridPoints } from '@fieldloom/core/internal';

const RISE = 0.15;

function turnRate(z: number): number {
  return 1.6 + 0.4 * Math.sin(6 * z);
}

/** The angle that a particle turns through from the floor to height `z`, with `size` levels of nodes. */
function angleAt(z: number, size: number): number {
  const step = 2 / (size - 1);
  let integral = 0;
  for (let level = -1; level < z; level += step) {
    const part = Math.min(z - level, step);
    const slope = (turnRate(level + step) - turnRate(level)) / step;
    integral += part * (turnRate(level) + (slope * part) / 2);
  }
  return integral / RISE;
}

/** The flow on the nodes of a grid. */
export function helicalFlow(grid: Grid): Field {
  const points = gridPoints(grid);
  const values = new Float32Array(points.length);
  for (let i = 0; i < points.length; i += 3) {
    const rate = turnRate(points[i + 2]);
    values.set([-rate * points[i + 1], rate * points[i], RISE], i);
  }
  return { grid, nodeArrays: [{ name: 'velocity', components: 3, values }], cellArrays: [] };
}

/** Seeds in no useful order. Their mean speed is 1, and they stay in the cube for a time or a length of 3. */
export function helicalSeeds(count: number): Float64Array {
  const seeds = Array.from({ length: count }, (_, i) => {
    const [a, b, c] = [Math.SQRT2, Math.sqrt(3), Math.sqrt(5)].map((step) => (i * step) % 1);
    const radius = 0.32 + 0.6 * a;
    return [radius * Math.cos(2 * Math.PI * b), radius * Math.sin(2 * Math.PI * b), 0.9 * c - 0.95];
  });
  return Float64Array.from(seeds.flat());
}

/**
 * The mean distance of the lines' ends (x, y, z and time of each) from where the closed form is at that time,
 * and from its path. The second does not depend on how well a tracer keeps time.
 */
export function meanErrors(seeds: Float64Array, ends: ArrayLike<number>, size: number): [number, number] {
  const count = seeds.length / 3;
  let fromPoint = 0;
  let fromPath = 0;
  for (let i = 0; i < count; i++) {
    const [x, y, z] = seeds.subarray(3 * i, 3 * i + 3);
    const exactAt = (height: number): number[] => {
      const angle = Math.atan2(y, x) + angleAt(height, size) - angleAt(z, size);
      return [Math.hypot(x, y) * Math.cos(angle), Math.hypot(x, y) * Math.sin(angle), height];
    };
    const missOf = (point: number[]): number[] => point.map((value, axis) => value - ends[4 * i + axis]);
    fromPoint += Math.hypot(...missOf(exactAt(z + RISE * ends[4 * i + 3])));
    const level = exactAt(ends[4 * i + 2]);
    const miss = missOf(level);
    const velocity = [-turnRate(level[2]) * level[1], turnRate(level[2]) * level[0], RISE];
    const along =
      miss.reduce((sum, value, axis) => sum + value * velocity[axis], 0) / Math.hypot(...velocity);
    fromPath += Math.sqrt(Math.max(Math.hypot(...miss) ** 2 - along ** 2, 0));
  }
  return [fromPoint / count, fromPath / count];
}
