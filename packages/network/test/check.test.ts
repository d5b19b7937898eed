import { readFileSync } from 'node:fs';
import { checkNetwork, readNetwork, writeNetwork } from '@fieldloom/network';
import { parsePlaced } from '@fieldloom/network/internal';
import { thrown } from '@fieldloom/testing';
import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { chain } from './networks.js';

const figure = { module: 'render', inputs: { inputs: ['data'] } };

test.each([
  [{ surface: { module: 'isosurfac' } }, 'surface.module', 'Did you mean isosurface?'],
  [{ surface: { options: { levle: 1 } } }, 'surface.options.levle', 'Did you mean level'],
  [{ surface: { options: { level: 'high' } } }, 'surface.options.level', 'must be a number'],
  [
    { surface: { options: { level: '{height}' } } },
    'surface.options.level',
    'no parameter "height". It has: level.',
  ],
  [{ surface: { options: { constructor: 1 } } }, 'surface.options.constructor', 'no option'],
  [{ surface: { inputs: {} } }, 'surface.inputs.field', 'needs a connection'],
  [{ surface: { inputs: { field: ['data', 'data'] } } }, 'surface.inputs.field', 'one connection, not 2'],
  [{ surface: { inputs: { field: 'data', mask: 'data' } } }, 'surface.inputs.mask', 'no input "mask"'],
  [
    { surface: { inputs: { field: 'ramp.fld' } } },
    'surface.inputs.field',
    'A file is written { "file": "ramp.fld" }',
  ],
  [{ surface: { inputs: { field: 'toString' } } }, 'surface.inputs.field', 'no module with the id'],
  [{ surface: { inputs: { field: 'data.grid' } } }, 'surface.inputs.field', 'It has: output.'],
  [{ surface: { inputs: { field: 'data[1]' } } }, 'surface.inputs.field', 'not a list'],
  [{ surface: { inputs: { field: 'figure' } }, figure }, 'surface.inputs.field', 'is a picture'],
  [
    { orbital: { module: 'mopac', inputs: { wavefunction: 'surface' } } },
    'orbital.inputs.wavefunction',
    'takes a MOPAC file',
  ],
  [{ zip: { module: 'compress-file', inputs: { file: 'surface' } } }, 'zip.inputs.file', 'must be saved'],
  [{ data: { inputs: { input: 'edges' } } }, 'edges.inputs.field', 'cycle: edges → data → surface → edges'],
  [{ data: { inputs: { input: 'data' } } }, 'data.inputs.input', 'cycle: data → data'],
  [{ data: { outputs: { output: 'a.doc' } } }, 'data.outputs.output', 'cannot write "a.doc"'],
  [{ data: { outputs: { output: ['a.vti', './A.vti'] } } }, 'data.outputs.output', 'already'],
  ...['../a.vti', '/a.vti', 'b\\..\\..\\a.vti', 'C:a.vti', '-'].map((name) => [
    { data: { outputs: { output: name } } },
    'data.outputs.output',
    'inside the output folder',
  ]),
  [{ data: { activ: false } }, 'data.activ', 'no key "activ"'],
  [{ data: { active: 'no' } }, 'data.active', 'true or false'],
  [{ 'a.b': figure }, 'a.b', 'starts with a letter'],
])('%j is one problem, at %s', (changes, place, words) => {
  const problems = checkNetwork(chain(changes));
  expect(problems.map(({ path, message }) => [path.join('.'), message])).toEqual([
    [`modules.${place}`, expect.stringContaining(words)],
  ]);
});

test('parameters are checked', () => {
  expect(checkNetwork(chain(), { parameters: { level: '1.5' } })).toEqual([]);
  expect(thrown(() => checkNetwork(chain(), { parameters: { level: 'x' } })).message).toContain(
    'level must be a number',
  );
  expect(thrown(() => checkNetwork(chain(), { parameters: { size: 1 } })).code).toBe('bad-option');
});

test('every problem is given its line', () => {
  const text = writeNetwork(chain({ edges: { module: 'edges?' }, surface: { options: { level: true } } }));
  const lineOf = (words) => text.split('\n').findIndex((line) => line.includes(words)) + 1;
  const { network, refuse } = parsePlaced(text);
  expect(thrown(() => refuse(checkNetwork(network))).message).toMatch(
    new RegExp(
      `^line ${lineOf('edges?')}: modules.edges.module: .* Also line ${lineOf('true')}: modules.surface.options.level: `,
    ),
  );
});

test.each([
  ['', /empty/],
  ['{\n"version": 1,\n}', /^line 3: this is not valid JSON/],
  ['{"version": 1, "modules": {\n"a": {},\n"a": {}}}', /^line 3: "a" is given twice/],
  ['{"version": 2}', /later release/],
  ['{"version": 1}', /modules: this must be given as an object/],
  ['null', /an object/],
  ['['.repeat(100_000), /nested too deeply/],
])('bad text %# is refused', (text, words) => expect(thrown(() => readNetwork(text)).message).toMatch(words));

test('the text reads the same however it was saved', () => {
  const network = { ...chain(), title: 'Å "[{\\' };
  const text = writeNetwork(network);
  expect(JSON.parse(text)).toEqual(network);
  const windows = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
  for (const content of [
    windows,
    Buffer.from(windows, 'utf16le'),
    Buffer.from(text, 'latin1'),
    text.replaceAll('\n', '\r'),
  ])
    expect(readNetwork(content)).toEqual(network);
});

test('Ajv applies the published schema', () => {
  const validate = new Ajv({ allowUnionTypes: true }).compile(
    JSON.parse(readFileSync('packages/network/network.schema.json', 'utf8')),
  );
  expect(
    [chain(), chain({ data: { activ: false } }), chain({ data: { inputs: { input: 3 } } })].map((each) =>
      validate(each),
    ),
  ).toEqual([true, false, false]);
});

test('a problem names an option as the file spells it, not as a flag', () => {
  const modules = { ball: { module: 'sphere', options: { longDim: 'many' } } };
  const [{ message }] = checkNetwork({ version: 1, modules });
  expect(message).toMatch(/longDim must be a whole number/);
  expect(message).not.toContain('--');
});
