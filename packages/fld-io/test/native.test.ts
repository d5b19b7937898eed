import { bounds } from '@fieldloom/core';
import { isFld, readFldSeries } from '@fieldloom/fld-io';
import { seededRandom } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';
import { foreign, header, host, join, native, open, pack, sequence } from './files.js';

const six = [1, 2, 3, 4, 5, 6];
const floats = (values, order) => pack('Float32', values, order);

test.each([
  ['byte', 'Uint8', host],
  ['short', 'Int16', host],
  ['integer', 'Int32', host],
  ['int', 'Int32', host],
  ['float', 'Float32', host],
  ['double', 'Float64', host],
  ['xdr_short', 'Int16', 'big'],
  ['xdr_integer', 'Int32', 'big'],
  ['xdr_int', 'Int32', 'big'],
  ['xdr_float', 'Float32', 'big'],
  ['xdr_real', 'Float32', 'big'],
  ['xdr_double', 'Float64', 'big'],
  ['short_sun', 'Int16', 'big'],
  ...Object.entries({ short: 'Int16', int: 'Int32', float: 'Float32', double: 'Float64' }).flatMap(
    ([name, type]) => [
      [`${name}_le`, type, 'little'],
      [`${name}_be`, type, 'big'],
    ],
  ),
])('data=%s, with 32-bit coordinates in the same order', (data, type, order) => {
  const values = data === 'byte' ? [0, 200, 255] : [-3, 20, 300];
  const field = open(
    native([3], { data, field: 'rectilinear' }, pack(type, values, order), floats([1, 2, 4], order)),
  );
  expect(field).toMatchObject({ values: [values], axes: [[1, 2, 4]], codes: [] });
  expect(field.nodeArrays[0].values).toBeInstanceOf(globalThis[`${type}Array`]);
});

describe('grids', () => {
  test('components of a node are adjacent, and no extents mean 0 to dim - 1', () => {
    expect(open(native([3, 1], { veclen: 2 }, floats(six)))).toMatchObject({
      values: [
        [1, 3, 5],
        [2, 4, 6],
      ],
      names: ['data0', 'data1'],
      grid: { kind: 'uniform', dims: [3, 1], origin: [0, 0], spacing: [1, 1] },
    });
  });

  test('trailing extents come before min_ext and max_ext', () => {
    const keys = { min_ext: '10, 20', max_ext: '14,21.5' };
    expect(open(native([3, 2], keys, floats(six))).grid).toMatchObject({
      origin: [10, 20],
      spacing: [2, 1.5],
    });
    expect(open(native([3, 2], keys, floats([...six, -1, 0, 5, 8]))).grid).toMatchObject({
      origin: [-1, 5],
      spacing: [0.5, 3],
    });
  });

  test('extents that are empty, or have decimal commas, are set aside with a warning', () => {
    const unplaced = { grid: { origin: [0, 0], spacing: [1, 1] }, codes: ['ignored'] };
    expect(open(native([3, 2], {}, floats([...six, 0, 0, 0, 0])))).toMatchObject(unplaced);
    expect(open(native([3, 2], { min_ext: '0 1,5', max_ext: '4 2,5' }, floats(six)))).toMatchObject(unplaced);
  });

  test('a line may list three extents', () => {
    const { grid } = open(native([6], { min_ext: '2 0 0', max_ext: '12 0 0' }, floats(six)));
    expect(grid).toMatchObject({ origin: [2], spacing: [2] });
  });

  test('a uniform slice stays where it lay in its volume', () => {
    const field = open(native([3, 2], { nspace: 3 }, floats([...six, 0, 4, 7, 7, 1, 2])));
    expect(bounds(field).flat()).toEqual([0, 4, 7, 7, 1, 2]);
  });

  test('rectilinear: all x, then all y', () => {
    const file = native([3, 2], { field: 'rectilinear' }, floats([...six, 0, 1, 3, 10, 20]));
    expect(open(file).axes).toEqual([
      [0, 1, 3],
      [10, 20],
    ]);
  });

  test('irregular: x of every node, then y, then z', () => {
    const file = native([2], { field: 'irregular', nspace: 3 }, floats([8, 9, ...six]));
    expect(open(file)).toMatchObject({ grid: { kind: 'structured', dims: [2] }, points: [1, 3, 5, 2, 4, 6] });
  });

  test('veclen=0 is a grid alone', () => {
    const file = native([3], { field: 'irregular', nspace: 2, veclen: 0 }, floats(six));
    expect(open(file)).toMatchObject({ values: [], points: [1, 4, 0, 2, 5, 0, 3, 6, 0] });
  });

  test('coordinates may be doubles where the values are', () => {
    const file = native(
      [3],
      { data: 'double', field: 'rectilinear' },
      pack('Float64', [7, 8, 9, 0.1, 0.2, 0.4]),
    );
    expect(open(file)).toMatchObject({ axes: [[0.1, 0.2, 0.4]], codes: [] });
  });

  test('a fourth dimension becomes steps', () => {
    const series = readFldSeries(native([2, 1, 1, 3], {}, floats(six)));
    expect(series.steps).toHaveLength(3);
    expect([...series.read(2).data.nodeArrays[0].values]).toEqual([5, 6]);
  });
});

