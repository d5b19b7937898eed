import { crc32, deflateSync } from 'node:zlib';
import { uniformField } from '@fieldloom/core';
import { checkImage, mappedImage } from '@fieldloom/core/internal';
import { isPng, readPng, writePng } from '@fieldloom/interop/png';
import { hasProgram, hasPython, runProgram, runPython, scratchFolder } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  casesIn,
  expectCutsNamed,
  expectRefusal,
  expectSafeUnderMutation,
  fixture,
  image,
  latin1,
  saved,
  textOf,
  throughTextMode,
  withWarnings,
} from './helpers.js';

const fixtures = casesIn(fixture('png'));
const word = (value) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type, content) {
  const body = Uint8Array.from([...latin1(type), ...content]);
  return [...word(content.length), ...body, ...word(crc32(body))];
}

function byHand([width, height, depth, colorType], rows, ...extra) {
  return Uint8Array.from([
    ...latin1('\x89PNG\r\n\x1a\n'),
    ...chunk('IHDR', [...word(width), ...word(height), depth, colorType, 0, 0, 0]),
    ...extra.flat(),
    ...chunk('IDAT', deflateSync(Uint8Array.from(rows))),
    ...chunk('IEND', []),
  ]);
}

/** Pixels as 16-bit RGBA in hexadecimal. */
function rgba(source) {
  const { width, height, bands, type, data } = mappedImage(source);
  const scale = { bit: 65535, uint8: 257, int32: 1 }[type];
  const result = Buffer.alloc(8 * width * height, 255);
  const sources = [
    [0, 0, 0],
    [0, 0, 0, 1],
    [0, 1, 2],
    [0, 1, 2, 3],
  ][bands - 1];
  for (let i = 0; i < width * height; i++)
    sources.forEach((band, at) =>
      result.writeUInt16BE(data[band * width * height + i] * scale, 8 * i + 2 * at),
    );
  return result.toString('hex');
}

function expectAsImageMagick({ name, bytes, expected }) {
  const { data, warnings } = readPng(bytes);
  checkImage(data);
  expect({ width: data.width, height: data.height, rgba: rgba(data) }, name).toEqual(expected);
  expect(warnings).toEqual([]);
}

describe('reading', () => {
  const grey = byHand([2, 1, 8, 0], [0, 10, 20]);
  const flipped = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));

  test.each(fixtures)('$name', expectAsImageMagick);

  test('sample types, palette and colour model', () => {
    expect(readPng(byHand([3, 1, 1, 0], [0, 0b10100000])).data).toEqual(
      image('bit', Uint8Array.of(1, 0, 1), 3),
    );
    expect(readPng(byHand([1, 1, 16, 0], [0, 255, 1])).data).toEqual(image('int32', Int32Array.of(65281), 1));
    expect(readPng(byHand([1, 1, 8, 2], [0, 1, 2, 3], chunk('tRNS', [0, 1, 0, 2, 0, 3]))).data).toEqual(
      image('uint8', Uint8Array.of(1, 2, 3, 0), 1, 4, { colorModel: 'rgb' }),
    );
    const indexed = byHand([1, 1, 8, 3], [0, 1], chunk('PLTE', [1, 2, 3, 4, 5, 6]), chunk('tRNS', [9]));
    const data = Uint8Array.of(1, 4, 2, 5, 3, 6, 9, 255);
    expect(readPng(indexed).data.map).toMatchObject({ entries: 2, columns: 4, required: true, data });
  });

  test.each([
    [byHand([2, 2, 8, 0], [0, 1, 2]), 'truncated', /6 bytes, but gives 3/],
    [byHand([30000, 30000, 8, 0], [0]), 'truncated', /cannot hold/],
    [byHand([60000, 60000, 8, 0], [0]), 'limit-exceeded', /60000 x 60000/],
    [byHand([1, 1, 8, 0], [7, 1]), 'bad-file', /filter/],
    [byHand([1, 1, 4, 2], [0, 1]), 'bad-file', /colour type 2 with 4 bits/],
    [byHand([1, 1, 8, 3], [0, 1]), 'bad-file', /PLTE/],
    [byHand([1, 1, 8, 3], [0, 1], chunk('PLTE', [1, 2, 3])), 'bad-file', /colour 1/],
    [byHand([1, 1, 8, 0], [0, 1], chunk('CgBI', [])), 'unsupported', /CgBI/],
    [flipped(grey, 44), 'damaged', /IDAT.*checksum/],
    [throughTextMode(grey), 'damaged', /text-mode/],
    [latin1(textOf(grey).replaceAll('\r\n', '\n')), 'damaged', /text-mode/],
    [latin1('GIF89a'), 'bad-file', /not a PNG/],
  ])('refusal %#', (bytes, code, pattern) => expectRefusal(() => readPng(bytes), code, pattern));

  test('limits, signature, surplus data and optional chunks', () => {
    expectRefusal(() => readPng(grey, { limits: { maxBytes: 1 } }), 'limit-exceeded', /2 x 1/);
    expect([isPng(grey), isPng(throughTextMode(grey)), isPng(latin1('PNG'))]).toEqual([true, true, false]);
    expect([...readPng(byHand([2, 1, 8, 0], new Uint8Array(1e6).fill(5, 1))).data.data]).toEqual([5, 5]);
    const withChunk = (extra) => readPng(byHand([1, 1, 8, 0], [0, 1], extra)).warnings[0].message;
    expect(withChunk(chunk('acTL', []))).toMatch(/animated/);
    expect(withChunk(flipped(chunk('tEXt', [1]), 8))).toMatch(/checksum/);
  });

  test('a file cut anywhere is named as cut', () => expectCutsNamed(grey, readPng));

  test('changed files give sound data or a FieldloomError, even with their checksums put right', () => {
    expectSafeUnderMutation(
      fixtures.map(({ bytes }) => bytes),
      (bytes) => {
        const file = Buffer.from(bytes);
        for (let at = 8; at + 12 <= file.length;) {
          const end = at + 8 + file.readUInt32BE(at);
          if (end + 4 <= file.length) file.writeUInt32BE(crc32(file.subarray(at + 4, end)), end);
          at = end + 4;
        }
        checkImage(mappedImage(readPng(file).data));
      },
    );
  });
});

