import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { bundle } from './bundle.js';
import { checkout, libraries, writeFiles } from './outside.js';
import { entryPointsOf } from './projects.js';

/** How far a size may drift from the stated one before the page must be brought up to date. */
const TOLERANCE = { share: 0.2, kilobytes: 1 };
// three is the user's own. glTF Transform names Node's modules, but imports them only under Node.
const external = ['three', 'node:fs', 'node:path'];

const page = readFileSync(join(checkout, 'docs/installing.md'), 'utf8');
const rows = [...page.matchAll(/^\| `([\w-]+)` +\| +([\d.]+) \| `(\w+)` +\| +([\d.]+) \|$/gm)];

test('docs/installing.md states the size of every library', () => {
  expect(rows.map(([, name]) => name)).toEqual(libraries);
});

test.for(rows.map((row) => row.slice(1)))('%s is of the stated size', async ([name, whole, only, part]) => {
  const entryPoints = entryPointsOf(name).filter((path) => !/\/(internal|node)\b/.test(path));
  const all = entryPoints.map((path) => `export * from '${path}';`).join('');
  // The function comes from whichever entry point has it.
  writeFiles(join(inject('projects'), name), { 'all.mjs': all });
  for (const [exported, stated] of [
    ['*', whole],
    [`{ ${only} }`, part],
  ]) {
    const { kilobytes } = await bundle(name, `export ${exported} from './all.mjs';`, { external });
    expect
      .soft(
        Math.abs(kilobytes - stated),
        `${exported} of ${name} is ${kilobytes.toFixed(1)} kB, not ${stated}`,
      )
      .toBeLessThan(TOLERANCE.kilobytes + TOLERANCE.share * stated);
  }
});
