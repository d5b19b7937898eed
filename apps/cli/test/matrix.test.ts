import { maxDifference } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import { command } from './in-memory.js';

const image = (width, height, values, type = 'float64') => {
  const data =
    (type.endsWith('64') && type !== 'complex64') || type === 'complex128'
      ? Float64Array.from(values)
      : type === 'uint8'
        ? Uint8Array.from(values)
        : Float32Array.from(values);
  return {
    width,
    height,
    bands: values.length / (width * height * (type.startsWith('complex') ? 2 : 1)),
    type,
    data,
  };
};
const a = '1 2\n3 4\n';
/** [[0, -i], [i, 0]] */
const pauli = image(2, 2, [0, 0, 0, -1, 0, 1, 0, 0], 'complex64');

test.each([
  ['mmult a a', { a }, { product: ['2x2x1 float64', [7, 10, 15, 22]] }],
  [
    'mmult a b',
    { a: image(1, 1, [2, 3], 'uint8'), b: image(1, 1, [0, 1], 'complex64') },
    { product: ['1x1x2 complex128', [0, 2, 0, 3]] },
  ],
  ['mtrans a', { a: '1,2,3\n4,5,6\n' }, { result: ['2x3x1 float64', [1, 4, 2, 5, 3, 6]] }],
  ['mtrans a', { a: pauli }, { result: ['2x2x1 complex128', [0, 0, 0, 1, 0, -1, 0, 0]] }],
  ['mtrans a --conjugate', { a: pauli }, { result: ['2x2x1 complex128', [...pauli.data]] }],
  ['minvert a', { a }, { inverse: ['2x2x1 float64', [-2, 1, 1.5, -0.5]] }],
  ['minvert a', { a: pauli }, { inverse: ['2x2x1 complex128', [...pauli.data]] }],
  ['mlse a b', { a, b: image(2, 1, [5, 11]) }, { x: ['1x2x1 float64', [1, 2]] }],
  ['mlse a b', { a: '1\n1\n', b: '1\n3\n' }, { x: ['1x1x1 float64', [2]] }],
  ['mlse a b', { a: pauli, b: '1\n0\n' }, { x: ['1x2x1 complex128', [0, 0, 0, 1]] }],
  [
    'mlud a',
    { a },
    {
      l: ['2x2x1 float64', [1, 0, 1 / 3, 1]],
      u: ['2x2x1 float64', [3, 4, 0, 2 / 3]],
      p: ['2x2x1 float64', [0, 1, 1, 0]],
    },
  ],
  ['mlud a', { a: pauli }, { u: ['2x2x1 complex128', [0, 1, 0, 0, 0, 0, 0, -1]] }],
  ['msvd a', { a: '0 2 0\n3 0 0\n' }, { s: ['3x2x1 float64', [3, 0, 0, 0, 2, 0]] }],
  ['msvd a --economy', { a: '0 2 0\n3 0 0\n' }, { s: ['2x2x1 float64', [3, 0, 0, 2]] }],
  ['msvd a', { a: pauli }, { s: ['2x2x1 float64', [1, 0, 0, 1]] }],
  [
    'meigen a',
    { a: '2 0\n0 1\n' },
    { values: ['2x2x1 float64', [1, 0, 0, 2]], vectors: ['2x2x1 float64', [0, 1, 1, 0]] },
  ],
  ['meigen a -o v.npy', { a: pauli }, { values: ['2x2x1 float64', [-1, 0, 0, 1]] }],
  [
    'meigen a',
    { a: image(2, 2, [1, 0, 0, 2, 0, 1, -1, 0]) },
    { values: ['2x2x2 complex128', [1, 0, 0, 0, 0, 0, 2, 0, 0, -1, 0, 0, 0, 0, 0, 1]] },
  ],
  [
    'meigen a --arithmetic scalar',
    { a: image(2, 2, [2, 0, 0, 5, 0, 5, 1, 0], 'complex128') },
    { values: ['2x2x1 complex128', [1, -5, 0, 0, 0, 0, 2, 5]] },
  ],
  ['mcovar a', { a: image(2, 1, [1, 3, 8, 2], 'uint8') }, { result: ['2x2x1 float32', [1, -3, -3, 9]] }],
  ['mcovar a --variables columns', { a: '1 8\n3 2\n' }, { result: ['2x2x1 float64', [1, -3, -3, 9]] }],
  [
    'mcovar a',
    { a: image(2, 1, [1, 0, -1, 0, 0, 1, 0, -1], 'complex64') },
    { result: ['2x2x1 complex64', [1, 0, 0, -1, 0, 1, 1, 0]] },
  ],
  [
    'mlde a --forcing b --initial c --t0 1 --tf 2.5 --step 1',
    { a: image(1, 1, [0]), b: image(1, 1, [2]), c: image(1, 1, [10]) },
    { solution: ['2x3x1 float64', [1, 10, 2, 12, 2.5, 13]] },
  ],
  [
    `mlde a --initial c --tf ${Math.PI} --step 4`,
    { a: image(1, 1, [0, 1], 'complex64'), c: image(1, 1, [1]) },
    { solution: ['2x2x1 complex128', [0, 0, 1, 0, Math.PI, 0, -1, 0]] },
  ],
])('%s', async (line, inputs, expected) => {
  const { results } = await command(line, inputs);
  for (const [port, [shape, values]] of Object.entries(expected)) {
    const { width, height, bands, type, data } = results[port];
    expect(`${width}x${height}x${bands} ${type}`).toBe(shape);
    expect(maxDifference(data, values)).toBeLessThan(1e-14);
  }
});

