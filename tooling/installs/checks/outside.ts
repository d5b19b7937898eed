// Runs programs as a user would who has no checkout.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const checkout = fileURLToPath(new URL('../../..', import.meta.url));
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

export const libraries = readdirSync(join(checkout, 'packages')).sort();
export const publicPackages = [...libraries, 'cli'];

/** One of the workspace's own tools. */
export const tool = (name) =>
  ['tooling/installs', '.']
    .map((folder) => join(checkout, folder, 'node_modules/.bin', name))
    .find(existsSync);

export const environment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(NODE_PATH|NODE_ENV|INIT_CWD|npm_(package|lifecycle)_.*|npm_config_(local_prefix|user_agent))$/.test(
          name,
        ),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.startsWith(checkout))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  // Copies of the repository reuse what the checkout has built from the very same sources.
  TURBO_CACHE_DIR: join(checkout, '.turbo', 'cache'),
};

/** The standard output of a program, which must succeed. */
export async function run(cwd, program, ...words) {
  try {
    return (await promisify(execFile)(program, words, { cwd, env: environment, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Writes files into a folder; whatever is not a string goes as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
  return folder;
}

/** Makes a folder into what a fresh clone would be if the working tree were committed. */
export async function copyRepository(folder) {
  const files = await run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0'))
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(folder, file));
  await run(folder, 'git', 'init', '--quiet', '--initial-branch=main');
  await run(folder, 'git', 'add', '.');
  const settings = ['user.name=check', 'user.email=check@localhost', 'commit.gpgsign=false'];
  await run(folder, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'Copy');
  return folder;
}
