import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workshop } from './run.js';

const { run, succeed, fail, info, read } = workshop();

test('--version and help', () => {
  expect(succeed('--version').out.trim()).toBe(
    JSON.parse(readFileSync(new URL('../package.json', import.meta.url))).version,
  );
  expect(succeed('--help').out).toContain('isosurface');
  expect(run('')).toMatchObject({ status: 2, out: '', errors: expect.stringContaining('Usage:') });
  for (const words of ['isoline --help', 'isolines -h', 'help isolines'])
    expect(succeed(words).out).toMatch(/--levels[^]*--azimuth[^]*Examples:/);
});

test('modules lists names, ports and options', () => {
  expect(succeed('modules').out).toMatch(/write-fld .*write_field/);
  const listed = JSON.parse(succeed('modules --json').out).find(({ name }) => name === 'isolines');
  expect(Object.keys(listed)).toEqual(['name', 'aliases', 'summary', 'inputs', 'outputs', 'options']);
  expect(listed).toMatchObject({ aliases: ['isoline'], inputs: [{ name: 'field', kind: 'field' }] });
  expect(listed.options).toContainEqual(
    expect.objectContaining({ name: 'linesOnly', flag: '--lines-only', kind: 'boolean' }),
  );
});

test.each([
  ['isosurfce x.fld', /Did you mean isosurface\?/],
  ['read_feild x.fld', /Did you mean read_field\?/],
  ['zzzzzzzz', /fieldloom --help/],
  ['isosurface orbital.fld --levl 1 -o a.vtp', /Did you mean --level/],
  ['isosurface orbital.fld --level high -o a.vtp', /--level must be a number, but is "high"/],
  ['isosurface orbital.fld -o a.vtp --level', /--level.*missing/],
  ['isosurface -o a.vtp', /input FIELD is missing/],
  ['isosurface orbital.fld terrain.fld -o a.vtp', /has 1 input.*terrain.fld/],
  ['isosurface orbital.fld -o2 a.vtp', /has 1 output/],
  ['isosurface orbital.fld -o a.vtp -o1 b.vtp', /-o1 is given twice/],
  ['isosurface orbital.fld -o', /-o needs the name of a file/],
  ['isosurface absent.fld -o a.docx', /cannot write "a.docx".*\.vtp/],
  ['isolines terrain.fld --levels 1 --count 2 -o a.vtp', /not both/],
  ['convert terrain.fld', /output OUTPUT is missing/],
  ['convert terrain.fld -o a --format word', /--format must be one of .*vti/],
  ['render terrain.fld -o a.vti', /one of .png .svg/],
  ['render terrain.fld --size 100 -o a.png', /--size must be 2 numbers/],
  ['info', /one file/],
])('wrong usage: %s', (words, message) => fail(words, 2, message));

test.each([
  ['isosurface orbital.fld --array rho -o a.vtp', /orbital.fld: .*"rho".*0 density, 1 psi/],
  ['isosurface terrain.fld -o a.vtp', /Use isolines/],
  ['convert orbital.fld --array rho -o a.vti', /no array "rho"/],
  ['info terrain.fld --step 1', /no step 1/],
  ['info orbital.fld --max-bytes 1000', /limit of 1000 bytes/],
])('bad data: %s', (words, message) => fail(words, 1, message));

test('--debug adds a stack trace', () => {
  expect(run('info absent.fld --debug').errors).toMatch(/\n\s+at /);
});

test('every way to name ports and values gives the same file', () => {
  succeed('isosurface orbital.fld --array psi --level -0.01 -o a.vtp');
  succeed('isosurface -o1 b.vtp -i orbital.fld --array=1 --level=-1e-2');
  succeed('ISOSURFACE --level -.01 --array PSI -i1 orbital.fld --output c.vtp');
  expect(read('b.vtp').equals(read('a.vtp')) && read('c.vtp').equals(read('a.vtp'))).toBe(true);
  expect(info('a.vtp').arrays[0].max).toBeCloseTo(-0.01, 8);
});

test('with no output named, the result is described', () => {
  expect(succeed('isolines terrain.fld --levels 800')).toMatchObject({
    out: expect.stringContaining('1 polyline'),
    errors: expect.stringContaining('-o'),
  });
});

test('an empty result and an idle option are warned of', () => {
  expect(succeed('isosurface orbital.fld --level 5 -o empty.vtp').errors).toMatch(
    /warning: There is no contour at 5/,
  );
  expect(succeed('convert terrain.fld -o t.vti --xdr').errors).toMatch(/warning: --xdr has no effect/);
});
