import { sampleLayouts, arrayTypes } from '@fieldloom/core/internal';
import { maxDifference, seededRandom } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { command } from './in-memory.js';

const image = (width, height, bands, values, type = 'float32') => ({
  width,
  height,
  bands,
  type,
  data: new arrayTypes[sampleLayouts[type].valueType](values),
});
const row = (values, type = 'float32') =>
  image(values.length / sampleLayouts[type].parts, 1, 1, values, type);
const result = async (line, inputs?) => (await command(line, inputs)).results.result;
const summary = ({ width, height, bands, type, data }) => [
  `${width}x${height}x${bands} ${type}`,
  [...data].map((value) => +value.toFixed(6) + 0),
];
const pair = image(2, 1, 3, [1, 4, 2, 5, 3, 6]);
const turning = row([1, 2, 3, 4], 'complex64');

test.each([
  ['dmirror a', { a: image(1, 1, 3, [1, 2, 3]) }, '1x1x5 float32', [3, 2, 1, 2, 3]],
  ['dmirror a', { a: image(2, 2, 1, [1, 2, 3, 4], 'uint8') }, '7x1x1 uint8', [4, 3, 2, 1, 2, 3, 4]],
  ['dmirror a -d 1', { a: image(1, 2, 2, [1, 2, 3, 4]) }, '1x3x2 float32', [2, 1, 2, 4, 3, 4]],
  ['dmirror a', { a: turning }, '3x1x1 complex64', [3, -4, 1, 2, 3, 4]],
  ['dmirror a --arithmetic 0', { a: turning }, '3x1x1 complex64', [3, 4, 1, 2, 3, 4]],
  ['dcpad a --length 5 --offset 1 --real 9', { a: pair }, '2x1x5 float32', [9, 9, 1, 4, 2, 5, 3, 6, 9, 9]],
  ['dcpad a --length 3 --imaginary 7', { a: turning }, '3x1x1 complex64', [1, 2, 3, 4, 0, 7]],
  ['dcpad a --length 2 --real 300', { a: row([1], 'uint8') }, '2x1x1 uint8', [1, 255]],
  ['dcpad a --length 2 --real -1e6', { a: row([1], 'int16') }, '2x1x1 int16', [1, -32768]],
  ['dcpad a --length 2 --real 1e10', { a: row([1], 'int32') }, '2x1x1 int32', [1, 2 ** 31 - 1]],
  ['dcpad a --length 2 --real 2.6', { a: row([1], 'int32') }, '2x1x1 int32', [1, 3]],
  ['dextract a --start 1 --length 1', { a: pair }, '2x1x1 float32', [2, 5]],
  ['dextract a --start 1 --direction band', { a: pair }, '1x1x3 float32', [4, 5, 6]],
  ['dinsert a b --start 1', { a: pair, b: row([9], 'uint8') }, '2x1x4 float32', [1, 4, 9, 9, 2, 5, 3, 6]],
  [
    'dinsert a b --starts s',
    { a: pair, b: image(2, 1, 2, [7, 8, 7, 8]), s: '0\n3\n' },
    '2x1x5 float32',
    [7, 4, 7, 5, 1, 6, 2, 8, 3, 8],
  ],
  ['dinsert a b --append', { a: row([1], 'uint8'), b: row([-1], 'int16') }, '2x1x1 int16', [1, -1]],
  ['dshift a --by -1 --real 9', { a: pair }, '2x1x3 float32', [2, 5, 3, 6, 9, 9]],
  ['dshift a --shifts s --wrap', { a: pair, s: row([1, -1], 'int32') }, '2x1x3 float32', [3, 5, 1, 6, 2, 4]],
  ['dshift a --by 1', { a: image(2, 2, 1, [1, 2, 3, 4]) }, '2x2x1 float32', [0, 1, 2, 3]],
  ['dsubsamp a --skip 2 --start 1', { a: row([0, 1, 2, 3, 4]) }, '2x1x1 float32', [1, 4]],
  ['dscale a --factor 100.5', { a: row([3], 'uint8') }, '1x1x1 float32', [301.5]],
  ['dnormal a', { a: image(2, 1, 2, [1, 5, 2, -10], 'float64') }, '2x1x2 float64', [0.5, 0.5, 1, -1]],
  ['dnormal a -t 1 --min 2 --max 4', { a: pair }, '2x1x3 float32', [2, 2, 3, 3, 4, 4]],
  [
    'dnormal a --arithmetic scalar',
    { a: row([1, 2, 2, 8], 'complex128') },
    '2x1x1 complex128',
    [0.5, 0.25, 1, 1],
  ],
  ['dwindow a --window bartlett', { a: pair }, '2x1x3 float32', [0, 0, 2, 5, 0, 0]],
  ['dacorr a --points 2', { a: row([1, 2, 3, 4]) }, '2x1x1 float32', [7.5, 5]],
  ['dacorr a -g 1', { a: row([1, 2]) }, '2x1x1 float32', [2.5, 2]],
  ['dacorr a', { a: turning }, '2x1x1 complex64', [15, 0, 5.5, -1]],
  ['dacorr a --arithmetic scalar', { a: turning }, '2x1x1 complex64', [5, 10, 1.5, 4]],
  ['dxcorr a b', { a: row([1, 2]), b: row([3, 4], 'float64') }, '3x1x1 float64', [2, 5.5, 3]],
  ['dconvo a b', { a: pair, b: row([0, 1]) }, '2x1x3 float32', [3, 6, 1, 4, 2, 5]],
  [
    'dconvo a b --pad-pow2 --method fft',
    { a: row([1, 2, 3]), b: row([0, 1]) },
    '4x1x1 float32',
    [0, 1, 2, 3],
  ],
  ['dconvo a b --mode full', { a: turning, b: row([0, 1], 'complex64') }, '2x1x1 complex64', [-2, 1, -4, 3]],
  [
    'dconvo a b --mode full --arithmetic scalar',
    { a: turning, b: row([0, 1], 'complex64') },
    '2x1x1 complex64',
    [0, 2, 0, 4],
  ],
  ['fft a', { a: row([1, 2, 3, 4], 'int16') }, '4x1x1 complex64', [10, 0, -2, 2, -2, 0, -2, -2]],
  ['fft a --inverse', { a: turning }, '2x1x1 complex64', [2, 3, -1, -1]],
  ['spectrum a --window rectangular --rate 2', { a: row([3, 1]) }, '2x1x1 float32', [0, 1]],
  ['spectrum a --window rectangular --detrend none', { a: row([3, 1]) }, '2x1x1 float32', [8, 2]],
  ['dgsin --points 4 --frequency 1 --rate 4', {}, '4x1x1 float32', [1, 0, -1, 0]],
  ['dgpwl --points 2 --period 2 --signals 2 --max 300 --type byte', {}, '2x1x2 uint8', [255, 255, 0, 0]],
  [
    'dgwindow --points 3 --signals 2 -d band --type complex',
    {},
    '3x1x2 complex64',
    [0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0],
  ],
])('%s', async (line, inputs, shape, values) => {
  expect(summary(await result(line, inputs))).toEqual([shape, values]);
});

