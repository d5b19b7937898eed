import { readFldSeries } from '@fieldloom/fld-io';
import { expect, test } from 'vitest';
import { header, join, open, pack, record, supplying } from './files.js';

/** Every step, read from last to first, as the order must not matter. */
function readAll(text, files = {}) {
  const series = readFldSeries(join(text), { readFile: supplying(files) });
  const fields = series.steps.map((_, i) => series.read(series.steps.length - 1 - i).data).reverse();
  return { steps: series.steps, fields, values: fields.map(({ nodeArrays }) => [...nodeArrays[0].values]) };
}

const pairs = [
  [1, 2],
  [3, 4],
  [5, 6],
];
const loop = (keys, ...lines) => header([2], { nstep: 3, ...keys }, 'DO', ...lines, 'EOT', 'ENDDO');

test('a step lists only what changes, and captions need not be numbers', () => {
  const text = header(
    [2],
    { nstep: 3, field: 'rectilinear' },
    ...[
      'time value = "step0time0"',
      'coord 1 file=c filetype=ascii',
      'variable 1 file=a filetype=ascii',
      'EOT',
    ],
    ...['time value=0.5', 'variable 1 file=b filetype=ascii', 'EOT'],
    ...['time value = t = 1 s', 'coord 1 file=c filetype=ascii skip=1', 'EOT'],
  );
  const files = { a: '1 2', b: '3 4', c: '0 1\n5 6' };
  const { steps, values, fields } = readAll(text, files);
  expect(steps).toEqual([{ caption: 'step0time0' }, { caption: '0.5', time: 0.5 }, { caption: 't = 1 s' }]);
  expect(values).toEqual([
    [1, 2],
    [3, 4],
    [3, 4],
  ]);
  expect(fields.map(({ grid }) => grid.axes[0][0])).toEqual([0, 0, 5]);
  expect(open(text, files, { step: 1 }).values).toEqual([[3, 4]]);
  expect(() => open(text, files, { step: 3 })).toThrow(/no step 3.*3 steps/);
});

test('KAPSEL: extents in every step, one to a line, and a run that stopped early', () => {
  const step = (n) => [
    `time value = "step${n}time${n}"`,
    ...[0, 1].map((axis) => `coord ${axis + 1} file = avs/x.cod filetype = ascii skip = ${2 * axis}`),
    `variable 1 file = avs/x_${n}.dat filetype = binary skip = 0`,
    'EOT',
  ];
  const files = { 'avs/x.cod': '0\n8\n1\n1\n', 'avs/x_1.dat': pack('Float32', [3, 4]) };
  expect(open(header([2, 1], { nstep: 5 }, ...step(0), ...step(1)), files, { step: 1 })).toMatchObject({
    values: [[3, 4]],
    grid: { origin: [0, 1], spacing: [8, 1] },
    codes: ['inconsistent'],
  });
});

test.each([
  ['ascii skip=1', 'a\n1 2\nb\n3 4\nc\n5 6\n'],
  ['ascii', '1 2 3\n4 5 6'],
  ['ascii offset=1 stride=3', '0 1 0\n0 2 0\n0 3 0\n0 4 0\n0 5 0\n0 6 0\n'],
  ['binary skip=1', join(...pairs.flatMap((pair) => ['x', pack('Float32', pair)]))],
  ['unformatted', join(...pairs.map((pair) => record(pack('Float32', [...pair, 99]))))],
  [
    'unformatted skip=12',
    join(...pairs.flatMap((pair) => [record(pack('Int32', [7])), record(pack('Float32', pair))])),
  ],
])('close=0 goes on where the last read stopped: %s', (rest, d) => {
  expect(readAll(loop({}, `variable 1 file=d filetype=${rest} close=0`), { d }).values).toEqual(pairs);
});

test('close=1 starts from the top', () => {
  expect(readAll(loop({}, 'variable 1 file=d filetype=ascii close=1'), { d: '1 2 3 4' }).values).toEqual([
    [1, 2],
    [1, 2],
    [1, 2],
  ]);
});

test('coordinates just before DO serve every step', () => {
  const text = loop({ field: 'rectilinear' }, 'variable 1 file=d filetype=ascii close=0');
  const { values, fields } = readAll(text.replace('DO', 'coord 1 file=c filetype=ascii\nDO'), {
    c: '7 9',
    d: '1 2 3 4 5 6',
  });
  expect(values).toEqual(pairs);
  expect([...fields[2].grid.axes[0]]).toEqual([7, 9]);
});

test('PBVR: no file names, captions among the data, and data on the ENDDO line', () => {
  const group = (timeSkip, skip) => [
    `time filetype=ascii skip=${timeSkip} close=0`,
    `variable 1 filetype=ascii skip=${skip} offset=0 stride=2 close=0`,
    `coord    1 filetype=ascii skip=${skip} offset=1 stride=2 close=0`,
    'EOT',
  ];
  const data = ['ENDDOdata X', '10', '1 0.5', '2 1', '20', '3 0.5', '4 2', '30', '5 0.5', '6 3'];
  const { steps, values, fields } = readAll(
    header([2], { nstep: 3, field: 'irregular' }, ...group(1, 2), 'DO', ...group(2, 1), ...data),
  );
  expect(steps.map(({ time }) => time)).toEqual([10, 20, 30]);
  expect(values).toEqual(pairs);
  expect(fields.map(({ grid }) => grid.points[3])).toEqual([1, 2, 3]);
});
