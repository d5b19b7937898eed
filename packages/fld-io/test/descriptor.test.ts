import { describe, expect, test } from 'vitest';
import { foreign, header, host, join, open, pack, record, sequence } from './files.js';

const variable = (n, rest, type = 'ascii') => `variable ${n} file=d filetype=${type} ${rest}`;
const coord = (n, rest, type = 'ascii') => `coord ${n} file=d filetype=${type} ${rest}`;
const floats = (values, order) => pack('Float32', values, order);

describe('ASCII data', () => {
  test('skip counts lines; offset and stride count items, whatever the line ends', () => {
    const text = header(
      [3],
      { veclen: 2 },
      variable(2, 'skip=2 offset=2 stride=3'),
      variable(1, 'skip=2 offset=1 stride=3'),
    );
    expect(open(text, { d: 'title\n\na 1\n2 b\t3, 4 c\n5\n6' })).toMatchObject({
      values: [
        [1, 3, 5],
        [2, 4, 6],
      ],
      codes: [],
    });
  });

  test('a table gives values and irregular coordinates', () => {
    const lines = [coord(1, 'stride=3'), coord(2, 'offset=1 stride=3'), variable(1, 'offset=2 stride=3')];
    const field = open(header([2], { nspace: 2, field: 'irregular', data: 'double' }, ...lines), {
      d: '0.1 0.2 1.5D+01\n0.3-0.4 0.25-100\n',
    });
    expect(field).toMatchObject({ values: [[15, 0.25e-100]], points: [0.1, 0.2, 0, 0.3, -0.4, 0] });
  });

  test('lines may interleave', () => {
    const text = header([2], { veclen: 2 }, variable(1, 'stride=2'), variable(2, 'skip=1 stride=2'));
    expect(open(text, { d: '1\n2\n3\n4\n' })).toMatchObject({
      values: [
        [1, 3],
        [2, 4],
      ],
      codes: [],
    });
  });

  test.each(['1.5;2\n-3;4\n', '1.5,2\n-3,4\n'])('a spreadsheet saved as %j', (d) => {
    expect(open(header([4], {}, variable(1, '')), { d }).values).toEqual([[1.5, 2, -3, 4]]);
  });

  test('values that the declared type cannot hold are kept, with a warning', () => {
    const read = (data, d) => open(header([2], { data }, variable(1, '')), { d });
    expect(read('byte', '1 300')).toMatchObject({ values: [[1, 300]], codes: ['inconsistent'] });
    expect(read('float', '1 1e60')).toMatchObject({ values: [[1, 1e60]], codes: ['inconsistent'] });
    expect(read('float', 'NaN -inf')).toMatchObject({ values: [[NaN, -Infinity]], codes: [] });
  });

  test('numbers left over get a warning', () => {
    expect(open(header([2], {}, variable(1, '')), { d: '1 2 3 4' }).warnings[0].message).toMatch(
      /^d has 2 more items/,
    );
  });

  const sound = header([2], { label: 'température' }, '# é', variable(1, 'skip=1'));
  test.each([
    ['CR LF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian and unmarked', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['tabs', (text) => text.replaceAll(' ', '\t').replaceAll('=', '\t=\t')],
    ['capitals', (text) => text.replace(/\w+=|variable|ascii|float|uniform/g, (word) => word.toUpperCase())],
    ['no last line end', (text) => text.trimEnd()],
    ['a DOS end mark', (text) => `${text}\x1a`],
  ])('header and data read the same with %s', (_, save) => {
    expect(open(save(sound), { d: save('title é\n1.5 2\n') })).toMatchObject({
      names: ['température'],
      values: [[1.5, 2]],
      codes: [],
    });
  });

  test('a label in another code page gets a warning', () => {
    const shiftJis = Buffer.from(sound.replace('température', '\x89\xb7\x93\x78'), 'latin1');
    expect(open(shiftJis, { d: '\n1 2' }).codes).toEqual(['assumed']);
  });
});

describe('binary data', () => {
  test('skip counts bytes, and stride values', () => {
    const text = header(
      [2],
      { veclen: 2, data: 'short' },
      variable(1, 'skip=3 stride=2', 'binary'),
      variable(2, 'skip=5 stride=2', 'binary'),
    );
    expect(open(text, { d: join('abc', pack('Int16', [1, 2, 3, 4])) })).toMatchObject({
      values: [
        [1, 3],
        [2, 4],
      ],
      codes: [],
    });
  });

  test('offset is ignored, with a warning', () => {
    const text = header([2], {}, variable(1, 'offset=4', 'binary'));
    expect(open(text, { d: floats([1, 2]) })).toMatchObject({ values: [[1, 2]], codes: ['ignored'] });
  });

  test('variable lines come before form feeds', () => {
    const text = header([2], { data: 'byte' }, variable(1, '', 'binary'), '\f\f');
    expect(open(text, { d: [8, 9] })).toMatchObject({ values: [[8, 9]], codes: [] });
  });

  test.each([
    ['Float32', 0],
    ['Float64', 0],
    ['Float32', 8],
    ['Float64', 8],
    ['Float64', 1],
  ])('coordinates of doubles are %s, with %i bytes between arrays', (type, gap) => {
    const parts = [pack(type, [1, 2, 4]), pack(type, [5, 6]), pack('Float64', sequence(6))].map((part) =>
      join(part, Buffer.alloc(gap)),
    );
    const [x, y] = parts.map((part) => part.length);
    const lines = [
      coord(1, '', 'binary'),
      coord(2, `skip=${x}`, 'binary'),
      variable(1, `skip=${x + y}`, 'binary'),
    ];
    const field = open(header([3, 2], { data: 'double', field: 'rectilinear' }, ...lines), {
      d: join(...parts),
    });
    expect(field).toMatchObject({
      axes: [
        [1, 2, 4],
        [5, 6],
      ],
      values: [sequence(6)],
    });
  });

  test.each([
    ['Float32', 4],
    ['Float64', 8],
  ])('interleaved coordinates of doubles are %s', (type, size) => {
    const lines = [coord(1, 'stride=2', 'binary'), coord(2, `skip=${size} stride=2`, 'binary')];
    const text = header([2], { data: 'double', field: 'irregular', nspace: 2, veclen: 0 }, ...lines);
    expect(open(text, { d: pack(type, [1, 2, 3, 4]) }).points).toEqual([1, 2, 0, 3, 4, 0]);
  });
});

describe('Fortran unformatted data', () => {
  const read = (size, skips, d, rest = '') =>
    open(
      header(
        [size],
        { veclen: skips.length },
        ...skips.map((skip, i) => variable(i + 1, `skip=${skip} ${rest}`, 'unformatted')),
      ),
      { d },
    );
  const arrays = sequence(4, (n) => sequence(4, (i) => 10 * n + i));

  test.each([
    [host, 4],
    [foreign, 4],
    [host, 8],
    [foreign, 8],
  ])('%s-endian, with length words of %i bytes', (order, marker) => {
    expect(read(2, [0, 4], record(floats([1, 2, 3, 4], order), order, marker), 'stride=2')).toMatchObject({
      values: [
        [1, 3],
        [2, 4],
      ],
      codes: order === host ? [] : ['byte-order'],
    });
  });

  test.each([
    ['the length words of earlier records', [0, 24, 48, 72]],
    ['no length words', [0, 16, 32, 48]],
    ['every length word', [4, 28, 52, 76]],
  ])('a record per array, with skip counting %s', (_, skips) => {
    expect(read(4, skips, join(...arrays.map((values) => record(floats(values)))))).toMatchObject({
      values: arrays,
      codes: [],
    });
  });

  test('a record per value', () => {
    const d = join(...sequence(8, (i) => record(floats([i]))));
    expect(read(2, [0, 4, 8, 12], d, 'stride=4').values).toEqual([
      [0, 4],
      [1, 5],
      [2, 6],
      [3, 7],
    ]);
  });

  test('a record per row', () => {
    const d = join(...sequence(6, (row) => record(floats(sequence(4, (i) => 4 * row + i)))));
    expect(read(12, [0, 48], d).values).toEqual([sequence(12), sequence(12, (i) => 12 + i)]);
  });

  test('a count ahead of the values, in their record or in its own', () => {
    const count = pack('Int32', [2]);
    expect(read(2, [4], record(join(count, floats([5, 6])))).values).toEqual([[5, 6]]);
    for (const skip of [4, 12])
      expect(read(2, [skip], join(record(count), record(floats([5, 6])))).values).toEqual([[5, 6]]);
  });

  test('a record twice as long as declared gets a warning', () => {
    expect(read(2, [0], record(pack('Float64', [1, 2]))).codes).toContain('ignored');
  });
});

describe('AutoGrid', () => {
  const grid = (labels, numbers, veclen) =>
    header(
      [2, 1, 2],
      { veclen },
      '#SPACING 0.375',
      ...[0, 1, 2].map((axis) => `coord ${axis + 1} file=r.maps.xyz filetype=ascii offset=${2 * axis}`),
      ...labels.map((label) => `label=${label}\t# component label for variable 1`),
      ...labels.map(
        (label, i) => `variable ${numbers[i]} file=my r.${label.slice(0, 2)}.map filetype=ascii skip=6`,
      ),
    );
  const map = (value) =>
    `GRID_PARAMETER_FILE r.gpf\nA\nB\nSPACING 0.375\nNELEMENTS 1 0 1\nCENTER 0 0 0\n${`${value}\n`.repeat(4)}`;
  const files = {
    'r.maps.xyz': '1.000 1.375\n2 2\n-3.375 -3\n',
    'my r.CL.map': map(1),
    'my r.Cl.map': map(2),
    'my r.Fl.map': map(3),
  };

  test('extents from one file, and maps whose names differ only in case', () => {
    expect(open(grid(['CL-affinity', 'Cl-affinity'], [1, 2], 2), files)).toMatchObject({
      grid: { origin: [1, 2, -3.375], spacing: [0.375, 1, 0.375] },
      names: ['CL-affinity', 'Cl-affinity'],
      values: [
        [1, 1, 1, 1],
        [2, 2, 2, 2],
      ],
      codes: [],
    });
  });

  test.each([
    [1, 1],
    [2, 1],
    [2, 2],
  ])('a floating grid numbered %i with veclen=%i', (number, veclen) => {
    expect(open(grid(['Cl-affinity', 'Floating_Grid'], [1, number], veclen), files)).toMatchObject({
      values: [
        [2, 2, 2, 2],
        [3, 3, 3, 3],
      ],
      codes: [],
    });
  });
});

describe('nextnano', () => {
  const start =
    '# AVS/Express field file\n#\nndim = 2\ndim1 = 3\ndim2 = 2\nnspace = 2\nveclen = 2\ndata = double\nfield = rectilinear\n';
  const sources = (type, skips, file = 'self.fld') =>
    ['variable 1', 'variable 2', 'coord 1', 'coord 2']
      .map((item, i) => `${item} file=${file} filetype=${type} skip=${skips[i]} offset=0 stride=1\n`)
      .join('');
  const labels = 'label = Gamma[eV]\nlabel = n[1e18 cm^-3]\n\n';
  const plusPlus = `${start}${labels}${sources('ascii', [24, 30, 17, 21])}\n-1\n0\n2.5\n\n7\n8\n\n${sequence(12).join('\n')}\n`;
  const three = `${start}label  =  Gamma[eV]  n[1e18 cm^-3]
 
variable   1  file = self.fld  filetype = ascii  skip =  24  offset =  0  stride =  2
variable   2  file = self.fld  filetype = ascii  skip =  24  offset =  1  stride =  2
 
coord      1  file = self.fld  filetype = ascii  skip =  17  offset =  0  stride =  1
coord      2  file = self.fld  filetype = ascii  skip =  21  offset =  0  stride =  1
 
 -0.1E+001\n  0.0E+000\n  0.25E+001\n\n  0.7E+001\n  0.8E+001\n\n${sequence(6, (i) => `  ${i}.0E+000  ${i + 6}.0E+000\n`).join('')}`;
  const expected = {
    names: ['Gamma', 'n'],
    units: ['eV', '1e18 cm^-3'],
    axes: [
      [-1, 0, 2.5],
      [7, 8],
    ],
    values: [sequence(6), sequence(6, (i) => i + 6)],
    codes: [],
  };

  describe.each([
    ['nextnano++', plusPlus],
    ['nextnano3', three],
  ])('%s in one file', (_, text) => {
    test('reads itself, whatever has taken its old name', () => {
      expect(open(text, { 'self.fld': 'other' })).toMatchObject(expected);
      expect(open(Buffer.from(`\ufeff${text}`, 'utf16le'))).toMatchObject(expected);
    });

    test.each([
      ['comments added', text.replace('#\n', '#\n# a\n# b\n# c\n')],
      ['a comment dropped', text.replace('#\n', '')],
      ['blank lines dropped', text.replace(/\n ?\n/g, '\n')],
      [
        'blank lines added',
        text.replace(/(8|0.8E\+001)\n\n/, '$1\n\n\n\n\n').replace(/(2.5|0.25E\+001)\n/, '$1\n\n\n'),
      ],
      ['double spacing', text.replaceAll('\n', '\n\n')],
    ])('with %s, it is read in turn, with a warning', (_, edited) => {
      expect(open(edited)).toMatchObject({ ...expected, codes: ['assumed'] });
    });

    test('cut short, it is refused', () => {
      expect(() => open(text.replace(/.*\n$/, ''))).toThrow(/cut short/);
    });
  });

  test('binary in one file', () => {
    const text = `${start}${labels}${sources('binary', [552, 600, 512, 536])}`.padEnd(512, '\n');
    expect(open(join(text, pack('Float64', [-1, 0, 2.5, 7, 8, ...sequence(12)])))).toMatchObject(expected);
  });

  test('nextnano.MSB: binary doubles, and one label with blanks', () => {
    const keys = { data: 'double', field: 'rectilinear', label: 'Density of States (Source) [1/eV/nm]' };
    const text = header([2], keys, variable(1, '', 'binary'), 'coord 1 file=c filetype=ascii');
    expect(open(text, { d: pack('Float64', [0.1, 0.2], 'little'), c: '0.5\n1.5\n' })).toMatchObject({
      names: ['Density of States (Source)'],
      units: ['1/eV/nm'],
      values: [[0.1, 0.2]],
    });
  });
});

test('a hand-written header', () => {
  const text =
    '# AVS\n\nndim = 1\ndim1 = 2\nnspace = 1\nveclen = 2\ndata = float\nfield = uniform\nlabel = a, a\ncolour = red\n';
  const lines =
    'variable 1 file = "C:\\my data\\d" filetype = ASCII\nvariable 2 file = ./e filetype = ASCII # last\n';
  const field = open(text + lines, { 'C:\\my data\\d': '1 2', './e': '3 4' });
  expect(field).toMatchObject({
    names: ['a', 'a_2'],
    values: [
      [1, 2],
      [3, 4],
    ],
  });
  expect(field.warnings[0].message).toMatch(/Line 10 .*colour = red/);
});
