import { isCsv, readCsv } from '@fieldloom/interop/csv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { casesIn, expectRefusal, expectSafeUnderMutation, fixture, latin1 } from './helpers.js';

const bytesOf = (text) => (typeof text === 'string' ? new TextEncoder().encode(text) : text);
function read(text, options) {
  const { data, warnings } = readCsv(bytesOf(text), options);
  const width = data.values.length / data.rows;
  const cells = Array.from({ length: data.rows }, (_, row) => [
    ...data.values.subarray(row * width, (row + 1) * width),
  ]);
  return { ...data, cells, said: warnings.map(({ message }) => message).join(' ') };
}
const usual = [
  [1.5, -2],
  [3, 4000.25],
];
const cases = casesIn(fixture('csv'));

it.each(cases)('reads $name as Python wrote it', ({ name, bytes, expected }) => {
  const table = read(bytes);
  expect([table.rows, table.columns, table.names ?? null, table.said]).toEqual([
    ...expected.shape,
    expected.names,
    '',
  ]);
  expect([...table.values]).toEqual(expected.values.map(Number));
  expect(table.complex ?? false).toBe(name.startsWith('complex'));
  expect(isCsv(bytes)).toBe(true);
});

describe('reads without a warning', () => {
  it.each([
    '1.5,-2\r3,4000.25',
    '1,5;-2\r\n3;4.000,25\r\n\x1a',
    '1,5\t-2\n3\t4 000,25\n',
    '  1.5   -2\n\n 3\t4000.25 \n',
    '1,5 -2,0\n3,0 4000,25\n',
    '1.5, -2,\n3, "4,000.25"\n',
    '"1,5","-2"\n"3","4000,25"\n',
    "1.5;−2;\n3;4'000.25;\n",
    'sep=|\n0.15D+01|-2\n+3|4.00025e3\n',
    '1.5,\t-2\n# a "remark\n3,\t4000.25\n',
  ])('%j', (text) => expect(read(text)).toMatchObject({ cells: usual, said: '' }));

  it.each([
    'a,b\n1.5,-2\n3,4000.25',
    'Title,\n\nOperator,Ann\na,b\ns,mV\n1.5,-2\n3,4000.25',
    'Results; first, and last\na;b;\n[s];[V];\n1,5;-2;\n3;4000,25;',
    '% made today\n% a b\n1.5 -2\n3 4000.25',
  ])('the header of %j', (text) =>
    expect(read(text)).toMatchObject({ cells: usual, names: ['a', 'b'], said: '' }),
  );

  it('Latin-1', () => expect(read(latin1('µ;°C\n1;2')).names).toEqual(['µ', '°C']));
  it('whole numbers as columns', () =>
    expect(read('1,2\n3,4')).toMatchObject({
      cells: [
        [1, 2],
        [3, 4],
      ],
      said: '',
    }));
  it('missing values', () =>
    expect(read('#N/A,1,\nNA,,2\n#DIV/0!,-,null').cells).toEqual([
      [NaN, 1, NaN],
      [NaN, NaN, 2],
      [NaN, NaN, NaN],
    ]));
  it('complex cells', () =>
    expect(read('3,1-2i\n(1+-2j),1e-3j')).toMatchObject({
      complex: true,
      cells: [
        [3, 0, 1, -2],
        [1, -2, 0, 0.001],
      ],
    }));
  it('a decimal comma that first shows after many rows', () =>
    expect(read(`${'1;2\n'.repeat(3000)}1,5;2`).cells[3000]).toEqual([1.5, 2]));
});

