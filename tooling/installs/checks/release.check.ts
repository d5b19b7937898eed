import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@fieldloom/testing';
import { expect, onTestFinished, test } from 'vitest';
import { copyRepository, publicPackages, readJson, run, writeFiles } from './outside.js';

test('a fresh clone installs with npm, and makes a release whose tarballs install together', async () => {
  const clone = await copyRepository(scratchFolder(onTestFinished));
  const versionOf = () => readJson(clone, 'apps/cli/package.json').version;
  const before = versionOf();
  await run(clone, 'npm', 'install');
  expect(await run(clone, 'node', 'apps/cli/dist/main.js', '--version')).toBe(`${before}\n`);
  expect(await run(clone, 'git', 'status', '--short')).toBe('');

  // Just after a release, no other changeset is waiting.
  writeFiles(clone, { '.changeset/dry-run.md': "---\n'@fieldloom/core': patch\n---\n\nA dry run.\n" });
  await run(clone, 'npm', 'run', 'changeset', 'version');
  await run(clone, 'npm', 'run', 'pack');
  const version = versionOf();
  expect(version).not.toBe(before);
  expect(readFileSync(join(clone, 'packages/core/CHANGELOG.md'), 'utf8')).toContain('A dry run.');
  const packed = join(clone, 'out/packages');
  const tarballs = publicPackages.map((name) => `fieldloom-${name}-${version}.tgz`);
  expect(readdirSync(packed).sort()).toEqual(tarballs.sort());

  const project = writeFiles(scratchFolder(onTestFinished), { 'package.json': {} });
  await run(project, 'npm', 'install', ...tarballs.map((name) => join(packed, name)));
  const ours = Object.entries(readJson(project, 'package-lock.json').packages).filter(([path]) =>
    /@fieldloom\/[^/]+$/.test(path),
  );
  expect(ours.map(([, { resolved }]) => resolved.slice(0, 5))).toEqual(tarballs.map(() => 'file:'));
  expect(await run(project, 'node_modules/.bin/fieldloom', '--version')).toBe(`${version}\n`);
});