const bytes = (values, bands = 1, rest = {}) =>
  image('uint8', Uint8Array.from(values), values.length / bands, bands, rest);
const words = (values, bands = 1) => image('int32', Int32Array.from(values), values.length / bands, bands);
const doubles = (values, bands = 1) =>
  image('float64', Float64Array.from(values), values.length / bands, bands);
const mapOf = (columns, data) => ({
  map: {
    scheme: 'shared',
    type: data instanceof Uint8Array ? 'uint8' : 'float32',
    entries: data.length / columns,
    columns,
    data,
  },
});
const paletted = bytes([1, 0], 1, mapOf(4, Uint8Array.of(1, 2, 3, 4, 5, 6, 255, 7)));
const twoArrays = uniformField([0, 4], { dims: [2], name: 'p' });

/** Title, data, options, the pixels of the PNG, and its warnings. */
const writings = [
  ['bytes', bytes([1, 2, 3, 4, 5, 6], 3), {}, bytes([1, 2, 3, 4, 5, 6], 3), /^$/],
  ['bytes in 16 bits', bytes([7, 255], 2), { bitDepth: 16 }, words([7, 65535], 2), /^$/],
  ['bits', image('bit', Uint8Array.of(0, 1), 2), {}, bytes([0, 255]), /^$/],
  ['small integers', words([3, 255]), {}, bytes([3, 255]), /^$/],
  ['large integers', words([3, 256, 65535]), {}, words([3, 256, 65535]), /^$/],
  ['large integers in 8 bits', words([100, 300, 1100]), { bitDepth: 8 }, bytes([0, 51, 255]), /100 to 1100/],
  ['negative integers', words([-5, -4, 0]), {}, bytes([0, 51, 255]), /-5 to 0/],
  [
    'floats in 16 bits',
    doubles([1, 1.5, 3.5]),
    { bitDepth: 16 },
    words([0, 13107, 65535]),
    /1 to 3.5.*65535/,
  ],
  ['a range', bytes([0, 12, 30]), { range: [10, 20] }, bytes([0, 51, 255]), /^The range clips 2 values.$/],
  ['the widest span', doubles([-1.5e308, -0.9e308, 1.5e308]), {}, bytes([0, 51, 255]), /scaled/],
  ['a constant', doubles([2, 2]), {}, bytes([128, 128]), /Every finite value is 2/],
  ['NaN', doubles([0, NaN, 5, Infinity]), {}, bytes([0, 0, 255, 255, 255, 0, 255, 255], 2), /0 to 5/],
  ['only NaN', doubles([NaN]), {}, bytes([0, 0], 2), /no finite value/],
  [
    'complex',
    image('complex64', Float32Array.of(0, 0, 0, -1, 3, 4), 3),
    {},
    bytes([0, 51, 255]),
    /magnitude/,
  ],
  ['five bands', bytes([9, 8, 7, 6, 5], 5), {}, bytes([9]), /first of 5/],
  ['another colour model', bytes([1, 2, 3], 3, { colorModel: 'hsv' }), {}, bytes([1, 2, 3], 3), /hsv/],
  ['a palette', paletted, {}, bytes([2, 1, 4, 3, 6, 5, 7, 255], 4), /^$/],
  ['a palette in 16 bits', paletted, { bitDepth: 16 }, bytes([2, 1, 4, 3, 6, 5, 7, 255], 4), /^$/],
  ['a grey palette', bytes([1, 0], 1, mapOf(1, Uint8Array.of(5, 9))), {}, bytes([9, 5]), /^$/],
  ['a map of floats', bytes([1, 0], 1, mapOf(1, Float32Array.of(5, 9))), {}, bytes([255, 0]), /5 to 9/],
  [
    'a field of uint32',
    uniformField(Uint32Array.of(1, 900), { dims: [1, 2] }),
    {},
    image('int32', Int32Array.of(1, 900), 1),
    /^$/,
  ],
  [
    'a volume',
    uniformField(Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8), { dims: [2, 2, 2] }),
    {},
    image('uint8', Uint8Array.of(1, 2, 3, 4), 2),
    /first of 2 layers/,
  ],
  [
    'two arrays',
    { ...twoArrays, nodeArrays: [...twoArrays.nodeArrays, ...twoArrays.nodeArrays] },
    {},
    bytes([0, 255]),
    /"p" only/,
  ],
];