it.each([
  ['day,a,b\n2024-01-01,1.5,-2\n2024-01-02,3,4000.25', usual, /column 0 \("day"\)/],
  ['Ann;1,5;12:00;-2\nBo;3;12:01;4000,25', usual, /"Ann".*"12:00"/],
  ['Rate,50\nPoints,2\nGain,3\na,b\n1.5,-2\n3,4000.25', usual, /3 lines above.*Rate,50/],
  ['1.5,-2\n3,4000.25\nTotal,7\nEnd of data', usual, /footer of 2 lines.*line 3/],
  [',1.5,-2\n,3,4000.25', usual, /1 empty column/],
  ['1.5,-2\n#5,6\n3,4000.25', usual, /Comments.*line 2/],
  [
    '1.5,2\n,\n3,4',
    [
      [1.5, 2],
      [NaN, NaN],
      [3, 4],
    ],
    /NaN \(line 2/,
  ],
  ['a,b\n,\n1.5,-2\n3,4000.25', usual, /before or after the table.*line 2/],
  ['day,a\n2024-01-01,\n2024-01-02,2\nTotal,2', [[NaN], [2]], /footer.*line 4/],
  ['who,a\nAnn,\nBo,２', [[NaN], [2]], /"who"/],
  ['1\n\n2', [[1], [2]], /Blank lines.*line 2/],
  [
    '1,234\n5,678',
    [
      [1, 234],
      [5, 678],
    ],
    /two columns.*--decimal comma.*thousands/,
  ],
  ['1,05\n2,5\n3', [[1.05], [2.5], [3]], /one number.*--delimiter comma/],
  ['Wert\n1,5\n2,5', [[1.5], [2.5]], /one number/],
  ['1,234;5,678', [[1.234, 5.678]], /--decimal point/],
  ['1.234;2,5', [[1234, 2.5]], /thousands/],
  ['nm,400,500\n1,2,3', [[1, 2, 3]], /taken as the header/],
  [',0,1\n0,5,6', [[0, 5, 6]], /taken as the header/],
])('warns of %j', (text, cells, message) =>
  expect(read(text)).toMatchObject({ cells, said: expect.stringMatching(message) }),
);

it.each([
  ['1,2\n3,oops\n5,6', /line 2.*column 1.*"oops"/],
  ['1,2\n3,4\n5,oops', /line 3.*"oops"/],
  ['1,2\n3,4\noops,6', /line 3.*"oops"/],
  ['1,oops\n3,4\n5,6', /line 1.*"oops"/],
  ['a,b\nabout 1.5,2\n3,4', /line 2.*"about 1.5"/],
  ['1\n2\noops\n4', /line 3.*"oops"/],
  ['1,2,3\n4,5,6\n7,8', /line 3.*2 cells.*3 columns/],
  ['1,2\n3,4,5', /line 2.*3 cells/],
  ['a,b\n1,2\na,b\n3,4\n5,6', /line 3/],
  ['2\n1 2\n3 4', /line 1.*--skip-rows/],
  ['1,5;2\n2.5;3', /line 2.*decimal mark/],
  ['1,234\t5\n6,789\t1', /line 1.*decimal comma or a thousands/],
  ['1,034\n5,678', /two columns, or one.*--decimal comma/],
  ['a,b\n', /no column of numbers/],
  ['1,2\n\0\x01x', /binary/],
])('refuses %j', (text, message) => expectRefusal(() => read(text), 'bad-file', message));

it('follows its options', () => {
  expect(read('1,234', { delimiter: 'comma' })).toMatchObject({ cells: [[1, 234]], said: '' });
  expect(read('1,234', { decimal: 'comma' })).toMatchObject({ cells: [[1.234]], said: '' });
  expect(read('1,234', { delimiter: 'semicolon', decimal: 'point' }).cells).toEqual([[1234]]);
  expect(read('2\n\n1 2\n3 4', { skipRows: 3 }).cells).toEqual([[3, 4]]);
  expect(read('a,b,c\n1,x,3', { columns: ['C', 0] })).toMatchObject({ cells: [[3, 1]], names: ['c', 'a'] });
  expectRefusal(() => read('a,b\n1,2', { columns: [2] }), 'bad-input', /no column "2".*"a", "b"/);
  expectRefusal(() => read('1', { decimal: 'dot' }), 'bad-option', /point, comma/);
  expectRefusal(() => read('1\n2\n3', { limits: { maxBytes: 16 } }), 'limit-exceeded', /the table/);
});

it.each([
  `99 0 0 0 0\n${'1 0.0 0.0 0.0\n'.repeat(99)}`,
  '# AVS field file\nndim = 1\ndim1 = 2\n\f\f1 2\n3 4',
  'water\nO 0 0 0\nH 1 0 0\nH 0 1 0',
  '01 1\nLevel, m\n' + '1 0.2\n'.repeat(99),
  'Some prose, from 1999.\nAnd more.',
  '{\n"a": 1,\n"b": 2\n}',
  '',
])('does not claim other text: %#', (text) => expect(isCsv(bytesOf(text))).toBe(false));

it('reads any numbers in any dialect', () => {
  const table = fc.integer({ min: 2, max: 4 }).chain((width) =>
    fc.array(fc.array(fc.double({ noNaN: true }), { minLength: width, maxLength: width }), {
      minLength: 1,
    }),
  );
  const dialect = fc.constantFrom(
    [',', '.'],
    [';', ','],
    [';', '.'],
    ['\t', ','],
    ['\t', '.'],
    ['  ', '.'],
    [' ', ','],
  );
  fc.assert(
    fc.property(table, dialect, fc.constantFrom('\n', '\r', '\r\n'), (rows, [delimiter, mark], end) => {
      const text = rows
        .map((row) => row.map((value) => value.toExponential(17).replace('.', mark)).join(delimiter))
        .join(end);
      expect(read(text).cells).toEqual(rows.map((row) => row.map((value) => value + 0)));
    }),
    { numRuns: 300 },
  );
});

it('reads or refuses damaged files', () => {
  const files = [
    ...cases.map(({ bytes }) => bytes),
    latin1('Title\nday;a\n1.2.2024;"1,5"\n;\n2.2.2024;2\nSum;3,5'),
  ];
  expectSafeUnderMutation(files, (bytes) => (isCsv(bytes), readCsv(bytes)));
});
