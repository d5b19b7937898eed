import { applyMap, complexToReal, convertType, polar, realToComplex, upcast } from '@fieldloom/image-core';
import { maxDifference } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyImage, count, cube, expected, failure, image, list, map, row, types, warned } from './helpers.js';

const converted = (from, values, type, options) => list(convertType(row(from, values), { type, ...options }));
const near = ({ data }, values) => expect(maxDifference(data, values)).toBeLessThan(1e-12);

test.each(expected.casts)(
  '%s to %s times %d rounds and saturates as NumPy does',
  (from, type, scale, values) => {
    expect(maxDifference(converted(from, expected.edges[from], type, { scale }), values)).toBe(0);
  },
);

test.each([
  ['uint8', 0, 255],
  ['int16', -32768, 32767],
  ['int32', -(2 ** 31), 2 ** 31 - 1],
  ['bit', 1, 1],
])('NaN becomes 0 in %s with a warning, and infinities saturate', (type, low, high) => {
  convertType(row('float32', Array(9).fill(NaN)), { type });
  const { result, warnings } = warned((o) =>
    convertType(row('float32', [NaN, -Infinity, Infinity, 0, NaN]), { type, ...o }),
  );
  expect(list(result)).toEqual([0, low, high, 0, 0]);
  expect(warnings).toMatch(/^2 NaN samples/);
});

test('a long image of prime length converts and normalises to its last sample', () => {
  const values = count(20011);
  expect(converted('int16', values, 'float32', { scale: 2 })).toEqual(values.map((v) => 2 * v));
  expect(converted('int32', values, 'float64', { normalize: 1 })).toEqual(values.map((v) => v / 20010));
});

test('a set bit is 255 as a byte unless scaled or upcast, and 1 otherwise', () => {
  expect(converted('bit', [0, 1], 'uint8')).toEqual([0, 255]);
  expect(converted('bit', [0, 1], 'uint8', { scale: 7 })).toEqual([0, 7]);
  expect(converted('bit', [0, 1], 'int16')).toEqual([0, 1]);
  expect(converted('bit', [0, 1], 'complex64')).toEqual([0, 0, 1, 0]);
  expect(list(upcast([row('bit', [0, 1])], { type: 'uint8' })[0])).toEqual([0, 1]);
  expect(converted('float32', [0, -0, 0.1, -3], 'bit')).toEqual([0, 0, 1, 1]);
});

test.each([
  ['bytes', { type: 'uint8', normalize: 255 }],
  ['bytes', { type: 'uint8', normalize: 1 }],
  ['bytesPerBand', { type: 'uint8', normalize: 255, perBand: true }],
  ['shorts', { type: 'int16', normalize: 1000 }],
  ['shortsPerBand', { type: 'int16', normalize: 1000, perBand: true }],
])('normalising gives the %s of NumPy', (name, options) => {
  expect(list(convertType(cube, options))).toEqual(expected[name]);
});

test.each([
  ['float32', [-3, 0], 'float32', [0, 0]],
  ['float32', [-4, -2], 'float32', [510, 255]],
  ['float32', [5], 'uint8', [0]],
  ['float32', [NaN], 'float32', [NaN]],
  ['float32', [NaN, 2, Infinity, 1], 'float32', [NaN, 255, Infinity, 127.5]],
  ['float64', [-1.5e308, 1.5e308, 0.3e308], 'uint8', [0, 255, 153]],
  ['complex64', [3, 4, 0, -1], 'complex128', [153, 204, 0, -51]],
  ['complex64', [1, 90, 3, 0], 'int16', [85, 255]],
])('%s %j normalises to %s %j', (from, values, type, result) => {
  expect(converted(from, values, type, { normalize: 255 })).toEqual(result);
});

test('conversion refuses bad options and empty images', () => {
  expect(failure(() => convertType(cube, { type: 'uint8', scale: 2, normalize: 3 }))).toMatch(/only one/);
  expect(failure(() => convertType(cube, { type: 'uint16' }))).toMatch(/one of bit, .*"uint16"/);
  expect(failure(() => convertType(cube, { type: 'int32', limits: { maxBytes: 99 } }))).toMatch(/120 bytes/);
  expect(failure(() => convertType(row('uint8', []), { type: 'bit' }))).toMatch(/at least one sample/);
});

test('every type comes back from complex128', () => {
  fc.assert(
    fc.property(anyImage, (source) => {
      const [wide] = upcast([source], { type: 'complex128' });
      expect(convertType(wide, { type: source.type })).toEqual(source);
    }),
  );
});