describe('writing', () => {
  test.each(writings)('%s', (_, data, options, expected, warning) => {
    const { bytes: file, said } = withWarnings(writePng, data, options);
    expectAsImageMagick({
      bytes: file,
      expected: { width: expected.width, height: expected.height, rgba: rgba(expected) },
    });
    expect(said).toMatch(warning);
  });

  test('a palette is kept', () => expect(readPng(writePng(paletted)).data).toMatchObject(paletted));

  test('refusals', () => {
    const cloud = { ...twoArrays, grid: { kind: 'unstructured', points: new Float32Array(6), cellSets: [] } };
    expectRefusal(() => writePng(cloud), 'bad-input', /unstructured/);
    expectRefusal(() => writePng({ ...bytes([1]), width: 0, data: new Uint8Array() }), 'bad-input', /0 x 1/);
    expectRefusal(() => writePng({ ...paletted, data: Uint8Array.of(0, 2) }), 'bad-input', /entries 0 to 1/);
    expectRefusal(() => writePng(paletted, { bitDepth: 12 }), 'bad-option', /bitDepth/);
    expectRefusal(() => writePng(paletted, { range: [1, 1] }), 'bad-option', /range/);
    expectRefusal(() => writePng(words([1, 999]), { limits: { maxBytes: 3 } }), 'limit-exceeded', /4 bytes/);
  });

  test.each([1, 2, 2.5])('rows that fill %d deflate blocks come back', (blocks) => {
    const original = image(
      'uint8',
      Uint8Array.from({ length: 254 * Math.floor(257 * blocks) }, (_, i) => i % 251),
      254,
    );
    expect(Buffer.compare(readPng(writePng(original)).data.data, original.data)).toBe(0);
  });

  test('any 16-bit image comes back', () => {
    const size = fc.integer({ min: 1, max: 4 });
    const values = fc.uint16Array({ minLength: 64, maxLength: 64 });
    fc.assert(
      fc.property(size, size, size, values, (width, height, bands, all) => {
        const original = image(
          'int32',
          Int32Array.from(all.subarray(0, width * height * bands)),
          width,
          bands,
        );
        expect(readPng(writePng(original, { bitDepth: 16 })).data).toMatchObject(original);
      }),
    );
  });
});

describe.skipIf(!hasProgram('convert', ['-version'], /ImageMagick/))('against ImageMagick', () => {
  test.skipIf(!hasPython('json'))('every colour type and depth that it writes, interlaced or not', () => {
    const folder = scratchFolder(onTestFinished);
    expect(runPython(fixture('png_peer.py'), folder, 'all')).toHaveLength(50);
    casesIn(folder).forEach(expectAsImageMagick);
  });

  test.each(writings)('it reads %s', (_, data, options, expected) => {
    const [path] = saved([['png', writePng(data, options)]]);
    const pixels = runProgram('convert', [path, '-depth', '16', '-endian', 'MSB', 'rgba:-']);
    expect(pixels.toString('hex')).toBe(rgba(expected));
  });
});