test('minfo gives a list of figures, and text', async () => {
  const { figures } = (await command('minfo a', { a: '3 0\n-4 0\n0 2\n' })).results;
  const near = (value) => expect.closeTo(value, 12);
  expect(figures.figures).toEqual([
    {
      rows: 3,
      columns: 2,
      condition: near(2.5),
      determinant: null,
      norm2: near(5),
      norm1: 7,
      euclideanNorm: near(5),
      frobeniusNorm: near(Math.sqrt(29)),
      rank: 2,
    },
  ]);
  expect((await command('minfo a -o -', { a: pauli })).text('-')).toMatch(
    /band 0: 2 x 2[^]*determinant +-1 \+ 0i/,
  );
});

test('complex results pass through CSV, and a solution is plotted against time', async () => {
  const { written } = await command('minvert a -o b.csv', { a: pauli });
  expect(maxDifference((await command('minvert b.csv', written)).results.inverse.data, pauli.data)).toBe(0);
  expect((await command('mlde a --initial c -o s.svg', { a, c: '1\n0\n' })).text('s.svg')).toMatch(
    />time<[^]*>state 1</,
  );
});

test.each([
  ['minvert a', { a: image(2, 2, [1, 0, 0, 1, 1, 2, 2, 4]) }, /^a: band 1: .*singular/],
  ['meigen a', { a: image(1, 1, [1, 2, NaN]) }, /band 2: .*NaN at row 0, column 0/],
  ['meigen a', { a: '1 2 3\n4 5 6\n' }, /band 0: .*2 x 3.*square/],
  ['mmult a a', { a: '1 2 3\n4 5 6\n' }, /band 0: .*2 x 3/],
  ['mmult a b', { a: image(1, 1, [1, 2]), b: image(1, 1, [1, 2, 3]) }, /2 and 3 bands/],
  ['meigen a --arithmetic scalar', { a: pauli }, /imaginary part has complex eigenvalues/],
])('%s is refused', async (line, inputs, message) => {
  await expect(command(line, inputs)).rejects.toThrow(message);
});

test('an ill-conditioned band is named in a warning', async () => {
  const { warnings } = await command('minvert a', { a: image(2, 2, [1, 0, 0, 1, 1, 1, 1, 1 + 1e-13]) });
  expect(warnings).toEqual([expect.stringMatching(/^Band 1: .*condition/)]);
});
