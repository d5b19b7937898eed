import { crop, cropCenter, insert, pad, sampleLine } from '@fieldloom/image-core';
import { maxDifference } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyImage, count, cube, expected, failure, image, list, map, row, warned } from './helpers.js';

const located = { ...cube, locations: { dimensions: 2, data: Float32Array.from(expected.cube) } };

test('crop clips at the edge, records its origin and crops locations', () => {
  const { result, warnings } = warned((o) => crop(located, { x: 2, y: 1, width: 5, height: 2, ...o }));
  expect(result).toMatchObject(image('float64', [3, 2, 2], expected.cropped, { origin: [2, 1] }));
  expect(list(result.locations)).toEqual(expected.cropped);
  expect(warnings).toMatch(/clipped to 3 x 2/);
  expect(cropCenter(cube, { width: 2, height: 1 })).toEqual(crop(cube, { x: 1, y: 1, width: 2, height: 1 }));
});

test('crop keeps the map unless told to drop it', () => {
  const source = row('bit', [0, 1], { map: map('shared', [1, 2]) });
  expect(crop(source).map).toEqual(source.map);
  expect(cropCenter(source, { dropMap: true }).map).toBeUndefined();
});

test('regions that cannot be are refused', () => {
  expect(failure(() => crop(cube, { width: 6 }))).toMatch(/6 x 3.*5 x 3/);
  expect(failure(() => cropCenter(cube, { height: 4 }))).toMatch(/5 x 4.*5 x 3/);
  expect(failure(() => crop(cube, { x: 5 }))).toMatch(/\(5, 0\).*\(4, 2\)/);
  expect(failure(() => pad(cube, { x: 1, width: 5 }))).toMatch(/5 x 3.*at least 6 x 3/);
  expect(failure(() => pad(cube, { x: 1e6, y: 1e6 }))).toMatch(/over the limit/);
  expect(failure(() => pad(row('uint8', [1]), { x: 1, real: NaN }))).toMatch(/NaN, but uint8/);
  expect(failure(() => insert(cube, row('float64', [1])))).toMatch(/2 bands.*1 band/);
});

test('insert restores what crop took, and crop undoes pad', () => {
  fc.assert(
    fc.property(anyImage, fc.nat(), fc.nat(), (source, a, b) => {
      const [x, y] = [a % source.width, b % source.height];
      const piece = crop(source, { x, y, width: 1 + (b % source.width), height: 1 + (a % source.height) });
      const wiped = insert(source, { ...piece, data: piece.data.map((value) => (value ? 0 : 1)) });
      expect(wiped.data).not.toEqual(source.data);
      expect(insert(wiped, piece)).toEqual(source);
      const { width, height } = source;
      expect(cropCenter(pad(source, { x, y, real: 1 }), { width, height })).toMatchObject(source);
    }),
  );
});

test('pad matches NumPy, moves the origin and drops locations', () => {
  const options = { x: 2, y: 1, width: 8, height: 4, real: 7 };
  const { result, warnings } = warned((o) => pad({ ...located, origin: [5, 5] }, { ...options, ...o }));
  expect(result).toEqual(image('float64', [8, 4, 2], expected.padded, { origin: [3, 4] }));
  expect(warnings).toMatch(/locations are left out/);
});

test.each([
  ['bit', 9, 1],
  ['uint8', 300, 255],
  ['uint8', -4, 0],
  ['int16', -1e9, -32768],
  ['int32', 1e12, 2 ** 31 - 1],
  ['int32', 2.6, 3],
  ['float32', NaN, NaN],
])('%s padded with %d holds %d', (type, real, value) => {
  expect(list(pad(row(type, [0]), { x: 1, real, imaginary: 5 }))).toEqual([value, 0, value]);
});

test('a piece that overhangs pads the base', () => {
  const [base, piece] = [row('complex64', [1, 2]), row('complex64', [3, 4], { origin: [9, 1] })];
  expect(insert(base, piece, { x: 2, real: 8, imaginary: 9 })).toEqual(
    image('complex64', [3, 2], [1, 2, 8, 9, 8, 9, 8, 9, 8, 9, 3, 4]),
  );
  expect(warned((o) => insert(piece, base, o)).warnings).toMatch(/no origin/);
});

test('sample-line matches SciPy, in samples and in locations', () => {
  const line = sampleLine(located, { x1: 4, y1: 0.25, x2: 0.5, y2: 2, points: 7 });
  expect(line).toMatchObject({ width: 7, height: 1, bands: 2, type: 'float64' });
  expect(maxDifference(line.data, expected.line)).toBeLessThan(1e-12);
  expect(maxDifference(line.locations.data, expected.line)).toBeLessThan(1e-5);
});

test('sample-line has exact ends, confines NaN and measures its step', () => {
  const holed = image('float32', [3, 2], [1, 2, 3, NaN, NaN, NaN], { pixelSize: [30, 10] });
  expect(sampleLine(holed, { y2: 0, points: 5 })).toEqual(
    row('float32', [1, 1.5, 2, 2.5, 3], { pixelSize: [15, 15] }),
  );
  expect(list(sampleLine(holed, { points: 2 }))).toEqual([1, NaN]);
  expect(list(sampleLine(row('uint8', [7])))).toEqual([7]);
  expect(list(sampleLine(row('int16', count(50))))).toEqual(count(50));
  expect(list(sampleLine(row('complex64', [0, 2, 4, 8]), { points: 3 }))).toEqual([0, 2, 2, 5, 4, 8]);
  expect(failure(() => sampleLine(cube, { y2: 3 }))).toMatch(/y2 is 3.*0 to 2/);
  expect(failure(() => sampleLine(cube, { points: 1 }))).toMatch(/at least 2/);
});

test('a crop of a crop stays in its place on the map', () => {
  const georeference = { size: [4, 4], transform: [100, 10, 0, 900, 0, -10] };
  const image = { width: 4, height: 4, bands: 1, type: 'uint8', data: new Uint8Array(16), georeference };
  expect(crop(crop(image, { x: 1, y: 2 }), { x: 1 })).toMatchObject({
    origin: [1, 0],
    georeference: { size: [3, 2], transform: [110, 10, 0, 880, 0, -10] },
  });
});
