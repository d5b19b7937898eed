import { formats } from '@fieldloom/catalog/internal';
import { runProgram } from '@fieldloom/testing';
import { afterAll, expect, test } from 'vitest';
import { fuzz, groupByFormat } from '../src/fuzz.js';
import { loadSamples } from '../src/sample.js';
import { Sandbox } from '../src/sandbox.js';
import { inRepository, loadSeeds } from '../src/seeds.js';
import { isFault } from '../src/trial.js';
import { bundle } from './bundle.js';

const sandbox = new Sandbox(bundle('../src/worker.ts'));
afterAll(() => sandbox.close());
const groups = await groupByFormat(sandbox, await loadSeeds());

test('every parser has a seed', () => {
  // The reader of untyped VTK only refuses.
  const readable = formats.filter(({ name, reader }) => reader && name !== 'vtk-xml').map(({ name }) => name);
  expect([...groups.keys()].sort()).toEqual([...readable, 'network', 'expression', 'label-format'].sort());
});

test('mutated files give data or a FieldloomError', async () => {
  const seed = Number(process.env.FIELDLOOM_SEED ?? 1);
  const { tally, findings } = await fuzz(sandbox, groups, { seed, cases: 6000 });
  expect(findings.map(({ sample, detail }) => `${sample.name}: ${detail}`).join('\n')).toBe('');
  // Mutations that always spoil a file, or never do, would test little.
  expect(Object.entries(tally).filter(([, { cases, read }]) => read === 0 || read === cases)).toEqual([]);
});

test.each(loadSamples(inRepository('tooling/fuzz/cases')))('$name stays mended', async (sample) => {
  // Enough routes for every port with every writer.
  for (let route = 0; route < 100; route++)
    expect([await sandbox.run({ sample, route })].filter(isFault)).toEqual([]);
});

test('the command for longer runs works on the built packages', () => {
  const command = [inRepository('tooling/fuzz/dist/main.js'), '--seconds', '1', '--seed', '1', 'tiff'];
  expect(runProgram(process.execPath, command).toString()).toMatch(/Cases: [1-9]\d*\. Faults: 0\./);
});
