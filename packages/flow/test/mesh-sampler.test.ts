import type { CellType, StructuredGrid, UnstructuredGrid } from '@fieldloom/core';
import { filterCells } from '@fieldloom/core/internal';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Integrator, Particle } from '../src/integrator.js';
import { createMeshSampler } from '../src/mesh/index.js';
import { block, cut, mapped, secondOrder, vectorsOn, type Mapping } from './mesh-grids.js';

type Mesh = StructuredGrid | UnstructuredGrid;

const solids: CellType[] = ['tetra', 'pyramid', 'wedge', 'hexahedron'];
const linear: Mapping = (x, y, z) => [1 + 2 * x - y + z, 3 * y - x + 0.5 * z, x + y - 4 * z];
const quadratic: Mapping = (x, y, z) => [x * x - y * z, y * y + x * z + 1, z * z - x * y];
const unit = fc.oneof(
  fc.integer({ min: 0, max: 1e6 }).map((i) => i / 1e6),
  fc.constantFrom(0, 0.25, 0.5, 1),
);

/** Shakes the nodes of the unit cube, keeping those of its walls on them. */
function shaken(amount: number): Mapping {
  return (...point) =>
    point.map((value, axis) => {
      const noise = Math.sin(1e4 * (point[0] + 1.7 * point[1] + 2.9 * point[2] + axis));
      return value > 0 && value < 1 ? value + amount * noise : value;
    });
}

function sampled(grid: Mesh, velocity: Mapping) {
  const sampler = createMeshSampler(grid, vectorsOn(grid, velocity));
  const out = new Float64Array(3);
  return (x: number, y: number, z: number) => (sampler.sample(x, y, z, out) ? [...out] : undefined);
}

/** Each point is looked for from the cell of the one before, so both walks and searches are tried. */
function expectExact(grid: Mesh, velocity: Mapping, place: Mapping = (...point) => point, exact = velocity) {
  const sample = sampled(grid, velocity);
  const property = fc.property(unit, unit, unit, (a, b, c) => {
    const [x, y, z] = place(a, b, c);
    const expected = exact(x, y, z);
    return sample(x, y, z)?.every((value, i) => Math.abs(value - expected[i]) < 1e-8) === true;
  });
  fc.assert(property, { seed: 6, numRuns: 1500 });
}

describe('solid cells', () => {
  it.each(solids)('gives a linear field exactly throughout warped %s cells', (type) => {
    const grid = cut(block([5, 5, 5], shaken(0.08)), type);
    expectExact(grid, linear);
    const sample = sampled(grid, linear);
    for (const [x, y, z] of [
      [-1e-3, 0.5, 0.5],
      [0.5, 1.001, 0.5],
      [0.3, 0.3, 9],
      [NaN, 0, 0],
    ])
      expect(sample(x, y, z)).toBeUndefined();
  });

  it.each(solids)('gives a quadratic field exactly in second-order %s cells', (type) => {
    expectExact(secondOrder(cut(block([3, 3, 3]), type)), quadratic);
  });

  it.each(solids)('follows the curved edges of second-order %s cells', (type) => {
    const bend: Mapping = (x, y, z) => [x, y + x * (1 - x), z + 0.3 * y * y];
    const grid = secondOrder(cut(block([2, 2, 2]), type));
    const bent = { ...grid, points: mapped(grid.points, bend) };
    expectExact(bent, linear, bend);
    expect(sampled(bent, linear)(0.5, 0.2, 0.5)).toBeUndefined();
  });

  it('is trilinear in a hexahedron', () => {
    expectExact(block([2, 2, 2]), (x, y, z) => [x * y * z, x * y, y * z]);
  });

  it('works on the axis and across the seam of a left-handed polar grid', () => {
    const polar: Mapping = (r, a, z) => [
      r * Math.sin(2 * Math.PI * a),
      r * Math.cos(2 * Math.PI * a),
      z + r * r,
    ];
    const grid = block([5, 13, 3], polar);
    expectExact(grid, linear, (r, a, z) => polar(0.9 * r ** 6, a, 0.1 + 0.9 * z * (1 - r / 4)));
  });

  it('copes with cells that differ in size by a factor of 10^12', () => {
    const graded: Mapping = (...point) => point.map((value) => 10 ** (-12 * value));
    expectExact(block([13, 13, 13], graded), linear, graded);
  });

  it('finds nothing in a hole, and finds the far side of it', () => {
    const grid = cut(block([4, 4, 4]), 'hexahedron');
    const holed = filterCells(
      { grid, nodeArrays: [], cellArrays: [] },
      (_set, _start, _end, cell) => cell !== 13,
    );
    const sample = sampled(holed.grid, (x) => [x, 0, 0]);
    expect([0.1, 0.5, 0.9].map((x) => sample(x, 0.5, 0.5)?.[0].toFixed(6))).toEqual([
      '0.100000',
      undefined,
      '0.900000',
    ]);
  });

  it('accepts a point on a wall that single precision has moved', () => {
    const grid = block([3, 3, 3], (x, y, z) => [1000.2 + x, y, z]);
    expect(Math.fround(1000.2)).toBeGreaterThan(1000.2);
    const sample = sampled({ ...grid, points: Float32Array.from(grid.points) }, (_, y) => [y, 0, 0]);
    expect(sample(1000.2, 0.3, 0.3)?.[0]).toBeCloseTo(0.3, 9);
  });

  it('passes over flat cells, cells with missing nodes, and the faces beside solids', () => {
    const points = Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, NaN, 0, 0);
    const cellSets = [
      { type: 'triangle', connectivity: Uint32Array.of(0, 1, 2) },
      { type: 'tetra', connectivity: Uint32Array.of(0, 1, 2, 2, 0, 1, 2, 4) },
      { type: 'hexahedron', connectivity: Uint32Array.of(0, 1, 2, 2, 3, 3, 3, 3) },
    ] as const;
    expectExact({ kind: 'unstructured', points, cellSets }, linear, (x, y, z) => [
      x * (1 - y) * (1 - z),
      y * (1 - z),
      z,
    ]);
  });

  it('shares its index with a sampler of other vectors', () => {
    const grid = block([3, 3, 3]);
    const first = createMeshSampler(
      grid,
      vectorsOn(grid, () => [1, 2, 3]),
    );
    const second = first.withVectors(vectorsOn(grid, (x) => [x, 0, 0]));
    const [a, b] = [new Float64Array(3), new Float64Array(3)];
    second.sample(0.25, 0.25, 0.25, b);
    first.sample(0.75, 0.75, 0.75, a);
    expect([...a, ...b, first.cell, second.cell]).toEqual([1, 2, 3, 0.25, 0, 0, 7, 0]);
  });

  it('refuses a grid of lines', () => {
    expect(() => sampled(block([4]), linear)).toThrow(/no surface or solid cells/);
  });
});

