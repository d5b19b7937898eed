import { FieldloomError } from '@fieldloom/core';
import {
  checkChoice,
  checkInteger,
  checkPayload,
  checkSize,
  createSeries,
  decodeInt64,
  decodeValues,
  encodeValues,
  escapeXml,
  findBytes,
  formatNumber,
  inFile,
  quote,
  transposeValues,
} from '@fieldloom/core/internal';
import { thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const hex = (text) => Buffer.from(text, 'hex');

test.each([
  ['int16', 'fffe', -2],
  ['uint32', '80000001', 2 ** 31 + 1],
  ['float32', 'c0200000', -2.5],
  ['float64', '3fb999999999999a', 0.1],
])('%s in both byte orders, unaligned and strided', (type, text, value) => {
  for (const [order, bytes] of [
    ['big', hex(text)],
    ['little', hex(text).reverse()],
  ]) {
    const padded = Buffer.concat([hex('00'), bytes, hex('00'), bytes]).subarray(1);
    const values = decodeValues(padded, type, 2, order, bytes.length + 1);
    expect(Buffer.from(encodeValues(values.subarray(1), order))).toEqual(bytes);
    expect([...values]).toEqual([value, value]);
  }
});

test('64-bit integers narrow where they can, and are never rounded', () => {
  expect(decodeInt64(hex('fffffffffffffffe'), true, 1, 'big')).toEqual(Int32Array.of(-2));
  expect(decodeInt64(hex('0000000001000000'), false, 1, 'little')).toEqual(Float64Array.of(2 ** 32));
  expect(thrown(() => decodeInt64(hex('0020000000000001'), true, 1, 'big')).code).toBe('unsupported');
});

test('findBytes passes over false starts', () => {
  expect(['ab', 'ba', 'bb'].map((text) => findBytes(Buffer.from('aaaba'), text))).toEqual([2, 3, -1]);
});

test('a transpose moves every item, across the edges of its tiles', () => {
  const size = fc.integer({ min: 1, max: 70 });
  fc.assert(
    fc.property(size, size, fc.constantFrom(1, 2), (rows, columns, width) =>
      transposeValues(
        new Int32Array(rows * columns * width).map((_, i) => i),
        rows,
        columns,
        width,
      ).every((value, i) => {
        const item = Math.floor(i / width);
        return value === ((item % rows) * columns + Math.floor(item / rows)) * width + (i % width);
      }),
    ),
  );
});

test('a payload is whole, cut, damaged, or followed by a line end', () => {
  expect([checkPayload(hex('010a'), 2, 'it'), checkPayload(hex('01020d0a'), 2, 'it')]).toEqual([0, 2]);
  expect(['01', '0d0a02'].map((text) => thrown(() => checkPayload(hex(text), 2, 'it')).code)).toEqual([
    'truncated',
    'damaged',
  ]);
});

test('an error names its place, and keeps the first file named', () => {
  const error = inFile(new FieldloomError('bad-file', 'no.', { line: 3 }), 'a.dat');
  expect(inFile(error, 'a.fld')).toMatchObject({
    code: 'bad-file',
    reason: 'no.',
    message: 'a.dat, line 3: no.',
  });
  expect(new FieldloomError('io', 'no.', { offset: 0 }).message).toBe('byte 0: no.');
});

test('the limit is 2 GiB unless it is set', () => {
  expect(() => checkSize(2 ** 31, 'it', {})).not.toThrow();
  expect(() => checkSize(3 * 2 ** 40, 'it', undefined)).toThrow(
    'it would take 3 TiB, over the limit of 2 GiB',
  );
  expect(() => checkSize(11, 'it', { maxBytes: 10 })).toThrow('limit of 10 bytes');
});

test('a wrong option is named with what is needed', () => {
  expect(() => checkInteger('count', 1.5, 1)).toThrow(
    'count must be a whole number of at least 1, but is 1.5.',
  );
  expect(() => checkChoice('mode', 'c', ['a', 'b'])).toThrow('mode must be one of a, b, but is "c".');
});

test('a series decodes only the step that is asked for', () => {
  const decoded = [];
  const series = createSeries([{}, {}], (step) => decoded.push(step));
  series.read(1);
  for (const step of [-1, 0.5, 2]) expect(thrown(() => series.read(step)).code).toBe('bad-input');
  expect(decoded).toEqual([1]);
});

test('text from files stays text', () => {
  expect(quote('a\x1b[2J')).toBe('"a?[2J"');
  expect(escapeXml('<a b="&">\0😀')).toBe('&#60;a b=&#34;&#38;&#34;&#62;\ufffd😀');
  expect([0, 0.1 + 0.2, 1e-7, 2e10, NaN].map((value) => formatNumber(value))).toEqual([
    '0',
    '0.3',
    '1e-7',
    '2e+10',
    'NaN',
  ]);
});
