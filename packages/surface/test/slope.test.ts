import { normals, slope } from '@fieldloom/surface';
import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expected, imageOf, terrain, withWarnings } from './helpers.js';

const DEGREES = 180 / Math.PI;
const types = [
  ['float32', 1e-4],
  ['float64', 1e-12],
];

test.each(types)('central differences of %s match numpy.gradient', (type, tolerance) => {
  const result = { ...slope(terrain({ type })), ...normals(terrain({ type })) };
  for (const name of ['slope', 'aspect', 'normals']) {
    expect(result[name].type).toBe(type);
    expect(maxDifference(result[name].data, expected[name])).toBeLessThan(tolerance);
  }
  expect(maxDifference(result.angle.data, expected.slope)).toBeLessThan(tolerance);
});

test.each(types)("Horn's stencil on %s matches gdaldem, but for the corners", (type) => {
  const options = { stencil: 'horn', facing: 'downhill', flat: NaN, pixelSize: 30 };
  const result = slope(terrain({ type }), options);
  const noCorners = (values) => values.filter((_, i) => ![0, 10, 88, 98].includes(i));
  expect(maxDifference(noCorners(result.slope.data), noCorners(expected.hornSlope))).toBeLessThan(1e-4);
  expect(maxDifference(noCorners(result.aspect.data), noCorners(expected.hornAspect))).toBeLessThan(1e-4);
  expect(maxDifference(normals(terrain({ type }), options).angle.data, result.slope.data)).toBe(0);
  const holed = terrain({ type });
  holed.data[40] = NaN;
  const inner = (values) => values.filter((_, i) => i > 11 && i < 88 && i % 11 > 0 && i % 11 < 10);
  expect(maxDifference(inner(slope(holed, options).slope.data), inner(expected.holedSlope))).toBeLessThan(
    1e-4,
  );
});

test('a plane of any size, type and offset has its own slope and aspect at every pixel', () => {
  const size = fc.integer({ min: 1, max: 9 });
  const rise = fc.integer({ min: -6, max: 6 });
  const kinds = fc.constantFrom(
    ['uint8', 128],
    ['int16', -32000],
    ['int32', 2e9],
    ['float32', 16e6],
    ['float64', 1e15],
  );
  fc.assert(
    fc.property(
      size,
      size,
      rise,
      rise,
      kinds,
      fc.constantFrom('central', 'horn'),
      (width, height, a, b, [type, offset], stencil) => {
        const image = imageOf(width, height, (x, y, band) => offset + (band ? a * x + b * y : 0), {
          type,
          bands: 2,
        });
        const [p, q] = [width > 1 ? a / 2 : 0, height > 1 ? b / 3 : 0];
        const aspect = p === 0 && q === 0 ? -1 : (Math.atan2(-q, p) * DEGREES + 360) % 360;
        const result = {
          ...slope(image, { stencil, pixelSize: [2, 3] }),
          ...normals(image, { stencil, pixelSize: [2, 3] }),
        };
        const bands = (...values) => values.flatMap((value) => Array(width * height).fill(value));
        const length = Math.hypot(p, q, 1);
        expect(
          maxDifference(result.slope.data, bands(0, Math.atan(Math.hypot(p, q)) * DEGREES)),
        ).toBeLessThan(1e-4);
        expect(maxDifference(result.aspect.data, bands(-1, aspect))).toBeLessThan(1e-4);
        expect(
          maxDifference(result.normals.data, bands(0, 0, 1, -p / length, -q / length, 1 / length)),
        ).toBeLessThan(1e-6);
      },
    ),
  );
});

test.each([1e-30, 1e-3, 1, 1e3, 1e30])('every direction is right at a steepness of %d', (size) => {
  const angle = (band) => (band + 0.25) / DEGREES;
  const image = imageOf(
    2,
    2,
    (x, y, band) => size * (x * Math.cos(angle(band)) - y * Math.sin(angle(band))),
    { bands: 360 },
  );
  const firsts = ({ data }) => data.filter((_, i) => i % 4 === 0);
  const each = (valueOf) => Array.from({ length: 360 }, (_, band) => valueOf(band));
  const result = slope(image, { slopeUnit: 'radians' });
  expect(
    maxDifference(
      firsts(result.aspect),
      each((band) => band + 0.25),
    ),
  ).toBeLessThan(1e-4);
  expect(
    maxDifference(
      firsts(result.slope),
      each(() => Math.atan(size)),
    ) / Math.atan(size),
  ).toBeLessThan(5e-7);
  // The manual's table: 353 to 7 degrees is 1, 8 to 22 is 2, and so on.
  expect([...firsts(slope(image, { aspectUnit: 'quadrants' }).aspect)]).toEqual(
    each((band) => Math.floor(((band + 7) % 360) / 15) + 1),
  );
});

