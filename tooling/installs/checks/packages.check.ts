import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { describe, inject, test } from 'vitest';
import { libraries, publicPackages, readJson, run, tool } from './outside.js';
import { examplesOf } from './projects.js';

const tarballs = inject('tarballs');

test.concurrent.for(publicPackages)('%s has its documents, and passes publint', async (name, { expect }) => {
  const tarball = new Uint8Array(readFileSync(tarballs[name])).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  expect(JSON.stringify(pkg)).not.toContain('workspace:');
  const files = (await run('.', 'tar', '-tzf', tarballs[name])).split('\n');
  expect(files).toEqual(expect.arrayContaining(['package/LICENSE', 'package/README.md']));
});

describe.concurrent.for(libraries)('%s alone', (name) => {
  const project = join(inject('projects'), name);

  test("compiles in a strict project, and runs its README's examples", async ({ expect }) => {
    await run(project, tool('tsc'));
    await run(project, 'node', 'dist/entry-points.js');
    expect(examplesOf(name).length).toBeGreaterThan(0);
    for (const index of examplesOf(name).keys()) await run(project, 'node', `dist/example-${index}.js`);
  });

  test('passes are-the-types-wrong', async ({ expect }) => {
    const words = [tarballs[name], '--profile', 'esm-only', '--no-definitely-typed', '--format', 'ascii'];
    // It also succeeds on a package that has no types at all.
    expect(await run(project, tool('attw'), ...words)).toMatch(/node16 \(from ESM\).*\(ESM\)/);
  });

  test('holds the sources that its maps name', ({ expect }) => {
    const dist = join(project, 'node_modules/@fieldloom', name, 'dist');
    const sources = readdirSync(dist, { recursive: true })
      .filter((file) => file.endsWith('.map'))
      .flatMap((file) => readJson(dist, file).sources.map((source) => join(dist, dirname(file), source)));
    expect(sources.length).toBeGreaterThan(0);
    expect(sources.filter((source) => !existsSync(source))).toEqual([]);
  });
});
