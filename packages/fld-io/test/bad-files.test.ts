import { FieldloomError } from '@fieldloom/core';
import { checkField } from '@fieldloom/core/internal';
import { readFldSeries } from '@fieldloom/fld-io';
import { seededRandom, thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import { expandLineFeeds, header, join, native, open, pack, record, sequence, supplying } from './files.js';

const source = (type, rest = '') => `variable 1 file=d filetype=${type} ${rest}`;
const text = header([4], {}, source('ascii'));
const bytes = (...values) => native([values.length], { data: 'byte' }, values);

test.each([
  ['an empty file', '', '', 'bad-file', /no "ndim =" line/],
  ['a cut header', header([2]), '', 'truncated', /no data/],
  ['cut values', native([4], {}, Buffer.alloc(15)), '', 'truncated', /needs 16 bytes, but only 15/],
  [
    'cut coordinates',
    native([2], { field: 'rectilinear' }, Buffer.alloc(12)),
    '',
    'truncated',
    /needs 16 bytes/,
  ],
  ['far too much data', native([100], {}, Buffer.alloc(800, 1)), '', 'bad-file', /implies 408 bytes.*800/],
  ['terabytes', native([1e4, 1e4, 1e4], {}, 'x'), '', 'limit-exceeded', /3.638 TiB/],
  ['terabytes of components', native([1], { veclen: 1e12 }), '', 'bad-file', /veclen must be/],
  [
    'a huge axis with no values',
    native([2e9], { data: 'byte', veclen: 0, field: 'rectilinear' }),
    '',
    'limit-exceeded',
    /coordinates/,
  ],
  [
    'endless steps',
    header([1], { nstep: 1e12 }, 'DO', source('ascii'), 'EOT', 'ENDDO'),
    '',
    'limit-exceeded',
    /steps/,
  ],
  [
    'a gigabyte that is not there',
    header([1e3, 1e3, 250], {}, source('ascii')),
    '1 2',
    'truncated',
    /only 2 are there/,
  ],
  ['a missing data file', text.replace('file=d', 'file=gone'), '', 'missing-file', /line 8: .*"gone"/],
  [
    'the same, with a padded header',
    join(header([2], {}, 'variable 1 file=gone filetype=binary'), [0, 0]),
    '',
    'missing-file',
    /"gone"/,
  ],
  ['cut text', text, '1 2\n3', 'truncated', /^d, line 2: .*needs 4 values, but only 3/],
  ['a word among the numbers', text, '1\n2\nn/a 4', 'bad-file', /^d, line 3: .*"n\/a"/],
  ['decimal commas', text, '0,5 1,5\n2,5 3,5', 'bad-file', /decimal comma/],
  ['decimal commas between semicolons', text, '0,5;1.5\n2,5;3.5', 'bad-file', /decimal comma/],
  [
    'stale skip counts',
    header([2], { veclen: 2 }, source('ascii'), 'variable 2 file=d filetype=ascii skip=1'),
    '1\n2\n3\n4\n5',
    'bad-file',
    /variable 2 starts inside variable 1/,
  ],
  [
    'cut binary data',
    header([4], {}, source('binary', 'skip=2')),
    Buffer.alloc(16),
    'truncated',
    /needs 18 bytes/,
  ],
  [
    'no Fortran records',
    header([2], {}, source('unformatted')),
    pack('Float32', [1, 2]),
    'bad-file',
    /filetype=binary/,
  ],
  [
    'too few records',
    header([4], {}, source('unformatted')),
    record(Buffer.alloc(8)),
    'truncated',
    /needs 16 bytes/,
  ],
  ['one expanded line feed', expandLineFeeds(bytes(1, 10, 3, 4)), '', 'damaged', /text-mode/],
  [
    'as many as extents would take',
    expandLineFeeds(bytes(...sequence(16, (i) => (i % 2 ? 1 : 10)))),
    '',
    'damaged',
    /text-mode/,
  ],
  [
    'a damaged data file',
    header([3], { data: 'byte' }, source('binary')),
    [1, 13, 10, 3],
    'damaged',
    /text-mode/,
  ],
  [
    'damaged records',
    header([3], { data: 'byte' }, source('unformatted')),
    expandLineFeeds(record(join([1, 10, 3]))),
    'damaged',
    /text-mode/,
  ],
  ['NKI compression', native([2], { nki_compression: 2 }), '', 'unsupported', /nki_compression/],
  ['an unknown type', native([2], { data: 'long' }), '', 'unsupported', /"long"/],
  ['an unknown grid', native([2], { field: 'polar' }), '', 'bad-file', /"polar"/],
  ['a size of 0', native([0], {}), '', 'bad-file', /line 3: dim1/],
  ['two sizes', header([2], {}, 'dim1=3'), '', 'bad-file', /"3" here, but "2" on line 3/],
  ['a missing variable', header([2], { veclen: 2 }, source('ascii')), '', 'bad-file', /no "variable 2"/],
  [
    'missing coordinates',
    header([1], { field: 'irregular' }, source('ascii')),
    '1',
    'bad-file',
    /no "coord"/,
  ],
  ['a misspelt key', header([2], {}, source('ascii', 'strid=2')), '', 'bad-file', /"strid"/],
  ['steps with no EOT', header([2], {}, source('ascii'), source('ascii')), '', 'bad-file', /EOT/],
  ['DO with no nstep', header([2], {}, 'DO', source('ascii'), 'EOT', 'ENDDO'), '', 'bad-file', /nstep/],
])('%s', (_, file, d, code, message) => {
  const error = thrown(() => open(file, { d }));
  expect(error.message).toMatch(message);
  expect(error.code).toBe(code);
});

test('options are obeyed and checked', () => {
  expect(open(bytes(1, 2, 3), {}, { limits: { maxBytes: 3 } }).values).toEqual([[1, 2, 3]]);
  expect(thrown(() => open(bytes(1, 2, 3), {}, { limits: { maxBytes: 2 } })).code).toBe('limit-exceeded');
  expect(thrown(() => open(bytes(1), {}, { byteOrder: 'middle' })).code).toBe('bad-option');
});

test('a mutated file gives a sound field or a FieldloomError', () => {
  const random = seededRandom(1);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const words = [
    '0',
    '1',
    '2',
    '3',
    '4',
    '-1',
    '17',
    '1e9',
    '4294967296',
    'nan',
    '',
    '\n',
    '\f\f',
    '"',
    'DO',
    'EOT',
    'ENDDO',
    'binary',
    'unformatted',
    'ascii',
    'irregular',
    'rectilinear',
    'uniform',
    'double',
    'byte',
    'coord',
    'variable',
    'time',
    '\0',
    '\xff',
  ];
  const mutate = (file) => {
    const parts = join(file).toString('latin1').split(/\b/);
    for (let n = pick([0, 1, 1, 2, 3]); n > 0; n--) {
      const at = Math.floor(random() * parts.length);
      parts[at] = pick(/^\d+$/.test(parts[at]) ? words.slice(0, 10) : words);
    }
    const changed = Buffer.from(parts.join(''), 'latin1');
    return random() < 0.1 ? changed.subarray(0, random() * changed.length) : changed;
  };
  const numbers = pack('Float32', sequence(24));
  const items = (type, step) =>
    ['variable 1', 'coord 1', 'coord 2'].map(
      (item, i) => `${item} file=d filetype=${type} skip=${i * step} offset=0 stride=1 close=0`,
    );
  const described = (type, step) =>
    header(
      [2, 2],
      { nstep: 2, field: 'rectilinear', data: 'double' },
      'DO',
      'time value=1',
      ...items(type, step),
      'EOT',
      'ENDDO',
    );
  const seeds = [
    [native([2, 3], { veclen: 2, field: 'irregular', label: 'a b' }, numbers), ''],
    [native([2, 2, 1, 4], { min_ext: '0 0 0 0', max_ext: '1 1 1 1' }, numbers), ''],
    [described('ascii', 1), '1 2 3 4\n'.repeat(9)],
    [described('binary', 8), numbers],
    [described('unformatted', 8), join(record(numbers), record(numbers))],
    [header([2], {}, 'variable 1 file=self.fld filetype=ascii skip=8', '1.5', '2.5'), ''],
  ];
  const outcomes = { read: 0, refused: 0 };
  for (let run = 0; run < 12000; run++) {
    const [file, d] = pick(seeds);
    let field;
    try {
      const series = readFldSeries(mutate(file), { readFile: supplying({ d: mutate(d) }) });
      field = series.read(series.steps.length - 1).data;
    } catch (error) {
      if (!(error instanceof FieldloomError)) throw error;
    }
    if (field) checkField(field);
    outcomes[field ? 'read' : 'refused']++;
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(1000);
});