test.each(types)('units, level ground, the wrap and missing data in %s', (type) => {
  const north = imageOf(2, 2, (x, y) => -y / 2, { type });
  expect(slope(north, { slopeUnit: 'percent' }).slope.data[0]).toBe(50);
  expect(slope(north, { aspectUnit: 'radians' }).aspect.data[0]).toBeCloseTo(Math.PI / 2, 6);
  expect(slope(north, { aspectUnit: 'quadrants', facing: 'downhill' }).aspect.data[0]).toBe(19);
  expect(
    slope(
      imageOf(1, 1, () => 5, { type }),
      { aspectUnit: 'quadrants' },
    ).aspect.data[0],
  ).toBe(25);
  expect(slope(imageOf(2, 2, (x, y) => x + 1e-20 * y, { type })).aspect.data[0]).toBe(0);
  for (const missing of [NaN, Infinity]) {
    const image = imageOf(5, 5, (x, y) => (x === 2 && y === 2 ? missing : 0), { type });
    for (const { data } of Object.values({ ...slope(image), ...normals(image) })) {
      const holes = [...data.keys()].filter((i) => Number.isNaN(data[i]));
      expect(holes).toEqual([...data.keys()].filter((i) => [7, 11, 12, 13, 17].includes(i % 25)));
    }
  }
});

test('only the outputs asked for are made', () => {
  expect(slope(terrain(), { outputs: ['aspect'] })).toEqual({ aspect: slope(terrain()).aspect });
  expect(slope(terrain(), { outputs: ['slope'] })).toEqual({ slope: slope(terrain()).slope });
  expect(normals(terrain(), { outputs: ['normals'] })).toEqual({ normals: normals(terrain()).normals });
  expect(normals(terrain(), { outputs: ['angle'] })).toEqual({ angle: normals(terrain()).angle });
});

test('the header passes to the results', () => {
  const header = { origin: [3, 4], comment: 'DEM', pixelSize: [30, 20] };
  const map = { scheme: 'shared', type: 'uint8', entries: 1, columns: 1, data: Uint8Array.of(9) };
  expect(slope(terrain({ ...header, map }), { pixelSize: 5 }).aspect).toMatchObject({ ...header, map });
  const result = normals(terrain({ ...header, map })).normals;
  expect(result).toMatchObject({ ...header, bands: 3 });
  expect(result.map).toBeUndefined();
  expect(thrown(() => slope(terrain({ map: { ...map, required: true } }))).message).toMatch('forced map');
});

test('an unusable pixel size counts as 1, with a warning unless it is overridden', () => {
  const run = (pixelSize) =>
    withWarnings(
      (onWarning) => slope(terrain({ pixelSize: [0, 1e-44] }), { pixelSize, onWarning }).slope.data,
    );
  expect(run().warnings).toEqual([expect.stringContaining('1 x 1 is used')]);
  expect(run(1)).toEqual({ result: run().result, warnings: [] });
});

test.each([
  [{ type: 'complex64', data: new Float32Array(198) }, {}, 'must be real'],
  [{ locations: { dimensions: 1, data: new Float32Array(99) } }, {}, 'explicit locations'],
  [{ width: 0, data: new Float32Array(0) }, {}, 'empty'],
  [{}, { pixelSize: [1, 0] }, 'positive'],
  [{}, { stencil: 'sobel' }, 'central, horn'],
  [{}, { outputs: ['shade'] }, 'slope, aspect'],
  [{}, { limits: { maxBytes: 100 } }, 'over the limit'],
])('refusal %#', (header, options, reason) => {
  expect(thrown(() => slope({ ...terrain(), ...header }, options)).message).toMatch(reason);
});
