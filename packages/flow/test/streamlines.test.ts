import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stopCodes, streamlines } from '../src/index.js';
import { distance, flowOn, gridsOf, linesOf } from './streamline-fields.js';

const lineFrom = (field, seed, options = {}) => linesOf(streamlines(field, { seeds: [seed], ...options }))[0];
const square = gridsOf(2).uniform;
const cube = gridsOf(3).uniform;
const rotation = (x, y) => [-y, x, 0];

describe.each([2, 3].flatMap((n) => Object.entries(gridsOf(n)).map(([kind, grid]) => [n, kind, grid])))(
  'on a %iD %s grid',
  (dimension, _, grid) => {
    const rise = dimension === 3 ? 0.1 : 0;

    it('follows a spiral, with its velocity and time, in small bends', () => {
      const field = flowOn(grid, (x, y) => [-y - 0.1 * x, x - 0.1 * y, 0.1]);
      const { points, velocities, times, stop } = lineFrom(field, [0.8, 0, 0], { duration: 8 });
      expect([stop, times[0], times.at(-1)]).toEqual([stopCodes.duration, 0, 8]);
      times.forEach((t, i) => {
        const [x, y] = [Math.cos(t), Math.sin(t)].map((value) => 0.8 * Math.exp(-0.1 * t) * value);
        expect(distance(points[i], [x, y, rise * t])).toBeLessThan(5e-5);
        expect(distance(velocities[i], [-y - 0.1 * x, x - 0.1 * y, rise])).toBeLessThan(5e-5);
        if (i > 0) expect(t - times[i - 1]).toBeLessThan(0.19);
      });
    });

    it('ends on the boundary both ways, at the right times', () => {
      const line = lineFrom(
        flowOn(grid, (x, y) => [x, -y, 0]),
        [0.25, 0.5, 0],
        { direction: 'both' },
      );
      expect([line.backward_stop, line.stop]).toEqual([stopCodes.boundary, stopCodes.boundary]);
      expect(Math.abs(line.points[0][1] - 1)).toBeLessThan(1e-5);
      expect(Math.abs(line.points.at(-1)[0] - 1)).toBeLessThan(1e-5);
      expect(line.times[0]).toBeCloseTo(-Math.log(2), 4);
      expect(line.times.at(-1)).toBeCloseTo(Math.log(4), 4);
      expect(line.times.every((t, i) => i === 0 || t > line.times[i - 1])).toBe(true);
    });

    it.each([
      ['a sink', (x, y, z) => [0.1 - x, -3 * y, -z], [0.1, 0, 0]],
      ['a spiral sink', (x, y, z) => [-x - y, x - y, -z], [0, 0, 0]],
      ['a no-slip wall', (x) => [1 - x, 0, 0], [1, 0.5, 0]],
    ])('comes to rest at %s', (_, velocity, end) => {
      const { points, stop } = lineFrom(flowOn(grid, velocity), [0.6, 0.5, 0]);
      expect(stop).toBe(stopCodes.stagnation);
      expect(distance(points.at(-1), end)).toBeLessThan(1e-5);
      expect(points.length).toBeLessThan(100);
    });

    it('closes an orbit after one period', () => {
      const { points, times, stop } = lineFrom(flowOn(grid, rotation), [0.3, 0.4, 0]);
      expect([stop, points.at(-1)]).toEqual([stopCodes.closed, points[0]]);
      expect(times.at(-1)).toBeCloseTo(2 * Math.PI, 3);
    });

    it('slides along a wall', () => {
      const { points } = lineFrom(
        flowOn(grid, () => [1, 0, 0]),
        [-1, 1, 0],
      );
      expect(distance(points.at(-1), [1, 1, 0])).toBeLessThan(1e-5);
    });
  },
);

