import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { findModule, runJob } from '@fieldloom/catalog/internal';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import { describe, expect, test, vi } from 'vitest';
import { readFlzSeries, writeFlz } from '../../../packages/zip-io/src/index.js';
import { fixtureSteps, mesh, printed, seriesOf, stepsIn } from '../../../packages/zip-io/test/fields.js';
import { parseJob } from '../src/module-command.js';
import { command } from './in-memory.js';
import { main, workshop } from './run.js';

const { folder, path, succeed, fail, read, write, exists, info } = workshop();
const compressedIn = ({ results }) =>
  results.figures.figures.arrays.filter((each) => each.compressed).map(({ number }) => number);

test('convert keeps every step of a series, or the chosen one', async () => {
  const inputs = { a: writeFlz(seriesOf(fixtureSteps), { compress: false }) };
  const { written } = await command('convert a -o b.flz', inputs);
  expect(printed(stepsIn(readFlzSeries(written['b.flz'])))).toEqual(printed(fixtureSteps));
  expect(written['b.flz'].length).toBeLessThan(inputs.a.length / 2);
  expect(await (await command('convert a --step 3 -o b.flz', inputs)).read('b.flz')).toEqual(
    fixtureSteps[3].field,
  );
});

test('arrays keep their state from command to command', async () => {
  const first = await command('compress a --nth 2 -o b.flz', { a: writeFlz(mesh, { compress: false }) });
  expect(compressedIn(first)).toEqual([2]);
  const second = await command('compress-arrays b.flz --nth 1,4 -o c.flz', first.written);
  expect(compressedIn(second)).toEqual([1, 2, 4]);
  const third = await command('decompress-arrays c.flz --nth 2 -o d.flz', second.written);
  expect(compressedIn(third)).toEqual([1, 4]);
  expect(printed(await third.read('d.flz'))).toEqual(printed(mesh));
});

test('other formats and other modules get the arrays restored', async () => {
  const inputs = { a: read('orbital.fld') };
  const packed = await command('compress-arrays a --level 1 -o b.flz', inputs);
  for (const [line, plainLine, files] of [
    ['compress-arrays a --nth 2 --level 1 -o c.vti', 'convert a -o c.vti', inputs],
    ['isosurface b.flz --level 1e-4 -o c.vtp', 'isosurface a --level 1e-4 -o c.vtp', packed.written],
  ]) {
    expect(printed((await command(line, files)).written)).toEqual(
      printed((await command(plainLine, inputs)).written),
    );
  }
});

test('an image is stored as a field, with a warning of what is lost', async () => {
  const image = { width: 1, height: 1, bands: 1, type: 'complex64', data: Float32Array.of(1, 2) };
  const result = await command('convert a -o b.flz', { a: image });
  expect(result.warnings).toEqual([expect.stringMatching(/without its complex64 sample type/)]);
  expect((await result.read('b.flz')).nodeArrays[0].values).toEqual(image.data);
});

test('sizes are printed, and a packed field goes through a pipe', () => {
  const { arrays } = JSON.parse(succeed('compress-arrays terrain.fld --json').out);
  expect(arrays).toMatchObject([
    { number: 1, name: 'height', type: 'float32', bytes: 4 * 161 * 121, compressed: true },
  ]);
  const { bytes } = succeed('compress-arrays terrain.fld -o -');
  expect(info('-', bytes)).toEqual({ ...info('terrain.fld'), format: 'flz' });
});

test('the file commands print the new name, and take no -o', () => {
  vi.stubEnv('PACKED', 'packed');
  expect(succeed('compress_file terrain.fld --output-dir $PACKED').out).toBe(
    `${join('packed', 'terrain.fld.gz')}\n`,
  );
  expect(gunzipSync(read('packed/terrain.fld.gz')).equals(read('terrain.fld'))).toBe(true);
  fail('decompress-file packed/terrain.fld.gz --output-dir .', 1, /terrain.fld: the file exists already/);
  succeed('decompress-file packed/terrain.fld.gz --output-dir . --force --remove-original');
  expect(exists('packed/terrain.fld.gz')).toBe(false);
  fail('compress-file terrain.fld -o x.gz', 2, /takes no -o/);
  fail('compress-file -', 2, /standard input has none/);
});

test('a host with no disk says so', async () => {
  const job = parseJob(findModule('compress-file'), ['a']);
  const host = { ...nodeHost, compressFile: undefined };
  await expect(runJob(job, { host })).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(/disk/),
  });
});

describe.skipIf(process.platform === 'win32')('the original outlives', () => {
  test('a write that the system refuses', () => {
    const before = readdirSync(folder);
    const words = [process.execPath, main, 'compress-file', 'orbital.fld', '--remove-original'];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', ...words], {
      cwd: folder,
    });
    expect([status, `${stderr}`]).toEqual([
      1,
      'fieldloom: orbital.fld.gz: cannot write the file: file too large.\n',
    ]);
    expect(readdirSync(folder)).toEqual(before);
  });

  test.each([
    ['SIGINT', 0],
    ['SIGKILL', 1],
  ])('%s', async (signal, strays) => {
    const name = join(signal, 'big');
    mkdirSync(path(signal));
    write(name, 'start');
    truncateSync(path(name), 2 ** 31);
    const child = spawn(process.execPath, [main, 'compress-file', path(name), '--remove-original']);
    const ended = once(child, 'exit');
    await vi
      .waitUntil(() => readdirSync(path(signal)).length > 1, { timeout: 60_000, interval: 10 })
      .finally(() => child.kill(signal));
    expect(await ended).toEqual([null, signal]);
    expect(statSync(path(name)).size).toBe(2 ** 31);
    expect(readdirSync(path(signal)).sort()).toEqual([
      ...Array(strays).fill(expect.stringMatching(/\.tmp$/)),
      'big',
    ]);
  });
});
