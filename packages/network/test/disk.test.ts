import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { writeNetwork } from '@fieldloom/network';
import { runNetworkFile } from '@fieldloom/network/node';
import { scratchFolder } from '@fieldloom/testing';
import { expect, onTestFinished, test } from 'vitest';
import { chain, ramp } from './networks.js';

function prepare(changes) {
  const root = scratchFolder(onTestFinished);
  const path = (name) => join(root, name);
  for (const name of ['in', 'out', 'elsewhere']) mkdirSync(path(name));
  writeFileSync(path('in/ramp.fld'), ramp());
  writeFileSync(path('in/a.network.json'), writeNetwork(chain(changes)));
  return { path, run: () => runNetworkFile(path('in/a.network.json'), { outDir: path('out') }) };
}

test('inputs come from beside the file, and all results go to the output folder, run after run', async () => {
  const { path, run } = prepare({
    surface: { outputs: { surface: 'deep/$s.vtp' } },
    zip: { module: 'compress-file', inputs: { file: 'surface' } },
    raw: { module: 'compress-file', inputs: { file: { file: 'ramp.fld' } } },
  });
  await run();
  expect([...(await run()).values()].map(({ error }) => error?.message).filter(Boolean)).toEqual([]);
  expect(readdirSync(path('out')).sort()).toEqual(['$s.vtp.gz', 'deep', 'ramp.fld.gz']);
  expect(gunzipSync(readFileSync(path('out/$s.vtp.gz')))).toEqual(readFileSync(path('out/deep/$s.vtp')));
});

test('nothing outside the output folder is written or removed', async () => {
  const zip = (options) => ({ module: 'compress-file', inputs: { file: { file: 'ramp.fld' } }, options });
  const copy = (name) => ({ module: 'write', inputs: { input: 'data' }, outputs: { output: name } });
  const attempts = {
    a: copy('link/new/a.vti'),
    b: copy('broken.vti'),
    c: zip({ outputDir: '../elsewhere' }),
    d: zip({ outputDir: 'link' }),
    e: zip({ removeOriginal: true }),
  };
  const { path, run } = prepare(attempts);
  symlinkSync(path('elsewhere'), path('out/link'));
  symlinkSync(path('elsewhere/b.vti'), path('out/broken.vti'));
  const results = await run();
  for (const id of Object.keys(attempts))
    expect(results.get(id).error?.message, id).toContain('outside its output folder');
  expect([readdirSync(path('elsewhere')), existsSync(path('in/ramp.fld'))]).toEqual([[], true]);
});

test('a problem anywhere stops the run before anything is saved', async () => {
  const { path, run } = prepare({
    data: { outputs: { output: 'a.vti' } },
    edges: { options: { angle: -1 } },
  });
  await expect(run()).rejects.toThrow(/a\.network\.json, line \d+: modules\.edges\.options\.angle/);
  expect(readdirSync(path('out'))).toEqual([]);
});
