import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkout, libraries, publicPackages, readJson, run, tool, writeFiles } from './outside.js';
import { projectFor } from './projects.js';

/**
 * Packs once for all checks, and installs each library into a project of its own. One run of pnpm serves all the
 * projects; with hoisting off, a package can reach only what it declares.
 */
export default async function setUp({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fieldloom-')));
  await run(checkout, 'npm', 'run', 'pack', '--', folder);
  const { version } = readJson(checkout, 'apps/cli/package.json');
  const tarballs = Object.fromEntries(
    publicPackages.map((name) => [name, join(folder, `fieldloom-${name}-${version}.tgz`)]),
  );
  const overrides = Object.fromEntries(
    libraries.map((name) => [`@fieldloom/${name}`, `file:${tarballs[name]}`]),
  );
  const projects = writeFiles(join(folder, 'projects'), {
    'package.json': { private: true },
    'pnpm-workspace.yaml': { packages: ['*'], hoist: false, overrides },
  });
  for (const name of libraries) writeFiles(join(projects, name), projectFor(name));
  await run(projects, tool('pnpm'), 'install', '--prefer-offline');
  provide('tarballs', tarballs);
  provide('projects', projects);
  return () => rmSync(folder, { recursive: true, force: true });
}
