// Builds the package in the current folder. dist/ is emptied first, so a deleted source leaves no output.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

if (existsSync('kernels')) await import('./build-kernels.js');
rmSync('dist', { recursive: true, force: true });
// `npm run typecheck` checks all packages in one pass, which is far quicker than one pass each.
const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
process.exitCode =
  spawnSync(process.execPath, [compiler, '-p', '.', '--noCheck'], { stdio: 'inherit' }).status ?? 1;
