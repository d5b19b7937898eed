import { surfaceDistance } from '@fieldloom/surface';
import { maxDifference, seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expected, imageOf, mask, terrain, withWarnings } from './helpers.js';

test.each([
  ['float32', 1e-4],
  ['float64', 1e-10],
])("%s matches SciPy's bilinear profiles", (type, tolerance) => {
  const masked = expected.distance.map((value, i) => (mask.data[i] ? value : -1));
  expect(
    maxDifference(surfaceDistance(terrain({ type }), { x: 4, y: 3 }).data, expected.distance),
  ).toBeLessThan(tolerance);
  expect(maxDifference(surfaceDistance(terrain({ type }), { x: 4, y: 3, mask }).data, masked)).toBeLessThan(
    tolerance,
  );
});

test.each([
  ['uint8', 100],
  ['int32', 2e9],
  ['float32', 16e6],
  ['float64', 1e15],
])('on a %s plane at %d it is the straight distance', (type, offset) => {
  const image = imageOf(40, 30, (x, y, band) => offset + band * (2 * x - y), { type, bands: 2 });
  const straight = imageOf(
    40,
    30,
    (x, y, band) => Math.hypot(3 * (x - 39), 3 * y, band * (2 * (x - 39) - y)),
    { bands: 2 },
  );
  expect(maxDifference(surfaceDistance(image, { x: 39, pixelSize: 3 }).data, straight.data)).toBeLessThan(
    1e-4,
  );
});

test('float32 agrees with float64 on rough ground with holes, at any size', () => {
  const size = fc.integer({ min: 1, max: 12 });
  fc.assert(
    fc.property(size, size, fc.nat(), (width, height, seed) => {
      const random = seededRandom(seed);
      const image = imageOf(width, height, () => (random() < 0.03 ? NaN : 10 * random()));
      const start = { x: Math.floor(random() * width), y: Math.floor(random() * height) };
      const precise = surfaceDistance(
        { ...image, type: 'float64', data: Float64Array.from(image.data) },
        start,
      );
      expect(maxDifference(surfaceDistance(image, start).data, precise.data)).toBeLessThan(1e-4);
    }),
  );
});

test('a hole hides what lies behind it, but not a line that passes beside it', () => {
  const image = imageOf(4, 2, (x, y) => (x === 2 && y === 1 ? NaN : 0));
  expect(maxDifference(surfaceDistance(image).data, [0, 1, 2, 3, 1, Math.SQRT2, NaN, NaN])).toBeLessThan(
    1e-6,
  );
  const { result, warnings } = withWarnings((onWarning) => surfaceDistance(image, { x: 2, y: 1, onWarning }));
  expect([...result.data]).toEqual(Array(8).fill(NaN));
  expect(warnings).toEqual([expect.stringContaining('no height')]);
});

test('progress is reported by rows', () => {
  const fractions = [];
  surfaceDistance(
    imageOf(2, 2, () => 0, { bands: 2 }),
    { onProgress: (fraction) => fractions.push(fraction) },
  );
  expect(fractions).toEqual([0.25, 0.5, 0.75, 1]);
});

test('a reference pixel outside the image is refused', () => {
  expect(thrown(() => surfaceDistance(terrain(), { x: 11 })).message).toMatch(/x 11.*0 to 10/);
});
