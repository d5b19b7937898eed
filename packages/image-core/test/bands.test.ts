import * as images from '@fieldloom/image-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyImage, count, cube, expected, failure, image, list, map, noise, row, warned } from './helpers.js';

const { bandsToVectors, combineBands, extractBand, mosaicToBands, vectorsToBands, vectorsToRows } = images;
const mapped = image('uint8', [1, 1, 3], [0, 1, 0], { map: map('per-band', count(6)), comment: 'Ball' });

test('a band takes its own table, and says where it came from', () => {
  expect(extractBand(mapped, { band: 1, sourceName: 'a.xv' })).toEqual(
    row('uint8', [1], { map: map('per-band', [2, 3]), comment: 'Ball\nBand 1 of a.xv' }),
  );
  const shared = { ...mapped, map: map('shared', [8, 9]), colorModel: 'rgb' };
  expect(images.splitBands(shared)[2]).toEqual(
    row('uint8', [0], { map: map('per-band', [8, 9]), comment: 'Ball\nBand 2' }),
  );
  expect(failure(() => extractBand(cube, { band: 2 }))).toMatch(/band 2 is needed.*2 bands/);
  expect(failure(() => images.splitBands(mapped, { band: 1 }))).toMatch(/bands 1 to 3.*3 bands/);
});

test('combining joins tables, and refuses unlike images', () => {
  expect(combineBands(images.splitBands(mapped)).map).toEqual(mapped.map);
  const plain = row('uint8', [0]);
  const shared = { ...plain, map: map('shared', [8, 9]) };
  expect(combineBands([shared, shared]).map).toEqual(shared.map);
  const { result, warnings } = warned((o) => combineBands([shared, plain], o));
  expect([result.map, warnings]).toEqual([undefined, expect.stringMatching(/map is left out/)]);
  const required = { ...plain, map: { ...shared.map, required: true } };
  expect(failure(() => combineBands([plain, required]))).toMatch(/only indices/);
  expect(failure(() => combineBands([plain, cube]))).toMatch(/1 x 1.*uint8 and image 2 has 5 x 3.*upcast/);
  expect(failure(() => combineBands([]))).toMatch(/at least one/);
});

test('combining undoes extraction, and vectors-to-bands undoes bands-to-vectors', () => {
  fc.assert(
    fc.property(anyImage, (source) => {
      expect(combineBands(count(source.bands).map((band) => extractBand(source, { band })))).toMatchObject(
        source,
      );
      expect(vectorsToBands(bandsToVectors(source))).toEqual(source);
    }),
  );
});

test('vectors lie as in NumPy', () => {
  expect(vectorsToRows(cube)).toEqual(image('float64', [2, 15], expected.rows, { subrowSize: 5 }));
  expect(bandsToVectors(cube)).toEqual(image('float64', [2, 1, 15], expected.rows, { subrowSize: 3 }));
  expect(vectorsToRows(cube, { row: 1, column: 2 })).toEqual(
    row('float64', expected.rows.slice(14, 16), { origin: [2, 1] }),
  );
});

test.each([
  ['uint8', 601, 547],
  ['int16', 3, 50021],
  ['float32', 30011, 3],
  ['complex64', 191, 211],
  ['complex128', 131, 263],
])('%s with %d pixels of %d bands transposes across tiles', (type, pixels, bands) => {
  const source = noise(type, [pixels, 1, bands]);
  const parts = source.data.length / pixels / bands;
  const misplaced = vectorsToRows(source).data.findIndex((value, i) => {
    const sample = Math.floor(i / parts);
    return (
      value !== source.data[((sample % bands) * pixels + Math.floor(sample / bands)) * parts + (i % parts)]
    );
  });
  expect(misplaced).toBe(-1);
});

test('vector operations state what they need', () => {
  expect(failure(() => vectorsToBands(cube))).toMatch(/no subrow size/);
  expect(failure(() => vectorsToBands(cube, { subrow: 3 }))).toMatch(/is 3.*2 values/);
  expect(failure(() => vectorsToBands(mapped, { subrow: 1 }))).toMatch(/per-band, but a shared map/);
  expect(failure(() => vectorsToRows(cube, { row: 3 }))).toMatch(/row 3.*0 to 2/);
  expect(warned((o) => vectorsToRows(mapped, o)).warnings).toMatch(/map is left out/);
  expect(bandsToVectors({ ...cube, map: map('shared', [1, 2]) }).map).toEqual(map('shared', [1, 2]));
});

test('a mosaic loses both borders and keeps its map', () => {
  const source = image('int16', [8, 5], count(40), { map: map('per-band', [1, 2]) });
  const options = { tileWidth: 3, tileHeight: 3, tileBorder: 1, border: 1 };
  expect(mosaicToBands(source, options)).toEqual(
    image('int16', [1, 1, 2], [18, 21], { map: map('shared', [1, 2]) }),
  );
  const twice = mosaicToBands(combineBands([source, { ...source, map: map('per-band', [3, 4]) }]), options);
  expect([list(twice), list(twice.map)]).toEqual([
    [18, 18, 21, 21],
    [1, 2, 3, 4, 1, 2, 3, 4],
  ]);
  const fails = (changes, from = source) => failure(() => mosaicToBands(from, { ...options, ...changes }));
  expect(fails({ count: 3 })).toMatch(/3 tiles are needed.*gives 2/);
  expect(fails({ x: 2 })).toMatch(/\(2, 0\).*\(1, 0\)/);
  expect(fails({ tileBorder: 2 })).toMatch(/less than half/);
  expect(fails({ border: 2 })).toMatch(/3 x 3.*4 x 1/);
  expect(fails({}, { ...source, locations: { dimensions: 1, data: new Float32Array(40) } })).toMatch(
    /locations/,
  );
});
