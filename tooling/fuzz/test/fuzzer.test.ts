import { basename } from 'node:path';
import { encodeText } from '@fieldloom/core/internal';
import { scratchFolder } from '@fieldloom/testing';
import { expect, onTestFinished, test } from 'vitest';
import { seededDice } from '../src/dice.js';
import { envelopeOf } from '../src/envelopes.js';
import { fuzz } from '../src/fuzz.js';
import { mutate } from '../src/mutate.js';
import { openSample } from '../src/open-sample.js';
import { loadSample, saveSample, singleFile, withFile } from '../src/sample.js';
import { Sandbox } from '../src/sandbox.js';
import { loadSeeds } from '../src/seeds.js';
import { bundle } from './bundle.js';

const script = bundle('planted-worker.ts');
const seeds = await loadSeeds();
const seedNamed = (name) => seeds.find((seed) => seed.name === name);

/** Fuzzes a planted bug until it is found. */
async function hunt(bug, patience?) {
  const sandbox = new Sandbox(script, patience);
  onTestFinished(() => sandbox.close());
  const groups = new Map([['planted', [singleFile(bug, encodeText('A title\ncount 3\nThe end\n'))]]]);
  for (let seed = 0; seed < 500; seed++) {
    const [finding] = (await fuzz(sandbox, groups, { seed, cases: 1 })).findings;
    if (finding) return { ...finding, text: Buffer.from(finding.sample.files[bug]).toString() };
  }
}

test('a sound parser has no faults', async () => {
  expect(await hunt('sound')).toBeUndefined();
});

test('a crash is found and minimised', async () => {
  expect(await hunt('crash')).toMatchObject({
    kind: 'crash',
    detail: expect.stringContaining('RangeError'),
    text: expect.stringMatching(/^count -\d$/),
  });
});

test('a hang is found', async () => {
  expect(await hunt('hang', 3000)).toMatchObject({ kind: 'hang', text: expect.stringContaining('count -') });
});

test.each(['allocation', 'hidden allocation'])('%s past the limit is found', async (bug) => {
  expect(await hunt(bug)).toMatchObject({
    kind: 'allocation',
    text: expect.stringMatching(/^count \d{6,7}$/),
  });
});

test('a heap that fills up is a fault, and the next trial runs', async () => {
  const sandbox = new Sandbox(script, 60_000);
  onTestFinished(() => sandbox.close());
  const run = (text) => sandbox.run({ sample: singleFile('heap', encodeText(text)), route: 0 });
  expect((await run('count -1')).kind).toBe('allocation');
  expect((await run('count 1')).kind).toBe('read');
});

test('a seed number fixes the mutations', () => {
  const all = (seed) =>
    seeds.map((sample, i) => Buffer.concat(Object.values(mutate(sample, seededDice(seed + i)).files))).join();
  expect(all(1) === all(1)).toBe(true);
  expect(all(1) === all(2)).toBe(false);
});

test.each(['color.png', 'grids.flz', 'packed.fld.gz'])(
  'changes get past the checksums of %s',
  async (name) => {
    const seed = seedNamed(name);
    const file = Buffer.from(seed.files[name]);
    const dice = seededDice(1);
    for (let i = 0; i < 20; i++) {
      const sealed = envelopeOf(file)(
        file,
        (inside) => Buffer.concat([Buffer.from(' '), inside.subarray(1)]),
        dice,
      );
      const message = await openSample(withFile(seed, name, sealed), { kind: 'data' })
        .then(({ series }) => series.read(0))
        .then(() => '', String);
      expect(sealed.equals(file)).toBe(false);
      expect(message).not.toMatch(/checksum|CRC|gzip/);
    }
  },
);

test.each(['plate.inp', 'fld-table'])('%s is saved as it is loaded', (name) => {
  const path = saveSample(seedNamed(name), scratchFolder(onTestFinished), name.split('.')[0]);
  expect([basename(path), loadSample(path)]).toEqual([name, seedNamed(name)]);
});
