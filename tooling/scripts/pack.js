// `npm run pack [FOLDER]` writes the tarball of every public package, by default into out/packages.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { root, run, setUp } from './setup.js';

setUp();
const [given] = process.argv.slice(2);
const folder = given ? resolve(process.env.INIT_CWD ?? '.', given) : join(root, 'out', 'packages');
mkdirSync(folder, { recursive: true });
// In the default folder, *.tgz must not match an earlier version too.
if (!given) for (const name of readdirSync(folder)) if (name.endsWith('.tgz')) rmSync(join(folder, name));

// Unlike npm, pnpm turns `workspace:` ranges into versions and adds the root's LICENSE.
const publicPackages = ['--filter', './packages/*', '--filter', './apps/cli'];
run(['pnpm', ...publicPackages, 'pack', '--pack-destination', folder], { stdio: ['ignore', 'ignore', 2] });
console.log(`Wrote the packages to ${folder}`);