describe('line ends around the data', () => {
  test.each(['\n', '\r\n'])('%j', (lineEnd) => {
    expect(open(native([6], {}, floats(six), lineEnd))).toMatchObject({ values: [six], codes: [] });
    expect(open(native([6], {}, lineEnd, floats(six)))).toMatchObject({ values: [six], codes: ['assumed'] });
  });

  test('data may start with a line feed or a form feed', () => {
    for (const first of [10, 12])
      expect(open(native([2], { data: 'byte' }, [first, 7])).values).toEqual([[first, 7]]);
  });
});

describe('byte order that the header leaves open', () => {
  const random = seededRandom(5);
  const inBody = (i) => Math.hypot((i % 64) - 32, ((i >> 6) % 64) - 32) < 20;
  const cases = [
    ['a wave', 'float', 'Float32', sequence(500, (i) => Math.fround(Math.sin(i / 9)))],
    ['a constant', 'float', 'Float32', [1, 1, 1]],
    ['densities', 'double', 'Float64', sequence(300, (i) => 1e18 * Math.exp(-i / 7))],
    ['a few counts', 'integer', 'Int32', [1, 2, 3, 4]],
    ['a mask', 'short', 'Int16', sequence(4096, (i) => Number(inBody(i)))],
    [
      'a padded CT scan',
      'short',
      'Int16',
      sequence(65536, (i) => (inBody(i) ? Math.floor(20 + 60 * random()) : -1024)),
    ],
  ];

  test.each(cases)('%s', (_, data, type, values) => {
    const read = (order) => open(native([values.length], { data }, pack(type, values, order)));
    expect(read(host)).toMatchObject({ values: [values], codes: [] });
    expect(read(foreign)).toMatchObject({ values: [values], codes: ['byte-order'] });
  });

  test('min_val and max_val decide where the values cannot', () => {
    const keys = { data: 'short', min_val: 256, max_val: 512 };
    expect(open(native([2], keys, pack('Int16', [256, 512], foreign))).values).toEqual([[256, 512]]);
  });

  test('the option overrides the guess, and the header', () => {
    for (const data of ['short', 'xdr_short']) {
      const file = native([6], { data }, pack('Int16', six, 'big'));
      expect(open(file, {}, { byteOrder: 'little' })).toMatchObject({
        values: [six.map((n) => 256 * n)],
        codes: [],
      });
    }
  });
});

describe('dialects', () => {
  test('AVS 5', () => {
    const text = `# AVS field file (@(#)write_field.c\t8.1 Stellar 93/05/12)
#
ndim=1\t\t# number of dimensions
dim1=3   \t# size
nspace=1
veclen=2
data=xdr_float   \t# portable
field=uniform\t# (uniform, rectilinear, irregular)
min_ext=0.100000 \t# extent
max_ext=0.500000 \t# extent
label= SO2 O3 
unit= ppm ppb 
min_val=1.000000 2.000000 \t# least
max_val=5.000000 6.000000 \t# most
\f\f`;
    expect(open(join(text, floats([...six, 0.1, 0.5], 'big')))).toMatchObject({
      names: ['SO2', 'O3'],
      units: ['ppm', 'ppb'],
      grid: { origin: [0.1], spacing: [0.2] },
      codes: [],
    });
  });

  test('IAC write_field', () => {
    const text = header([3], { veclen: 2, data: 'int', label: '"wind speed" "cell #"', units: '"m / s" ""' });
    expect(open(join(text.replaceAll('=', ' = '), '\f\f', pack('Int32', six)))).toMatchObject({
      names: ['wind speed', 'cell #'],
      units: ['m / s', undefined],
      codes: [],
    });
  });

  const nki = (keys, first = '# AVS wants to have the first line starting with its name') =>
    header([3], keys).replace('# AVS field file', `${first}\nkv=100\n12 free words\ndim1=99\n`);

  test.each([undefined, '#AVS wants it'])('NKI: free lines, and text after the data (%s)', (first) => {
    const file = join(
      nki({ data: 'xdr_short' }, first),
      '\f\f',
      pack('Int16', [-1000, 0, 7], 'big'),
      floats([1, 2], 'big'),
      'notes',
    );
    expect(isFld(file)).toBe(true);
    expect(open(file)).toMatchObject({
      values: [[-1000, 0, 7]],
      grid: { origin: [1], spacing: [0.5] },
      codes: [],
    });
  });

  test('NKI: the extents of bytes are big-endian too', () => {
    const file = join(nki({ data: 'byte' }), '\f\f', [1, 2, 3], floats([2, 4], 'big'));
    expect(open(file)).toMatchObject({ grid: { origin: [2], spacing: [1] }, codes: [] });
  });

  test('NKI: coordinates in the header', () => {
    const keys = { data: 'byte', field: 'rectilinear', 'coord1[0]': 1.5, 'coord1[1]': 2, 'coord1[2]': 4 };
    expect(open(join(nki(keys), '\f\f', [1, 2, 3])).axes).toEqual([[1.5, 2, 4]]);
  });
});

test('isFld knows a field by its keys, and leaves UCD files that borrow its first line', () => {
  expect(isFld(join(header([2]).replace(' field file', '')))).toBe(true);
  expect(isFld(join('# AVS field file\nndi'))).toBe(true);
  expect(isFld(join('# AVS field file\n1\ndata\nstep1\n8 1\n'))).toBe(false);
  expect(isFld(join('# AVS UCD file\n8 1 0 0 0\n'))).toBe(false);
});
