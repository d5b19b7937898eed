// Installs and builds the workspace with nothing but Node and npm. Plain JavaScript: it runs before any compiler exists.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const environment = {
  ...process.env,
  PATH: join(root, 'node_modules', '.bin') + delimiter + process.env.PATH,
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
};

/**
 * Runs a command with the workspace's tools on the PATH, and exits with its status if it fails.
 * @param {string[]} command
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {void}
 */
export function run([program, ...parameters], options = {}) {
  const { status, error } = spawnSync(program === 'node' ? process.execPath : program, parameters, {
    cwd: root,
    env: environment,
    stdio: 'inherit',
    // On Windows the installed tools are .cmd files, which only a shell starts.
    shell: process.platform === 'win32' && program !== 'node',
    ...options,
  });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * @param {string} folder
 * @returns {string[]} Every file below the folder, installed packages and tests aside.
 */
function filesBelow(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || entry.name === 'test') return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesBelow(path) : [path];
  });
}

/**
 * Runs a set-up step unless its files are as it last left them.
 * @param {string} name
 * @param {() => string[]} listFiles
 * @param {string[]} command
 * @returns {void}
 */
function step(name, listFiles, command) {
  const fingerprint = () =>
    createHash('sha256')
      .update(
        listFiles()
          .map((file) => `${file} ${statSync(file).mtimeMs}`)
          .join('\n'),
      )
      .digest('hex');
  const stamp = join(root, 'node_modules', `.fieldloom-${name}`);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint()) return;
  console.error(`Setting up Fieldloom: ${name}`);
  // Standard output stays free for the command that the user asked for.
  run(command, { stdio: ['ignore', 2, 2] });
  writeFileSync(stamp, fingerprint());
}

/**
 * Brings dependencies and built files up to date.
 * @returns {void}
 */
export function setUp() {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const files = () => [
    ...['package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml', 'turbo.json'].map((name) =>
      join(root, name),
    ),
    ...['packages', 'apps', 'tooling', 'examples'].flatMap((folder) => filesBelow(join(root, folder))),
  ];
  step('install', () => files().filter((file) => /(package\.json|\.yaml)$/.test(file)), [
    ...['npx', '--yes', packageManager, 'install', '--frozen-lockfile', '--prod=false'],
    ...['--reporter=append-only', '--config.confirmModulesPurge=false', '--config.updateNotifier=false'],
  ]);
  step('build', files, ['turbo', 'run', 'build', '--output-logs=errors-only']);
}