describe('streamlines', () => {
  it('meets the boundary where a straight line does, whatever the units', () => {
    const coordinate = fc.integer({ min: -99, max: 99 }).map((n) => n / 100);
    const power = fc.integer({ min: -9, max: 9 }).map((n) => 10 ** n);
    const triple = fc.tuple(coordinate, coordinate, coordinate);
    const property = fc.property(triple, triple, power, power, (seed, way, size, speed) => {
      fc.pre(way.some((value) => value !== 0));
      const grid = {
        ...cube,
        origin: [-size, -size, -size],
        spacing: cube.spacing.map((step) => step * size),
      };
      const line = lineFrom(
        flowOn(grid, () => way.map((value) => value * speed)),
        seed.map((value) => value * size),
      );
      const time = Math.min(
        ...way.map((value, i) => (value === 0 ? Infinity : (Math.sign(value) - seed[i]) / value)),
      );
      const end = line.points.at(-1).map((value) => value / size);
      expect(
        distance(
          end,
          seed.map((value, i) => value + time * way[i]),
        ),
      ).toBeLessThan(1e-4);
      expect(Math.max(...end.map(Math.abs))).toBeCloseTo(1, 12);
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('is more exact with a smaller tolerance', () => {
    const errorAt = (tolerance) => {
      const { points } = lineFrom(flowOn(square, rotation), [0.5, 0], { duration: 20, tolerance });
      return distance(points.at(-1), [0.5 * Math.cos(20), 0.5 * Math.sin(20), 0]);
    };
    expect(errorAt(undefined)).toBeGreaterThan(1e-6);
    expect(errorAt(1e-10)).toBeLessThan(1e-8);
  });

  it('does not step over thin cells between wide ones', () => {
    const axes = [Float64Array.of(0, 10, 10.001, 10.002, 10.003, 20), Float64Array.of(-1, 1)];
    const field = flowOn({ kind: 'rectilinear', dims: [6, 2], axes }, (x) => [1, x === 10.002 ? 100 : 0, 0]);
    // The jet is a triangle of height 100 and base 0.002.
    expect(lineFrom(field, [0.37, 0]).points.at(-1)[1]).toBeCloseTo(0.1, 3);
  });

  it('takes long steps along flat cells', () => {
    const grid = { kind: 'uniform', dims: [11, 3], origin: [0, 0], spacing: [1, 1e-5] };
    expect(
      lineFrom(
        flowOn(grid, () => [1, 0, 0]),
        [0, 1e-5],
      ).points.length,
    ).toBeLessThan(15);
  });

  it('stops where missing data begins', () => {
    const { points, velocities, stop } = lineFrom(
      flowOn(cube, (x) => [x > 0.6 ? NaN : 1, 0, 0]),
      [-0.9, 0.1, 0.1],
    );
    expect(stop).toBe(stopCodes['missing-data']);
    expect(points.at(-1)[0]).toBeCloseTo(0.5, 7);
    expect(velocities.flat().every(Number.isFinite)).toBe(true);
  });

  it('stops at a length or a count of steps, going round an orbit if asked', () => {
    const field = flowOn(square, rotation);
    const long = lineFrom(field, [0.5, 0], { maxLength: 7 });
    expect(long.stop).toBe(stopCodes.length);
    expect(long.points.slice(1).reduce((sum, p, i) => sum + distance(p, long.points[i]), 0)).toBeCloseTo(
      7,
      5,
    );
    const short = lineFrom(field, [0.5, 0], { maxSteps: 5 });
    expect([short.stop, short.points.length]).toEqual([stopCodes.steps, 6]);
  });

  it('does not take a tight helix for a closed orbit, and ends it after ten diagonals', () => {
    const { stop, times } = lineFrom(
      flowOn(cube, (x, y) => [-y, x, 1e-3]),
      [0.5, 0, 0],
    );
    expect(stop).toBe(stopCodes.length);
    expect(0.5 * times.at(-1)).toBeCloseTo(10 * Math.sqrt(12), 0);
  });

  it('runs backward from the seed', () => {
    const { points, times } = lineFrom(
      flowOn(square, () => [2, 0, 0]),
      [0, 0],
      { direction: 'backward', duration: 0.25 },
    );
    expect([points[0], times.at(-1)]).toEqual([[0, 0, 0], -0.25]);
    expect(points.at(-1)[0]).toBeCloseTo(-0.5, 12);
  });

  it('keeps a seed that cannot move as a line of no length, with a warning', () => {
    const warnings = [];
    const line = lineFrom(flowOn(square, rotation), [0, 0], {
      onWarning: ({ message }) => warnings.push(message),
    });
    expect([line.stop, line.times]).toEqual([stopCodes.stagnation, [0, 0]]);
    expect(warnings).toEqual([expect.stringMatching(/No line grows from 1 seed/)]);
  });

  it('refuses wrong options, unsorted axes and results past the limit', () => {
    const field = flowOn(square, rotation);
    for (const options of [
      { duration: 0 },
      { maxLength: NaN },
      { maxSteps: 1.5 },
      { tolerance: 0 },
      { direction: 'up' },
      { seedCount: 0 },
    ])
      expect(() => streamlines(field, options)).toThrow(`${Object.keys(options)[0]} must be`);
    const axes = [Float64Array.of(0, 2, 1), Float64Array.of(0, 1)];
    expect(() => streamlines(flowOn({ kind: 'rectilinear', dims: [3, 2], axes }, rotation))).toThrow(
      /all rise or all fall/,
    );
    expect(() => lineFrom(field, [0.5, 0], { duration: 1000, limits: { maxBytes: 1e4 } })).toThrow(
      /over the limit/,
    );
  });
});
