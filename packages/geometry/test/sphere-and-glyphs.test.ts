import { bounds, cellCount, nodeCount, uniformField } from '@fieldloom/core';
import { maxDifference } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { glyphs, sphere } from '../src/index.js';
import { array, block, cellsOf, mesh, pointsOf, volumeInside } from './meshes.js';
import { cross, distance, leastAgreement, minus, openEdges, times } from './surfaces.js';

test.each([
  [{}, 90],
  [{ closedLong: false }, 81],
  [{ closedLat: true }, 100],
])('a sphere with %j has 100 nodes and %i cells', (options, cells) => {
  const { grid } = sphere(undefined, options);
  expect([nodeCount(grid), cellCount(grid)]).toEqual([100, cells]);
});

test('longitude stops a step short of its end, and latitude reaches it', () => {
  const part = sphere(undefined, {
    longDim: 2,
    latDim: 2,
    startLong: 0,
    endLong: 180,
    startLat: 30,
    endLat: -90,
    radius: 2,
  });
  expect(
    maxDifference(part.grid.points, [0, 1, Math.sqrt(3), Math.sqrt(3), 1, 0, 0, -2, 0, 0, -2, 0]),
  ).toBeLessThan(1e-15);
});

test.each([{}, { startLat: -90, endLat: 90 }, { startLong: 360, endLong: 0 }])(
  'a sphere with %j looks outward, with no seam',
  (options) => {
    const ball = sphere(undefined, { longDim: 80, latDim: 41, ...options });
    expect(volumeInside(ball) / ((4 * Math.PI) / 3)).toBeCloseTo(1, 2);
    expect(leastAgreement(ball)).toBeGreaterThan(0.99);
    // Only the edges of no length at the poles.
    expect(openEdges(ball)).toBe(160);
  },
);

test('a sphere carries a field or the colours of an image', () => {
  const field = block([3, 3]);
  const globe = sphere(field);
  expect(globe.nodeArrays[0]).toEqual(field.nodeArrays[0]);
  expect([...globe.cellArrays[0].values]).toEqual([0, 1, 1, 2, 3, 3]);
  const image = { width: 2, height: 2, bands: 3, type: 'uint8', data: Uint8Array.from(times(12, (i) => i)) };
  const [{ role, values }] = sphere(image).nodeArrays;
  expect([role, ...values.subarray(0, 6)]).toEqual(['colors', 0, 4, 8, 1, 5, 9]);
  expect(() => sphere(block([2, 2, 2]))).toThrow(/2D field.*2 x 2 x 2/);
});

const winds = (vectors, ...more) =>
  mesh(
    vectors.map((_, i) => [10 * i, 0, 0]),
    {},
    { nodeArrays: [...more, array('wind', vectors.flat(), { components: 3 })] },
  );
const axes = mesh(
  [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  {
    polyline: [
      [1, 0, 2],
      [0, 3],
    ],
  },
);

test.each([
  // A polygon of 12 sides has the area 3 r².
  ['arrow', 3 * 0.04 ** 2 * 0.65 + 0.12 ** 2 * 0.35, 9],
  ['cone', 0.25 ** 2, 9],
  ['cube', 1, 9],
  ['sphere', 0.48, 2],
])('the %s has its volume and outward normals', (glyph, volume, digits) => {
  const shape = glyphs(winds([[1, -2, 2]]), { glyph, scale: 2 });
  expect(volumeInside(shape) / 6 ** 3).toBeCloseTo(volume, digits);
  expect(leastAgreement(shape)).toBeGreaterThan(0.9);
});

test('+x goes to the vector, by a proper rotation', () => {
  const part = fc.constantFrom(0, 0, 1e-9, -1, 1, -3, 0.7);
  const holds = (vector) => {
    const [, x, y, z] = pointsOf(glyphs(winds([vector]), { glyph: axes, scale: 1 }));
    const size = Math.hypot(...vector);
    expect(distance(x, vector) / size).toBeLessThan(1e-12);
    expect(
      distance(
        cross(x, y),
        z.map((value) => value * size),
      ) /
        size ** 2,
    ).toBeLessThan(1e-12);
    expect(Math.hypot(...y) / size).toBeCloseTo(1, 12);
  };
  fc.assert(
    fc.property(
      fc.tuple(part, part, part).filter((vector) => vector.some(Boolean)),
      holds,
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('zero and missing vectors, sizes and arrays', () => {
  const field = winds(
    [
      [0, 0, 0],
      [NaN, 0, 0],
      [0, 2, 0],
    ],
    array('mass', [3, 4, -5]),
  );
  const tips = (options) =>
    pointsOf(glyphs(field, { glyph: axes, scale: 1, ...options })).filter((_, i) => i % 4 === 1);
  expect(tips({})).toEqual([[20, 2, 0]]);
  expect(tips({ sizeArray: 'mass' })).toEqual([
    [3, 0, 0],
    [20, 5, 0],
  ]);
  expect(tips({ sizeArray: 'none', vector: 'none' })).toEqual([
    [1, 0, 0],
    [11, 0, 0],
    [21, 0, 0],
  ]);
  const result = glyphs(field, { glyph: axes, sizeArray: 'none' });
  expect(result.nodeArrays.map(({ name }) => name)).toEqual(['wind', 'mass']);
  expect([...result.nodeArrays[1].values]).toEqual([3, 3, 3, 3, -5, -5, -5, -5]);
  expect(cellsOf(result).map(({ nodes }) => nodes)).toEqual([
    [1, 0, 2],
    [0, 3],
    [5, 4, 6],
    [4, 7],
  ]);
});

test('a transform moves and turns glyphs, but does not stretch them', () => {
  const transform = [0, -3, 0, 1, 3, 0, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1];
  const [base, tip] = pointsOf(glyphs({ ...winds([[2, 0, 0]]), transform }, { glyph: axes, scale: 1 }));
  expect([base, minus(tip, base)]).toEqual([
    [1, 0, 0],
    [0, 2, 0],
  ]);
});

test('stride and count thin a grid along each axis, and a list evenly', () => {
  const chosen = (field, options) => [
    ...new Set(glyphs(field, { glyph: axes, sizeArray: 'none', ...options }).nodeArrays[0].values),
  ];
  expect(chosen(block([5, 4]), { stride: 2 })).toEqual([0, 2, 4, 10, 12, 14]);
  expect(chosen(block([5, 4]), { count: 5 })).toEqual([0, 3, 15, 18]);
  expect(chosen(block([10]), { count: 4 })).toEqual([0, 2, 5, 7]);
  expect(chosen(block([100, 100]), {}).length).toBe(2500);
});

test('fitted glyphs are about a grid step long, and an arrow needs a vector', () => {
  const field = uniformField(new Float32Array(100).fill(1e-6), { dims: [10, 10] });
  expect(bounds(glyphs(field))[2][1]).toBeCloseTo(0.45, 6);
  expect(() => glyphs(field, { glyph: 'arrow' })).toThrow(/no vector/);
  expect(() => glyphs(field, { glyph: 'star' })).toThrow(/arrow, cone, sphere, cube/);
});
