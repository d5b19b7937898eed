import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { labelTexts, uniformField } from '@fieldloom/core';
import { hasPython, hasSamples, readSample, runPython, scratchFolder } from '@fieldloom/testing';
import { expect, onTestFinished, test } from 'vitest';
import { describeData } from '../../../packages/catalog/src/describe-data.js';
import { command } from './in-memory.js';

/** The distance from the middle of a square. */
const cone = uniformField(
  Array.from({ length: 41 * 41 }, (_, i) => Math.hypot((i % 41) - 20, Math.floor(i / 41) - 20)),
  { dims: [41, 41], name: 'r' },
);
const lines = (await command('isolines in --levels 5.5,12.5 -o out.vtp', { in: cone })).written['out.vtp'];
const label = (rest) =>
  command(`label-contours lines --node-frequency 500 --label-format %gµm ${rest}`, { lines });
const expected = ['5.5µm', '12.5µm'];
const drawn = (svg) =>
  [.../<g class="labels".*?<\/g>/s.exec(svg)[0].matchAll(/>(.+)<\/text>/g)].map(([, text]) => text);

test.each(['vtp', 'vtu', 'flz'])('.%s keeps the text, and render draws it', async (extension) => {
  const name = `out.${extension}`;
  const { written, read } = await label(`-o ${name}`);
  expect(labelTexts(await read(name))).toEqual(expected);
  const { text } = await command(`render lines ${name} -o map.svg`, { lines, ...written });
  expect(drawn(text('map.svg'))).toEqual(expected);
});

test.skipIf(!hasPython('vtkmodules'))('VTK reads the text, and its own String arrays are read', async () => {
  const path = join(scratchFolder(onTestFinished), 'labels.vtp');
  writeFileSync(path, (await label('-o out.vtp')).written['out.vtp']);
  expect(runPython(fileURLToPath(new URL('vtk-strings.py', import.meta.url)), path)).toEqual(expected);
  for (const mode of ['Ascii', 'Binary', 'Appended']) {
    const { read } = await command('convert in -o out.flz', { in: readFileSync(`${path}.${mode}.vtp`) });
    expect(labelTexts(await read('out.flz'))).toEqual(expected);
  }
});

test('CSV shows the text, and guards any that could be a formula', async () => {
  expect((await label('-o out.csv')).text('out.csv')).toMatch(/,text\n.*,"5.5µm"\n.*,"12.5µm"\n$/);
  const { text } = await command('label-contours lines --label-format =%g -o out.csv', { lines });
  expect(text('out.csv')).toMatch(/,"'=5.5"\n/);
});

test.each(['fld', 'inp', 'npy'])('.%s leaves the text out, and says so', async (extension) => {
  const { warnings } = await label(`-o out.${extension}`);
  expect(warnings.join()).toMatch(/"text" is left out/);
});

test('text is not taken for values', async () => {
  const { written, results } = await label('-o out.vtp');
  expect(describeData(results.labels).arrays.at(-1)).toMatchObject({
    name: 'text',
    type: 'text',
    components: 1,
  });
  await expect(command('label-nodes out.vtp --array text -o x.vtp', written)).rejects.toThrow(
    /text, not values/,
  );
});

test.each(['isolabel --count 2', 'isolabel2', 'IsoObjectLabel --declutter'])(
  '%s draws labels on the lines',
  async (name) => {
    const svg = (await command(`${name} lines -o out.svg`, { lines })).text('out.svg');
    expect(new Set(drawn(svg))).toEqual(new Set(['5.50', '12.50']));
    expect(svg).toMatch(/class="lines"/);
  },
);

test('isolines labels its picture only if asked', async () => {
  const svg = async (flags) =>
    (await command(`isolines in --levels 5.5,12.5 ${flags} -o out.svg`, { in: cone })).text('out.svg');
  expect(await svg('')).not.toMatch(/class="labels"/);
  expect(new Set(drawn(await svg('--labels')))).toEqual(new Set(['5.5', '12.5']));
  expect(new Set(drawn(await svg('--lines-only --label-format %.0f')))).toEqual(new Set(['6', '12']));
  const { read } = await command('isolines in --levels 5.5 -o2 out.vtp', { in: cone });
  expect(labelTexts(await read('out.vtp'))).toEqual(['5.5']);
});

test('a field in place of lines gets advice', async () => {
  await expect(command('label-contours in -o out.vtp', { in: cone })).rejects.toThrow(/isolines --labels/);
});

test.skipIf(!hasSamples)('a nextnano band edge becomes a map with every level labelled', async () => {
  const inputs = { 'in.fld': readSample('fld/nextnano-pp-2d/bandedges_2d.fld') };
  const { text } = await command('isolines in.fld --labels --count 10 -o out.svg', inputs);
  expect(new Set(drawn(text('out.svg'))).size).toBe(10);
});

test.each([
  [0.03, 0.62, '', [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6]],
  [-400, 400, '', [-300, -200, -100, 0, 100, 200, 300]],
  [0, 9, '--count 2', [3, 6]],
  [5, 5, '', []],
])(
  'a labelled map from %s to %s %s has round levels unless told otherwise',
  async (min, max, flags, levels) => {
    const ramp = uniformField([min, max, min, max], { dims: [2, 2] });
    const { read } = await command(`isolines in ${flags} --labels -o out.vtp`, { in: ramp });
    expect([...new Set((await read('out.vtp')).nodeArrays[0].values)]).toEqual(levels);
  },
);