test('the vector direction equals the band direction on the turned cube, across blocks', async () => {
  const cases = fc.tuple(
    fc.constantFrom(2, 255, 257, 600),
    fc.constantFrom(2, 7, 200),
    fc.constantFrom('int16', 'complex64'),
    fc.integer(),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([count, length, type, seed]) => {
      const { parts } = sampleLayouts[type];
      const turn = (data, rows, columns) =>
        data.map(
          (_, i) =>
            data[
              ((Math.floor(i / parts) % rows) * columns + Math.floor(i / parts / rows)) * parts + (i % parts)
            ],
        );
      const random = seededRandom(seed);
      const vectors = image(
        count,
        1,
        length,
        Array.from({ length: count * length * parts }, () => Math.floor(99 * random())),
        type,
      );
      const bands = { ...vectors, width: length, bands: count, data: turn(vectors.data, length, count) };
      const [a, b] = [
        await result('dinsert a a --start 1', { a: vectors }),
        await result('dinsert a a --start 1 -d band', { a: bands }),
      ];
      expect(maxDifference(turn(a.data, 2 * length, count), b.data)).toBe(0);
    }),
    { numRuns: 15 },
  );
});

test('moving samples keeps the map and the header; arithmetic drops the map, with a warning', async () => {
  const map = { scheme: 'shared', type: 'uint8', entries: 2, columns: 1, data: Uint8Array.of(5, 6) };
  const a = { ...row([0, 1], 'uint8'), map, comment: 'kept', pixelSize: [2, 3] };
  expect(await result('shift a --by 1', { a })).toMatchObject({ map, comment: 'kept', pixelSize: [2, 3] });
  const { results, warnings } = await command('scale a', { a });
  expect([results.result.map, warnings]).toEqual([undefined, [expect.stringContaining('apply-map')]]);
});

