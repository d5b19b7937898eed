import { describe, expect, it } from 'vitest';
import { streamlines } from '../src/index.js';
import { distance, flowOn, gridsOf, linesOf } from './streamline-fields.js';

const cube = flowOn(gridsOf(3).uniform, () => [1, 0, 0]);
const startsOf = (field, options) =>
  linesOf(streamlines(field, { direction: 'forward', maxSteps: 1, ...options })).map(
    ({ points }) => points[0],
  );
const leastGap = (points) =>
  Math.min(...points.flatMap((p, i) => points.slice(0, i).map((q) => distance(p, q))));

describe('given seeds', () => {
  it('may be rows, a flat array, an image or a field with its own transform', () => {
    const rows = [
      [0, 0.5, 0.25],
      [-0.5, 0, 0.25],
    ];
    const data = Float64Array.from(rows.flat());
    const mesh = {
      grid: { kind: 'unstructured', points: data.map((value) => 2 * value), cellSets: [] },
      nodeArrays: [],
      cellArrays: [],
      transform: [0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 0.5, 0, 0, 0, 0, 1],
    };
    for (const seeds of [rows, data, { width: 3, height: 2, bands: 1, type: 'float64', data }, mesh])
      expect(startsOf(cube, { seeds })).toEqual(rows);
  });

  it('are in world coordinates', () => {
    // The world point of (x, y, z) is (10 - 2y, x + z, 3z).
    const transform = [0, -2, 0, 10, 1, 0, 1, 0, 0, 0, 3, 0, 0, 0, 0, 1];
    const lines = streamlines({ ...cube, transform }, { seeds: [[9, 0.75, 1.5]] });
    expect(lines.transform).toEqual(transform);
    expect(distance(linesOf(lines)[0].points[0], [0.25, 0.5, 0.5])).toBeLessThan(1e-12);
  });

  it('lie in an upright plane if they have two columns', () => {
    const grid = { kind: 'uniform', dims: [3, 1, 3], origin: [0, 7, 0], spacing: [1, 1, 1] };
    const [{ points }] = linesOf(
      streamlines(
        flowOn(grid, () => [1, 5, 1]),
        { seeds: [[0, 1]] },
      ),
    );
    expect(points[0]).toEqual([0, 7, 1]);
    expect(distance(points.at(-1), [1, 7, 2])).toBeLessThan(1e-6);
  });

  it('are left out with a warning if outside, and keep their numbers', () => {
    const warnings = [];
    const seeds = [
      [2, 0, 0],
      [0, 0, 0],
      [NaN, 0, 0],
    ];
    const lines = linesOf(streamlines(cube, { seeds, onWarning: ({ message }) => warnings.push(message) }));
    expect(lines.map(({ seed }) => seed)).toEqual([1]);
    expect(warnings).toEqual([expect.stringMatching(/2 of 3 seeds lie outside.*Seed 0 is at \(2, 0, 0\)/)]);
  });

  it.each([
    [{ seeds: [[0, 0, 3]] }, /outside the field.*x -1 to 1, y -1 to 1, z -1 to 1/],
    [{ seeds: [] }, /no seeds/],
    [{ seeds: [0, 0] }, /x, y and z for each/],
    [
      {
        seeds: [
          [0, 0],
          [0, 0, 0],
        ],
      },
      /seed 1 is not/,
    ],
    [{ seeds: [[0, 0, 0]], seedCount: 3 }, /not both/],
  ])('are refused as %j', (options, message) => {
    expect(() => streamlines(cube, options)).toThrow(message);
  });
});

describe('spread seeds', () => {
  it('are always the same, and keep apart', () => {
    const points = startsOf(cube, { seedCount: 64 });
    expect(points).toHaveLength(64);
    expect(startsOf(cube, { seedCount: 64 })).toEqual(points);
    // A lattice would have gaps of 0.5, and random points about 0.1.
    expect(leastGap(points)).toBeGreaterThan(0.22);
  });

  it.each([
    ['a thin tube wall', [2, 49, 3], 1e-5],
    ['a curved sheet', [1, 49, 3], 0],
  ])('go all round %s', (_, dims, thickness) => {
    const nodes = Array.from({ length: dims[0] * 49 * 3 }, (_, node) => {
      const radius = 1 + thickness * (node % dims[0]);
      const angle = ((Math.floor(node / dims[0]) % 49) * Math.PI) / 24;
      return [radius * Math.cos(angle), radius * Math.sin(angle), Math.floor(node / dims[0] / 49) / 4];
    });
    const grid = { kind: 'structured', dims, points: Float64Array.from(nodes.flat()) };
    const points = startsOf(
      flowOn(grid, () => [0, 0, 1]),
      { seedCount: 16 },
    );
    expect(points).toHaveLength(16);
    expect(leastGap(points)).toBeGreaterThan(0.1);
    for (const [x, y] of points) expect(Math.hypot(x, y)).toBeCloseTo(1, 2);
  });

  it('avoid still and missing parts', () => {
    const field = flowOn(cube.grid, (x) => [x < -0.3 ? NaN : x < 0.6 ? 0 : 1, 0, 0]);
    expect(startsOf(field, { seedCount: 10 }).filter(([x]) => x > 0.5)).toHaveLength(10);
    expect(() => streamlines(flowOn(cube.grid, () => [0, 0, 0]))).toThrow(/zero or missing/);
  });
});