describe('surface cells', () => {
  const tilt: Mapping = (x, y) => [0.6 * x, y, 0.8 * x];

  it.each<CellType>(['triangle', 'quad'])('keeps the velocity in a tilted plane of %s cells', (type) => {
    const flat = cut(block([6, 6], shaken(0.06)), type);
    const tangent: Mapping = (x, y, z) => {
      const [u, v, w] = linear(x, y, z);
      return tilt(0.6 * u + 0.8 * w, v, 0);
    };
    for (const grid of [flat, secondOrder(flat)])
      expectExact({ ...grid, points: mapped(grid.points, tilt) }, linear, tilt, tangent);
  });

  it.each<CellType>(['triangle', 'quad'])(
    'gives a parabolic profile exactly in second-order %s cells',
    (type) => {
      expectExact(
        secondOrder(cut(block([3, 3]), type)),
        (_, y) => [y * (1 - y), 0, 0],
        (x, y) => [x, y, 0],
      );
    },
  );

  it('leaves out the notch of a concave polygon', () => {
    const points = Float64Array.from(
      [
        [2, 0],
        [2, 1],
        [1, 1],
        [1, 2],
        [0, 2],
        [0, 0],
      ].flatMap((xy) => [...xy, 0]),
    );
    const set = {
      type: 'polygon',
      connectivity: Uint32Array.of(0, 1, 2, 3, 4, 5),
      offsets: Uint32Array.of(0, 6),
    } as const;
    const sample = sampled({ kind: 'unstructured', points, cellSets: [set] }, (x) => [x, 0, 0]);
    expect(sample(1.2, 1.2, 0)).toBeUndefined();
    expect(sample(0.5, 1.5, 0)?.[0]).toBeCloseTo(0.5, 12);
  });

  it.each<[CellType, number]>([
    ['quad', 4],
    ['triangle', 4],
    ['triangle', 24],
  ])('carries a particle ten times round a prism of %s cells with %i sides', (type, sides) => {
    const tube = block([sides + 1, 3], (a, z) => [Math.cos(2 * Math.PI * a), Math.sin(2 * Math.PI * a), z]);
    const grid = cut(tube, type, sides === 4 && type === 'triangle' ? '012 023' : undefined);
    const sampler = createMeshSampler(
      grid,
      vectorsOn(grid, (x, y) => [-y, x, 0]),
    );
    const particle = new Particle();
    particle.position.set([1, 0, 0.3]);
    // Along a side, the speed is the side's distance from the axis.
    const period = 2 * sides * Math.tan(Math.PI / sides);
    const settings = { tolerance: 1e-6, maxSteps: 1e5, maxLength: Infinity, steady: true };
    expect(new Integrator(sampler, settings).advance(particle, 10 * period)).toBe('duration');
    [1, 0, 0.3].forEach((value, axis) => expect(particle.position[axis]).toBeCloseTo(value, 1));
  });
});