test('upcast takes the highest type, keeps maps and never narrows', () => {
  const typeOf = (...names) => upcast(names.map((type) => row(type, [1, 0]))).map(({ type }) => type);
  for (const type of types) expect(typeOf('bit', type)).toEqual([type, type]);
  expect(typeOf('float64', 'complex64')[0]).toBe('complex128');
  const palette = map('shared', [4, 5]);
  expect(upcast([row('uint8', [1], { map: palette }), cube])[0].map).toEqual(palette);
  expect(failure(() => upcast([cube], { type: 'complex64' }))).toMatch(/float64.*down to complex64/);
  expect(warned((o) => upcast([row('int32', [2 ** 24 + 1]), row('float32', [0])], o)).warnings).toMatch(
    /rounds/,
  );
});

const [x, y] = [0, 15].map((start) => image('float64', [5, 3], expected.cube.slice(start, start + 15)));
const complex = image('complex128', [5, 3], expected.complex);

test('complex parts match NumPy', () => {
  near(complexToReal(complex), x.data);
  near(complexToReal(complex, { part: 'imaginary' }), y.data);
  near(complexToReal(complex, { part: 'magnitude' }), expected.magnitude);
  near(complexToReal(complex, { part: 'phase' }), expected.phase);
  near(realToComplex(x, y), expected.complex);
  near(realToComplex(y, x, { part: 'imaginary' }), expected.complex);
  near(realToComplex(x, y, { part: 'magnitude' }), expected.fromPolar);
  near(realToComplex(y, x, { part: 'phase' }), expected.fromPolar);
  near(realToComplex(y, undefined, { part: 'phase' }), expected.fromPhase);
  expect(realToComplex(row('uint8', [3]), undefined, { part: 'magnitude' })).toEqual(
    row('complex64', [3, 0]),
  );
  const extreme = row('complex128', [3 * 2 ** 900, 4 * 2 ** 900, 0, 1e-300]);
  expect(list(complexToReal(extreme, { part: 'magnitude' }))).toEqual([5 * 2 ** 900, 1e-300]);
});

test('complex conversions refuse what the manuals refuse', () => {
  expect(failure(() => complexToReal(x))).toMatch(/float64 samples, but complex64/);
  expect(failure(() => realToComplex(x, complex))).toMatch(/second image has complex128/);
  expect(failure(() => realToComplex(x, cube))).toMatch(/1 band.*2 bands/);
  expect(failure(() => realToComplex({ ...x, map: map('shared', [1, 2]) }))).toMatch(/has a map/);
});

test('polar pairs complex parts, bands or neighbours', () => {
  const pairs = expected.magnitude.flatMap((size, i) => [size, expected.phase[i]]);
  near(polar(complex), pairs);
  near(polar(complex, { inverse: true }), expected.fromPolar);
  near(polar(cube), [...expected.magnitude, ...expected.phase]);
  near(polar(row('float64', expected.complex)), pairs);
  near(polar(image('float64', [5, 2, 3], expected.complex), { direction: 'band' }), pairs);
  expect(polar(row('int16', [0, -2]))).toEqual(row('float32', [2, -Math.PI / 2]));
  expect(failure(() => polar(cube, { direction: 'band' }))).toMatch(/15 real samples.*even/);
});

test('the inverse of polar inverts it', () => {
  fc.assert(
    fc.property(anyImage, (source) => {
      const [wide] = upcast([source], { type: 'complex128' });
      near(polar(polar(wide), { inverse: true }), wide.data);
    }),
  );
});

test('maps are applied band by band, or removed', () => {
  const indices = image('uint8', [2, 1, 2], [0, 1, 1, 0]);
  const source = { ...indices, map: map('per-band', [10, 11, 20, 21]) };
  expect(applyMap(source)).toEqual(image('uint8', [2, 1, 2], [10, 11, 21, 20]));
  expect(applyMap(source, { remove: true })).toEqual(indices);
  expect(warned((o) => applyMap(indices, o)).warnings).toMatch(/no map/);
  expect(failure(() => applyMap(row('uint8', [2], { map: map('shared', [1, 2]) })))).toMatch(/is 2.*0 to 1/);
});

test('a large image of bytes scales to its last sample', () => {
  const bytes = new Uint8Array(600011).map((_, i) => i + (i >> 8));
  const { data } = convertType(row('uint8', bytes), { type: 'uint8', scale: 1.5 });
  // A clamped array also rounds ties to even.
  expect(maxDifference(data, new Uint8ClampedArray(Float32Array.from(bytes).map((v) => 1.5 * v)))).toBe(0);
});

test('a map is carried to a complex type', () => {
  const header = { map: map('shared', [4, 5]) };
  expect(convertType(row('float32', [1], header), { type: 'complex64' })).toEqual(
    row('complex64', [1, 0], header),
  );
});