test.each([
  [
    'dconvo a b',
    { a: pair, b: image(3, 1, 2, [1, 2, 3, 4, 5, 6]) },
    /has 2 signals and the second 3; the second needs 2 or 1/,
  ],
  [
    'dacorr a',
    { a: { ...row([1, 2]), locations: { dimensions: 1, data: Float32Array.of(0, 5) } } },
    /explicit locations/,
  ],
  ['dshift a --shifts s', { a: pair, s: row([1]) }, /has 1 number.*each of the 2 signals/],
  ['dshift a --shifts s', { a: pair, s: row([1, 0.5]) }, /0.5 for signal 1/],
  ['dggauss --signals 3 --parameters p', { p: image(2, 1, 2, [0, 4, 1, 6]) }, /--signals is 3.*values for 2/],
  ['dggauss --parameters p', { p: row([0, 4]) }, /needs 2 real values \(mean, variance\)/],
  ['dggauss --parameters p', { p: '0\n-1\n' }, /signal 0: --variance must be/],
  ['dggauss --signals 100000 --points 100000', {}, /over the limit/],
])('%s is refused', async (line, inputs, message) => {
  await expect(command(line, inputs)).rejects.toThrow(message);
});

describe("the manual's parameter files", () => {
  const bands = (rows) => image(2, 1, rows.length, rows.flat());
  const signalsOf = async (line, p) => {
    const { data, width } = await result(`${line} --signals 2 -d band --parameters p`, { p });
    return [data.subarray(0, width), data.subarray(width)];
  };
  const moments = (values) => {
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    return [mean, values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length];
  };

  test.each([
    ['dgexpon', [[1, 6]], [1, 1, Math.sqrt(6), 6]],
    [
      'dggauss',
      [
        [0, 4],
        [1, 6],
      ],
      [0, 1, 4, 6],
    ],
    [
      'dgpoiss',
      [
        [1, 6],
        [3, 4],
      ],
      [3, 3, 24, 24],
    ],
    ['dgrleigh', [[1, 6]], [1.913, 1, 4.686, 6]],
    [
      'dgunif',
      [
        [0, 4],
        [1, 6],
      ],
      [0.5, 1 / 12, 5, 1 / 3],
    ],
  ])('%s', async (name, rows, expected) => {
    const found = (await signalsOf(`${name} --points 100000 --seed 1`, bands(rows))).flatMap(moments);
    expect(
      Math.max(...found.map((value, i) => Math.abs(value - expected[i]) / (expected[i] || 1))),
    ).toBeLessThan(0.03);
  });

  test('dgsin, from VIFF bands and from CSV rows', async () => {
    const rows = [
      [10, 10],
      [6, 3],
      [2, 2],
      [0, 0],
      [0, 7],
    ];
    for (const file of [bands(rows), rows.join('\n')]) {
      const [first, second] = await signalsOf('dgsin --points 9', file);
      expect(
        maxDifference(
          first,
          first.map((_, i) => 6 * Math.cos(0.4 * Math.PI * i)),
        ),
      ).toBeLessThan(1e-6);
      expect(maxDifference(second, [0, 0, 0, 0, 0, 0, 0, 3, 3 * Math.cos(0.4 * Math.PI)])).toBeLessThan(1e-6);
    }
  });

  test('dgsinc and dgpwl', async () => {
    const sincs = await signalsOf(
      'dgsinc --points 256',
      bands([
        [10, 10],
        [6, 3],
        [2, 2],
        [0, 7],
        [0, 0],
      ]),
    );
    expect([sincs[0][128], sincs[1][135], sincs[1][6]]).toEqual([6, 3, 0]);
    const pulses = await signalsOf(
      'dgpwl --points 30',
      bands([
        [10, 10],
        [6, 3],
        [10, 10],
        [2, 2],
        [0, 0],
        [1, 1],
        [13, 13],
        [0, 7],
      ]),
    );
    expect(pulses.map((values) => [...values])).toEqual([
      Array(30).fill(10),
      Array(30).fill(10).fill(0, 0, 7),
    ]);
  });
});

test('a seed repeats, and signals of one set differ', async () => {
  const [first, again] = [
    await result('dggauss --seed 3 --signals 2'),
    await result('dggauss --seed 3 --signals 2'),
  ];
  expect(again).toEqual(first);
  expect(first.data[0]).not.toBe(first.data[1]);
});

test('a spectrum is plotted against frequency, with its peak in place', async () => {
  const tone = (await command('dgsin --frequency 5 --rate 100 -o -')).written['-'];
  const windowed = (await command('dwindow - --window hann -o -', { '-': tone })).written['-'];
  const { text, results } = await command('spectrum - --rate 100 -o psd.svg', { '-': windowed });
  expect(text('psd.svg')).toMatch(/>50<[^]*frequency \(Hz\)/);
  expect(results.result.data.indexOf(Math.max(...results.result.data))).toBe(Math.round((5 * 256) / 100));
});
