import { execFile } from 'node:child_process';
import { deflateSync } from 'node:zlib';
import { findFormat, formats } from '@fieldloom/catalog/internal';
import { hasProgram } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';
import { fld, flz, gzipBomb, oversized, png, tiff, vti, zlibBomb } from './limits-files.js';
import { main, workshop } from './run.js';

const { folder, read, write } = workshop();

/** Runs the command with 512 MiB of memory and 5 s of processor time, which a busy machine does not shorten. */
const capped = (line) =>
  new Promise((resolve) => {
    const words = [`--data=${2 ** 29}`, '--cpu=5', '--core=0', process.execPath, main, ...line.split(' ')];
    execFile('prlimit', words, { cwd: folder }, (error, _, errors) =>
      resolve({ status: error?.signal ?? error?.code ?? 0, errors }),
    );
  });

async function expectRefusal(line, reason) {
  const { status, errors } = await capped(line);
  expect([1, 2], `${status} ${errors}`).toContain(status);
  expect(errors).toMatch(/^fieldloom: .{0,400}\n$/);
  expect(errors).toMatch(reason);
  expect(errors).not.toMatch(/internal error|not enough memory/);
}

test('every format that declares a size has an oversized file', () => {
  const sizeless = ['pvd', 'vtk-xml', 'csv', 'tsv'];
  const names = formats
    .filter(({ name, reader }) => reader && !sizeless.includes(name))
    .map(({ name }) => name);
  expect(Object.keys(oversized(2, read)).sort()).toEqual(names.sort());
});

describe.skipIf(!hasProgram('prlimit', ['--version'], /prlimit/)).concurrent('under a cap', () => {
  test('an ordinary job runs', async () => {
    expect(await capped('isolines terrain.fld -o lines.vtp')).toEqual({ status: 0, errors: '' });
  });

  test('a job within the limit but past the cap says so', async () => {
    const { errors } = await capped('pad height.xv --width 20000 --height 20000 -o wide.npy');
    expect(errors).toMatch(/not enough memory/);
  });

  // The first claim is past the cap but, in bytes, within the limit. The second is past both.
  describe.each([30_000, 1_000_000])('a header that claims %i² values', (side) => {
    test.each(Object.entries(oversized(side, read)))('in %s is refused', async (format, content) => {
      const name = `claim-${side}${findFormat(format).extensions[0]}`;
      write(name, content);
      await expectRefusal(
        `info ${name}`,
        /limit|cut short|ends|declare|cannot h(old|ave)|should|needs|32-bit/,
      );
    });
  });

  describe('a bomb', () => {
    write('bomb.gz', gzipBomb());
    write('beside.fld', fld(4, 'variable 1 file=bomb.gz filetype=binary\n'));
    test('is measured without the memory that the limit allows', () =>
      expectRefusal('info bomb.gz --max-bytes 700000000', /unpacks to more/));
    test.each(['bomb.gz', 'beside.fld'])('in %s stops at the limit', (name) =>
      expectRefusal(`info ${name} --max-bytes 100000000`, /unpacks to more, over the limit/),
    );

    const stream = zlibBomb();
    test.each([
      ['tif', tiff, /checksum/],
      ['vti', vti, /checksum/],
      ['flz', flz, /stored bytes cannot stand for/],
    ])('behind a small .%s header is refused', (extension, make, reason) => {
      write(`bomb.${extension}`, make === tiff ? tiff(8, 8, stream) : make(8, stream));
      return expectRefusal(`info bomb.${extension}`, reason);
    });

    test('behind a small .png header is left packed', async () => {
      const rows = deflateSync(Buffer.alloc(2 ** 27));
      write('bomb.png', png(8, 8, rows));
      expect((await capped('info bomb.png')).status).toBe(0);
      write('block.png', png(8, 8, stream));
      await expectRefusal('info block.png', /filter/);
    });
  });

  test.each([
    ['brackets', `${'('.repeat(9000)}x${')'.repeat(9000)}`],
    ['calls', `${'sin('.repeat(3000)}x${')'.repeat(3000)}`],
    ['signs', `${'-'.repeat(19_000)}x`],
    ['powers', `${'x^'.repeat(9000)}x`],
    ['terms', `${'x+'.repeat(50_000)}x`],
  ])('an expression of too many %s is refused', (_, expression) =>
    expectRefusal(`sample-function --dims 4,4 --expression=${expression} -o f.fld`, /nested|at most 20000/),
  );

  const chain = (length, first) => {
    const link = (i) => ({
      module: 'scale',
      options: { factor: 1 },
      inputs: { signals: i > 0 ? `m${i - 1}` : first },
    });
    const modules = Object.fromEntries(Array.from({ length }, (_, i) => [`m${i}`, link(i)]));
    modules[`m${length - 1}`].outputs = { result: 'scaled.csv' };
    return JSON.stringify({ version: 1, modules });
  };

  test.each([
    ['deep', `{"version": 1, "modules": ${'['.repeat(1e6)}`, /nested too deeply/],
    ['long', chain(20_000, { file: 'kernel.csv' }), /2000/],
    ['circular', chain(2000, 'm1999'), /loop|cycle|circle/],
  ])('a %s network is refused', (name, text, reason) => {
    write(`${name}.network.json`, text);
    return expectRefusal(`run ${name}.network.json`, reason);
  });

  test('the longest chain of modules runs', async () => {
    write('chain.network.json', chain(2000, { file: 'kernel.csv' }));
    expect(await capped('run chain.network.json')).toEqual({ status: 0, errors: '' });
  });

  test.each([
    'pad height.xv --width 1e6 --height 1e6 -o a.xv',
    'gaussian-noise --points 1e9 --signals 1000 -o a.npy',
    'sample-function --dims 5000,5000,5000 --expression x -o a.fld',
    'sample-function --dims 2,2 --steps 1e6 --expression t -o a.vti',
    'sample-function --dims 2,2 --steps 1e6 --expression t -o a.pvd',
    'sample-function --dims 4000,4000 --steps 5000 --expression t -o a.vti',
    'advect vortex.fld --duration 1 --frames 1e6 -o a.png',
    'streamlines vortex.fld --seed-count 1e9 -o a.vtp',
    'isolines terrain.fld --count 1e9 -o a.vtp',
    'tubes knot.csv --scale 1 --facets 1e9 -o a.vtp',
    'sphere --long-dim 1e5 --lat-dim 1e5 -o a.stl',
    'mopac water.mgf --compute density --spacing 1e-4 -o a.cube',
    'convert arch.pat --patch-divisions 1e6 -o a.vtu',
    'render terrain.fld --size 100000x100000 -o a.png',
  ])('%s is refused', (line) => expectRefusal(line, /over the limit|at most|from \d+ to \d+/));
});
