import { addTilt, fitPlane, removeTilt } from '@fieldloom/surface';
import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expected, imageOf, mask, terrain, withWarnings } from './helpers.js';

const fit = (image, options) => Object.values(fitPlane(image, options));

test('the fit matches numpy.linalg.lstsq, with a mask or with holes', () => {
  expect(maxDifference(fit(terrain()), expected.plane)).toBeLessThan(1e-10);
  expect(maxDifference(fit(terrain(), { mask }), expected.maskedPlane)).toBeLessThan(1e-10);
  const holed = terrain();
  holed.data = holed.data.map((value, i) => (mask.data[i] ? value : NaN));
  expect(maxDifference(fit(holed), expected.maskedPlane)).toBeLessThan(1e-10);
  expect([...removeTilt(holed).data].map(Number.isNaN)).toEqual([...holed.data].map(Number.isNaN));
});

test('a huge offset costs no precision', () => {
  const image = imageOf(300, 200, (x, y) => 1e14 + x / 4 - y / 8, { type: 'float64' });
  expect(maxDifference(fit(image), [0.25, -0.125, 1e14])).toBeLessThan(1e-12);
  expect(maxDifference(removeTilt(image, { removeMean: true }).data, new Float64Array(60000))).toBeLessThan(
    1e-9,
  );
});

test('pixels on one line get the least steep plane', () => {
  expect(
    withWarnings((onWarning) =>
      fit(
        imageOf(2, 1, (x) => 3 + 2 * x),
        { onWarning },
      ),
    ),
  ).toEqual({ result: [2, 0, 3], warnings: [] });
  expect(fit(imageOf(1, 2, (x, y) => 3 + 2 * y))).toEqual([0, 2, 3]);
  expect(fit(imageOf(1, 1, () => 7))).toEqual([0, 0, 7]);
  expect(
    withWarnings((onWarning) =>
      fit(
        imageOf(3, 3, (x, y) => (x === y ? 2 * x : NaN)),
        { onWarning },
      ),
    ),
  ).toEqual({
    result: [1, 1, 0],
    warnings: [expect.stringContaining('one line')],
  });
});

test('each band has its own plane, and may have its own mask', () => {
  const image = imageOf(3, 3, (x, y, band) => 10 + (band ? 2 * y : x), { bands: 2, type: 'int16' });
  expect([fit(image), fit(image, { band: 1 })]).toEqual([
    [1, 0, 10],
    [0, 2, 10],
  ]);
  expect([...removeTilt(image).data]).toEqual([...Array(9).fill(11), ...Array(9).fill(12)]);
  const second = imageOf(3, 3, (x, y, band) => band, { bands: 2, type: 'bit' });
  const { result, warnings } = withWarnings((onWarning) => removeTilt(image, { mask: second, onWarning }));
  expect([...result.data]).toEqual([...image.data.subarray(0, 9), ...Array(9).fill(12)]);
  expect(warnings).toEqual([expect.stringContaining('band 0')]);
});

test('a mask gates the fit and the change', () => {
  const [a, b, c] = expected.maskedPlane;
  const gated = (change) =>
    imageOf(11, 9, (x, y) => expected.heights[11 * y + x] + mask.data[11 * y + x] * change(x, y)).data;
  expect(
    maxDifference(
      removeTilt(terrain(), { mask, removeMean: true }).data,
      gated((x, y) => -(a * x + b * y + c)),
    ),
  ).toBeLessThan(1e-4);
  expect(
    maxDifference(
      removeTilt(terrain(), { mask }).data,
      gated((x, y) => -a * (x - 5) - b * (y - 4)),
    ),
  ).toBeLessThan(1e-4);
  expect(addTilt(terrain(), { mask, xSlope: 2, ySlope: -1 }).data).toEqual(
    gated((x, y) => 2 * (x - 5) - (y - 4)),
  );
});

test.each([
  ['uint8', 0, 255],
  ['int16', -32768, 32767],
  ['int32', -(2 ** 31), 2 ** 31 - 1],
])('%s rounds and saturates', (type, lowest, highest) => {
  const level = imageOf(3, 1, () => 10, { type });
  expect([...addTilt(level, { xSlope: 1e10 }).data]).toEqual([lowest, 10, highest]);
  expect([...addTilt(level, { xSlope: 1.7 }).data]).toEqual([8, 10, 12]);
  expect(removeTilt(imageOf(3, 1, (x) => (x ? highest : lowest), { type })).data[1]).toBe(highest);
  expect(removeTilt(imageOf(4, 1, (x) => (x < 2 ? lowest : highest), { type })).data[2]).toBeLessThan(
    highest,
  );
  expect(removeTilt(imageOf(4, 1, (x) => (x === 3 ? lowest : highest), { type })).data[2]).toBe(highest);
});

test('removing a tilt undoes adding one', () => {
  const size = fc.integer({ min: 1, max: 12 });
  const rise = fc.double({ min: -50, max: 50, noNaN: true });
  fc.assert(
    fc.property(size, size, rise, rise, (width, height, xSlope, ySlope) => {
      const level = imageOf(width, height, () => 7, { type: 'float64' });
      expect(maxDifference(removeTilt(addTilt(level, { xSlope, ySlope })).data, level.data)).toBeLessThan(
        1e-10,
      );
    }),
  );
});

test('what cannot be done is refused, with the cause', () => {
  const reason = (action) => thrown(action).message;
  expect(reason(() => addTilt(imageOf(2, 2, () => 1, { type: 'bit' })))).toMatch('bit samples');
  expect(reason(() => addTilt(terrain(), { xSlope: NaN }))).toMatch('finite');
  expect(
    reason(() =>
      removeTilt(
        imageOf(2, 2, () => 1),
        { mask },
      ),
    ),
  ).toMatch(/2 x 2.*11 x 9/);
  expect(reason(() => fitPlane(imageOf(2, 2, () => NaN)))).toMatch('missing or masked');
  expect(reason(() => fitPlane(terrain(), { band: 1 }))).toMatch('no band 1');
});
