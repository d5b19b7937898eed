import { deflateRawSync } from 'node:zlib';
import { seededRandom, thrown } from '@fieldloom/testing';
import { arraySizes, compressArrays, decompressArrays } from '@fieldloom/zip-io';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrayTypes, bytesOf, filled, fixtureSteps, mesh, printed, rowOf } from './fields.js';

const compressedIn = (field) =>
  arraySizes(field).flatMap(({ number, location, compressed }) => (compressed ? [number ?? location] : []));

test.each(fixtureSteps)('field %# survives compression and posting, and is not changed', ({ field }) => {
  const before = printed(field);
  const packed = structuredClone(compressArrays(field));
  expect(arraySizes(packed).every(({ compressed }) => compressed)).toBe(true);
  expect(printed(decompressArrays(packed))).toEqual(before);
  expect(printed(field)).toEqual(before);
});

test('any bits of any type come back, from a view too', () => {
  const inputs = [
    fc.constantFrom(...arrayTypes),
    fc.integer({ min: 1, max: 4 }),
    fc.nat(),
    fc.constantFrom(2, 20, 256),
  ];
  fc.assert(
    fc.property(...inputs, (Type, components, seed, spread) => {
      // Random walks of the bytes make differences win, and cross every carry and sign.
      const random = seededRandom(seed);
      const count = components * (1 + (seed % 300));
      const stride = components * Type.BYTES_PER_ELEMENT;
      const bytes = new Uint8Array(8 + count * Type.BYTES_PER_ELEMENT);
      bytes.forEach(
        (_, i) => (bytes[i] = (bytes[i - stride] ?? 0) + Math.round((random() - 0.5) * spread * 1.1)),
      );
      const field = rowOf(new Type(bytes.buffer, 8), components);
      expect(printed(decompressArrays(compressArrays(field)))).toEqual(printed(field));
    }),
  );
});

const random = seededRandom(1);
const SIDE = 48;
const volume = (Type, valueAt) =>
  filled(Type, SIDE ** 3, (i) => valueAt(i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)));
const smooth = (x, y, z) => 3 + Math.sin(x / 19 + 0.3) * Math.cos(y / 23 + 0.1) + z / 77;
const levels = filled(Float64Array, 300, random);
const period = filled(Float32Array, 7001, random);

test.each([
  ['smooth float32', volume(Float32Array, smooth), 0.7],
  ['smooth float64', volume(Float64Array, smooth), 0.9],
  ['rising integers', volume(Uint32Array, (x, y, z) => x + 49 * y + 2401 * z), 0.05],
  ['noisy floats', volume(Float32Array, random), 1],
  ['random bytes', volume(Uint8Array, () => 256 * random()), 1.001],
  ['a few values in no order', volume(Float64Array, () => levels[Math.floor(300 * random())]), 1.1],
  [
    'a symmetric cloud',
    volume(Float32Array, (x, y, z) => Math.exp(-Math.hypot(x - 24, y - 24, z - 24) / 5)),
    1.1,
  ],
  ['noise with a long period', filled(Float32Array, SIDE ** 3, (i) => period[i % 7001]), 1.1],
])('%s is packed within its share of plain deflate', (_, values, share) => {
  const packed = compressArrays(rowOf(values));
  expect(arraySizes(packed)[0].storedBytes).toBeLessThan(share * deflateRawSync(bytesOf(values)).length);
  expect(bytesOf(decompressArrays(packed).nodeArrays[0].values).equals(bytesOf(values))).toBe(true);
});

test('nth counts points, node data, cell data, then connectivity', () => {
  expect(arraySizes(mesh).map(({ number, location, bytes }) => [number, location, bytes])).toEqual([
    [1, 'grid', 96],
    [2, 'node', 16],
    [3, 'node', 12],
    [4, 'cell', 6],
    [5, 'connectivity', 16],
    [6, 'connectivity', 20],
    [7, 'connectivity', 0],
    [undefined, 'offsets', 12],
    [undefined, 'node-ids', 16],
    [undefined, 'cell-ids', 24],
  ]);
  const one = compressArrays(mesh, { nth: 4 });
  expect(one.cellArrays[0].values).toMatchObject({ type: 'int16', count: 3 });
  expect(one.grid.points).toBe(mesh.grid.points);
  const more = compressArrays(one, { nth: [1, 4, 6] });
  expect(compressedIn(more)).toEqual([1, 4, 6]);
  expect(compressedIn(decompressArrays(more, { nth: [2, 4] }))).toEqual([1, 6]);
  expect(printed(decompressArrays(more))).toEqual(printed(mesh));
});

test('a higher level packs smaller', () => {
  const field = rowOf(volume(Uint8Array, () => 3 * random() ** 4));
  const [fast, small] = [1, 9].map((level) => arraySizes(compressArrays(field, { level }))[0].storedBytes);
  expect(small).toBeLessThan(fast);
});

test('progress goes block by block, both ways', () => {
  const seen = [];
  const options = { onProgress: (fraction) => seen.push(fraction) };
  decompressArrays(compressArrays(rowOf(new Float64Array(2 ** 19)), options), options);
  expect(seen).toEqual([0.5, 1, 0.5, 1]);
});

test.each([
  [() => compressArrays(mesh, { nth: 8 }), 'bad-input', /no array 8: the field has 7 arrays/],
  [() => decompressArrays(mesh, { nth: 0 }), 'bad-option', /nth must be/],
  [() => compressArrays(mesh, { level: 10 }), 'bad-option', /level must be/],
  [() => compressArrays(null), 'bad-input', /a Field is needed/],
  [() => decompressArrays({}), 'bad-input', /a Field is needed/],
  [() => compressArrays(rowOf([1, 2])), 'bad-input', /must be a typed array/],
  [
    () => decompressArrays(compressArrays(mesh), { limits: { maxBytes: 95 } }),
    'limit-exceeded',
    /array 1 \(grid\)/,
  ],
])('refusal %#', (action, code, message) => {
  expect(thrown(action)).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('no change to a packed byte gives other values', () => {
  const field = rowOf(filled(Float32Array, 300, (i) => Math.sqrt(i)));
  const packed = compressArrays(field);
  const { blocks } = packed.nodeArrays[0].values;
  let refused = 0;
  blocks.forEach((byte, i) => {
    blocks[i] ^= 1 << (i % 8);
    try {
      expect(printed(decompressArrays(packed))).toEqual(printed(field));
    } catch (error) {
      expect(error.code).toBe('damaged');
      refused++;
    }
    blocks[i] = byte;
  });
  expect(refused).toBeGreaterThan(0.95 * blocks.length);
});
