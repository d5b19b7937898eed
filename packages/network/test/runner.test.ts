import { gunzipSync, gzipSync } from 'node:zlib';
import { bounds } from '@fieldloom/core';
import { createRunner } from '@fieldloom/network';
import { expect, test } from 'vitest';
import { chain, ramp } from './networks.js';

function start() {
  const files = new Map([['ramp.fld', ramp()]]);
  return { files, runner: createRunner({ files }) };
}
const computed = (results) => [...results].flatMap(([id, result]) => (result.computed ? [id] : []));
const statuses = (results) => Object.fromEntries([...results].map(([id, { status }]) => [id, status]));
const heightOf = (results) => bounds(results.get('surface').outputs.surface)[2][0];

test('only what lies downstream of a change is computed again', async () => {
  const { runner, files } = start();
  expect(computed(await runner.run(chain()))).toEqual(['data', 'surface', 'edges']);
  expect(
    computed(
      await runner.run(
        chain({ data: { position: [1, 2] }, surface: { options: { level: 0.5, azimuth: 3 } } }),
      ),
    ),
  ).toEqual([]);
  expect(computed(await runner.run(chain({ edges: { options: { angle: 10 } } })))).toEqual(['edges']);
  const raised = await runner.run(chain(), { parameters: { level: 1.5 } });
  expect([computed(raised), heightOf(raised)]).toEqual([['surface', 'edges'], 1.5]);
  files.set('ramp.fld', ramp(2));
  const reread = await runner.run(chain(), { parameters: { level: 1.5 } });
  expect([computed(reread), heightOf(reread)]).toEqual([['data', 'surface', 'edges'], 0.75]);
});

test('a module that is off keeps its last result, or else is left out', async () => {
  const { runner } = start();
  const off = chain({
    surface: { active: false },
    figure: { module: 'render', inputs: { inputs: ['data', 'edges'] } },
  });
  const first = await runner.run(off);
  expect(statuses(first)).toEqual({ data: 'done', surface: 'off', edges: 'skipped', figure: 'done' });
  expect(first.get('figure').outputs.picture.layers).toHaveLength(1);
  await runner.run(chain());
  const frozen = await runner.run(off, { parameters: { level: 1.5 } });
  expect([heightOf(frozen), frozen.get('edges').status]).toEqual([0.5, 'done']);
});

test('a failure stays with its module, and stops only those that it feeds', async () => {
  const figure = { module: 'render', inputs: { inputs: ['data', 'edges'] } };
  const results = await start().runner.run(
    chain({
      surface: { options: { array: 'speed' } },
      figure,
      other: { module: 'examine', inputs: { field: 'data' } },
      typo: { module: 'x' },
    }),
  );
  expect(statuses(results)).toEqual({
    data: 'done',
    surface: 'failed',
    edges: 'skipped',
    figure: 'skipped',
    other: 'done',
    typo: 'failed',
  });
  expect(results.get('surface').error.message).toContain('no node array "speed"');
});

test('the step reaches only the modules that take from a series', async () => {
  const { runner } = start();
  const options = { dims: [2, 2, 2], bounds: [0, 1, 0, 1, 0, 1], expression: 'z - t', times: [0, 0.25] };
  const network = chain({
    wave: { module: 'sample-function', options },
    data: { inputs: { input: 'wave' } },
  });
  const first = await runner.run(network, { step: 0 });
  expect([heightOf(first), first.get('surface').steps.length]).toEqual([0.5, 2]);
  const later = await runner.run(network, { step: 7 });
  expect([heightOf(later), computed(later)]).toEqual([0.75, ['data', 'surface', 'edges']]);
  network.modules.data.options = { step: 0 };
  expect(heightOf(await runner.run(network, { step: 1 }))).toBe(0.5);
});

test('a file that passes through read is read as each later port wants it', async () => {
  const files = new Map([['m.csv.gz', gzipSync('2,0\n0,4\n')]]);
  const modules = {
    data: { module: 'read', inputs: { input: { file: 'm.csv.gz' } } },
    inverse: { module: 'minvert', inputs: { matrix: 'data' } },
  };
  const results = await createRunner({ files }).run({ version: 1, modules });
  expect([...results.get('inverse').outputs.inverse.data].map(Math.abs)).toEqual([0.5, 0, 0, 0.25]);
});

test('without saving, only the files that modules read are made', async () => {
  const { runner, files } = start();
  const network = chain({
    packed: { module: 'compress-arrays', inputs: { field: 'data' }, outputs: { result: 'ramp.flz' } },
    zip: { module: 'compress-file', inputs: { file: 'packed' } },
    unzip: { module: 'decompress-file', inputs: { file: 'zip' }, options: { outputDir: 'back' } },
    surface: { inputs: { field: 'unzip' }, outputs: { surface: 'at-{level}.svg' } },
    direct: { module: 'isosurface', inputs: { field: 'packed' } },
  });
  const results = await runner.run(network, { save: false });
  expect([heightOf(results), results.get('direct').status]).toEqual([0.5, 'done']);
  expect([...files.keys()]).toEqual(['ramp.fld', 'out/ramp.flz', 'out/ramp.flz.gz', 'out/back/ramp.flz']);
  expect(gunzipSync(files.get('out/ramp.flz.gz')).equals(files.get('out/ramp.flz'))).toBe(true);
  expect((await runner.run(network)).get('surface').files).toEqual(['out/at-0.5.svg']);
});

test('a signal stops a run, and the next goes on from there', async () => {
  const { runner } = start();
  const stop = new AbortController();
  const settled = [];
  const stopped = runner.run(chain(), {
    signal: stop.signal,
    onProgress: (id) => id === 'surface' && stop.abort('enough'),
    onResult: (id) => settled.push(id),
  });
  await expect(stopped).rejects.toBe('enough');
  expect([settled, computed(await runner.run(chain()))]).toEqual([['data'], ['surface', 'edges']]);
});

test('limits hold for every module', async () => {
  expect((await start().runner.run(chain(), { limits: { maxBytes: 50 } })).get('data').error.code).toBe(
    'limit-exceeded',
  );
});
