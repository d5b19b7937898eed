import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createRunner, readNetwork } from '@fieldloom/network';
import { runNetworkFile } from '@fieldloom/network/node';
import { scratchFolder } from '@fieldloom/testing';
import { expect, onTestFinished, test } from 'vitest';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));

test('a file of version 1 still runs', async () => {
  const outDir = scratchFolder(onTestFinished);
  const results = await runNetworkFile(here('fixtures/version-1.network.json'), { outDir });
  expect(readdirSync(outDir).sort()).toEqual(['plane-0.25.vtp', '{folder}']);
  const heights = results.get('plane').outputs.surface.grid.points.filter((_, i) => i % 3 === 2);
  expect(new Set(heights)).toEqual(new Set([0.5]));
  expect([...results.get('square').outputs.product.data]).toEqual([7, 10, 15, 22]);
  expect(results.get('unused').status).toBe('off');
});

test.each([
  ['{"version":1,"modules":{},}', /character '}'.* Remove the comma/],
  ['{"version":1 "modules":{}}', /comma or a colon is missing/],
  ['// mine\n{}', /JSON has no comments/],
  ["{'version':1}", /double quotes/],
  ['{"version":"1","modules":{}}', /the number 1/],
  ['{"version":1,"parameters":{"a":3},"modules":{}}', /with the keys: default, summary, range/],
  [
    '{"version":1,"modules":{"a":{"module":"read","input":{}}}}',
    /no key "input" here. There are: module, options, inputs/,
  ],
])('the error for %s says what to write', (text, message) => {
  expect(() => readNetwork(text)).toThrow(message);
});

test('a Latin-1 byte does not garble the UTF-8 of another line', () => {
  const bytes = Buffer.concat([
    Buffer.from('{"version":1,"title":"Höhe",\n'),
    Buffer.from('"description":"µm","modules":{}}', 'latin1'),
  ]);
  expect(readNetwork(bytes)).toMatchObject({ title: 'Höhe', description: 'µm' });
});

test("a grid is computed only if more than the molecule's picture is wanted", async () => {
  const water = readFileSync(here('../../../tooling/example-data/molecules/water.mgf'));
  const runner = createRunner({ files: new Map([['water.mgf', water]]) });
  const gridKind = async (grid, options = {}, others = {}) => {
    const inputs = { wavefunction: { file: 'water.mgf' } };
    const homo = {
      module: 'mopac',
      inputs,
      options: { orbital: 'homo', size: [160, 120] },
      outputs: { grid },
    };
    const results = await runner.run({ version: 1, modules: { homo, ...others } }, options);
    return results.get('homo').outputs.grid.grid.kind;
  };
  expect(await gridKind('a.svg')).toBe('unstructured');
  expect(await gridKind('a.cube')).toBe('rectilinear');
  expect(await gridKind('a.svg', { save: false })).toBe('rectilinear');
  expect(await gridKind('a.svg', {}, { copy: { module: 'write', inputs: { input: 'homo' } } })).toBe(
    'rectilinear',
  );
});
