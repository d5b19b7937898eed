import { chmodSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { workshop } from './run.js';

const { succeed, fail, info, read, write, exists, path, folder } = workshop();

const header = (file, size = 'dim1=2\ndim2=2') =>
  `# AVS\nndim=2\n${size}\nnspace=2\nveclen=1\ndata=float\nfield=uniform\nvariable 1 file=${file} filetype=ascii\n`;

test('info --json has the promised shape', () => {
  write('square.fld', header('square.txt'));
  write('square.txt', '1 2 NaN 6');
  expect(info('square.fld')).toMatchObject({
    format: 'fld',
    dims: [2, 2],
    nodes: 4,
    cells: 1,
    steps: 1,
    bounds: [
      [0, 1],
      [0, 1],
    ],
    warnings: [],
    arrays: [{ location: 'node', type: 'float32', components: 1, min: 1, max: 6, mean: 3, missing: 1 }],
  });
  expect(succeed('info square.fld').out).toMatch(/uniform, 2 x 2[^]*float32 +1 +1 +6 +3 +1/);
});

test.each(['fld', 'xv', 'npy', 'vti', 'vtr', 'vts', 'vtp', 'vtu'])(
  '.%s is written, and recognised under a wrong name',
  (extension) => {
    succeed(`convert terrain.fld -o wrong.png --format ${extension}`);
    const { format, nodes, arrays } = info('wrong.png');
    const [{ min, max, mean }] = info('terrain.fld').arrays;
    expect({ format, nodes, arrays }).toMatchObject({
      format: extension === 'xv' ? 'viff' : extension,
      nodes: 161 * 121,
      arrays: [{ min, max, mean }],
    });
  },
);

test('commands chain through standard output: VTK XML for fields, VIFF for images', () => {
  const lines = succeed('isolines - --levels 800 -o -', succeed('convert terrain.fld -o -').bytes).bytes;
  expect(info('-', lines)).toMatchObject({ format: 'vtp', cells: 1 });
  succeed('convert terrain.fld -o t.npy');
  expect(info('-', succeed('convert t.npy -o -').bytes)).toMatchObject({ format: 'viff', dims: [161, 121] });
});

test('format options take effect', () => {
  succeed('write_field terrain.fld --xdr -o portable.out');
  expect(read('portable.out').toString('latin1')).toContain('data=xdr_float');
  expect(info('portable.out --byte-order little').arrays[0].max).toBeGreaterThan(1e6);
  expect(succeed('convert terrain.fld --compress -o -').out).toContain('vtkZLibDataCompressor');
  expect(succeed('convert terrain.fld --big-endian --format viff -o -').bytes.readUInt32BE(520)).toBe(161);
  succeed('convert orbital.fld --array psi -o psi.npy');
  expect(info('psi.npy').dims).toEqual([65, 65, 65]);
  expect(info('psi.npy --read-as bands')).toMatchObject({ dims: [65, 65], arrays: [{ components: 65 }] });
  fail('info psi.npy --input-format viff', 1, /VIFF/);
  fail('read_field psi.npy', 1, /psi.npy.*AVS/);
});

test('a series is kept whole where the format can, and else one step is chosen', () => {
  write('steps.txt', '1 1 1 1\n2 2 2 2\n');
  write(
    'steps.fld',
    header('steps.txt').replace('variable', 'nstep=2\ntime value=0.5\nvariable') +
      'EOT\ntime value=1.5\nvariable 1 file=steps.txt filetype=ascii skip=1\nEOT\n',
  );
  expect(info('steps.fld')).toMatchObject({ steps: 2, times: [0.5, 1.5] });
  expect(succeed('convert steps.fld -o first.vti').errors).toContain('first of 2 steps');
  expect(succeed('convert steps.fld --step 1 -o second.vti').errors).toBe('');
  expect([info('first.vti').arrays[0].max, info('second.vti').arrays[0].max]).toEqual([1, 2]);
  succeed('convert steps.fld -o both.xv');
  expect(info('both.xv --step 1')).toMatchObject({ steps: 2, arrays: [{ max: 2 }] });
});

describe('gzip', () => {
  test('is written by name and read by content', () => {
    succeed('write-fld terrain.fld -o packed.fld.gz');
    expect(gunzipSync(read('packed.fld.gz')).equals(read('terrain.fld'))).toBe(true);
    write('unnamed', gzipSync(read('terrain.fld')));
    expect(info('unnamed').dims).toEqual([161, 121]);
  });

  test('that is cut, damaged or too large is refused', () => {
    const packed = gzipSync(Buffer.alloc(100_000, 'ab'));
    write('cut.gz', packed.subarray(0, 60));
    write('large.gz', packed);
    write('damaged.gz', packed.with(-6, ~packed.at(-6)));
    fail('info cut.gz', 1, /cut short/);
    fail('info damaged.gz', 1, /damaged/);
    fail('info large.gz --max-bytes 5000', 1, /over the limit/);
  });
});

describe("a header's data file", () => {
  test.each([
    ['C:\\runs\\7\\moved.txt', 'moved.txt'],
    ['/no/such/folder/copied.txt', 'copied.txt'],
    ['LOUD.TXT', 'loud.txt'],
    ['zipped.txt', 'zipped.txt.gz'],
  ])('named %s is found as %s', (named, actual) => {
    write('found.fld', header(named));
    write(actual, actual.endsWith('.gz') ? gzipSync('1 2 3 4') : '1 2 3 4');
    expect(info('found.fld').arrays[0].max).toBe(4);
  });

  test('must exist and be a regular file', () => {
    mkdirSync(path('folder.txt'));
    for (const name of ['absent.txt', 'folder.txt']) {
      write('lost.fld', header(name));
      fail('info lost.fld', 1, new RegExp(`lost.fld, line 9: the data file "${name}".*missing`));
    }
  });
});

test('unreadable input is named, with the cause', () => {
  write('empty.fld', '');
  write('cut.fld', read('terrain.fld').subarray(0, 5000));
  write('huge.fld', header('square.txt', 'dim1=2000000\ndim2=2000000'));
  write('noise', Uint8Array.of(1, 2, 3, 4, 200));
  write('arrays.npz', 'PK\x03\x04');
  fail('info absent.fld', 1, /absent.fld: there is no such file/);
  fail('info .', 1, /it is a folder/);
  fail('info empty.fld', 1, /empty/);
  fail('info cut.fld', 1, /cut.fld.*cut short/);
  fail('info huge.fld', 1, /TiB.*limit/);
  fail('info noise', 1, /none of the formats/);
  fail('info arrays.npz', 1, /npz archive/);
});

test('a failure leaves the old file whole, and no temporary one', () => {
  write('old.vti', 'old');
  fail('isolines terrain.fld -o old.vti', 1, /old.vti.*\.vtp/);
  fail('convert terrain.fld -o absent/new.vti', 1, /folder does not exist/);
  expect(read('old.vti').toString()).toBe('old');
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  expect(exists('absent')).toBe(false);
});

test.skipIf(process.platform === 'win32')(
  'replacing a file keeps its permissions and the links to it',
  () => {
    write('private.vti', 'old');
    chmodSync(path('private.vti'), 0o600);
    symlinkSync('private.vti', path('link.vti'));
    succeed('convert terrain.fld -o link.vti');
    expect([
      lstatSync(path('link.vti')).isSymbolicLink(),
      statSync(path('private.vti')).mode & 0o777,
    ]).toEqual([true, 0o600]);
    expect(info('private.vti').nodes).toBe(161 * 121);
  },
);

test('a label from a file cannot drive the terminal', () => {
  write('loud.fld', header('square.txt') + 'label=a\x1b[2Jb\n');
  expect(succeed('info loud.fld').out).toContain('a?[2Jb');
});
