import { FieldloomError, type Grid, type Limits } from '@fieldloom/core';
import { checkSize, pointBounds } from '@fieldloom/core/internal';
import { pointsInBounds, pointsInCells, type PointSequence } from './candidate-points.js';
import { norm } from './runge-kutta.js';
import type { Sampler } from './sampler.js';
import type { PlacedSeeds } from './seeds.js';

/** Splits points into `count` equally full boxes, and keeps the point nearest the middle of each. */
function keepSpread(points: Float64Array[], count: number, kept: number[]): void {
  const flat = new Float64Array(3 * points.length);
  points.forEach((point, i) => flat.set(point, 3 * i));
  const ranges = pointBounds(flat);
  if (count === 1) {
    const [x, y, z] = ranges.map(([min, max]) => (min + max) / 2);
    const distance = (point: Float64Array): number => norm(point[0] - x, point[1] - y, point[2] - z);
    kept.push(...points.reduce((best, point) => (distance(point) < distance(best) ? point : best)));
    return;
  }
  const sides = ranges.map(([min, max]) => max - min);
  const axis = sides.indexOf(Math.max(...sides));
  points.sort((a, b) => a[axis] - b[axis]);
  const half = count >> 1;
  const split = Math.floor((points.length * half) / count);
  keepSpread(points.slice(0, split), half, kept);
  keepSpread(points.slice(split), count - half, kept);
}

/** Up to `wanted` of the first `tries` points of a sequence: those at which something flows. */
function flowingPoints(
  sequence: PointSequence,
  tries: number,
  wanted: number,
  sampler: Sampler,
): Float64Array[] {
  const point = new Float64Array(3);
  const velocity = new Float64Array(3);
  const points: Float64Array[] = [];
  for (let i = 0; i < tries && points.length < wanted; i++) {
    sequence(i, point);
    if (!sampler.sample(point[0], point[1], point[2], velocity)) continue;
    const speed = norm(velocity[0], velocity[1], velocity[2]);
    if (speed > 0 && speed < Infinity) points.push(point.slice());
  }
  return points;
}

/**
 * `count` seeds spread evenly over the part of a grid where the velocity is neither zero nor missing, always
 * the same ones. There are fewer only if that part is very small.
 */
export function spreadSeeds(grid: Grid, sampler: Sampler, count: number, limits?: Limits): PlacedSeeds {
  const wanted = (count > 10_000 ? 1 : 8) * count;
  // Each candidate is an object of about this many bytes.
  checkSize(256 * wanted, `spreading ${count} seeds`, limits);
  let candidates = flowingPoints(pointsInBounds(grid), 20 * wanted + 20_000, wanted, sampler);
  if (candidates.length < wanted && 'points' in grid) {
    const tries = wanted + 2000;
    const inCells = flowingPoints(pointsInCells(grid, tries, limits), tries, tries, sampler);
    if (inCells.length > candidates.length) candidates = inCells;
  }
  if (candidates.length === 0) {
    const reason =
      'the velocity is zero or missing wherever a seed was tried. Choose another vector, or give seeds.';
    throw new FieldloomError('bad-input', reason);
  }
  const kept: number[] = [];
  keepSpread(candidates, Math.min(count, candidates.length), kept);
  return { points: Float64Array.from(kept), numbers: new Int32Array(kept.length / 3).map((_, i) => i) };
}
