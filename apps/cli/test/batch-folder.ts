import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '@fieldloom/testing';
import { expect, onTestFinished, vi } from 'vitest';
import { main } from './run.js';

/** A field file of 2 x 2 values from `first` up. */
export const grid = (first) =>
  Buffer.concat([Buffer.from(`${header}\f\f`), Buffer.from([first, first + 1, first + 2, first + 3])]);
const header = '# AVS field file\nndim=2\ndim1=2\ndim2=2\nnspace=2\nveclen=1\ndata=byte\nfield=uniform\n';
/** A header for 2 x 2 values in another file. */
export const headerOf = (data) => `${header}variable 1 file=${data} filetype=ascii\n`;

export const copying = {
  version: 1,
  parameters: { input: { default: 'none.fld' }, name: { default: 'copy' } },
  modules: {
    data: { module: 'read', inputs: { input: { file: '{input}' } } },
    copy: { module: 'write', inputs: { input: 'data' }, outputs: { output: '{name}.csv' } },
  },
};

/** Loaded into every thread of the command, to make jobs go wrong as real ones do, by their input's name. */
const mishaps = `
const fs = require('node:fs');
const { openSync } = fs;
const { rename } = fs.promises;
fs.openSync = (path, ...rest) => {
  if (/crash\\.fld$/.test(path)) process.exit(7);
  if (/abort\\.fld$/.test(path)) process.kill(process.pid, 'SIGKILL');
  if (/greedy\\.fld$/.test(path)) for (const heap = []; ; ) heap.push(new Array(1000).fill(0.5));
  return openSync(path, ...rest);
};
// Keeps the thread busy between writing a result and giving it its name, for as long as the file "hold" exists.
fs.promises.rename = (from, to) => {
  if (/slow\\.fld.*csv$/.test(to) && fs.existsSync('hold')) {
    fs.appendFileSync('held', (process.env.WHO ?? '') + '\\n');
    while (fs.existsSync('hold')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  return rename(from, to);
};
require('node:module').syncBuiltinESMExports();
`;

export const until = (check) => vi.waitFor(check, { timeout: 40_000, interval: 20 });

/** A folder for one test, with these files and the network `n.json`, and the built command to run in it. */
export function batchFolder(files = {}) {
  const folder = realpathSync(scratchFolder(onTestFinished));
  const path = (...names) => join(folder, ...names);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content.version ? JSON.stringify(content) : content);
  };
  for (const [name, content] of Object.entries({ 'n.json': copying, 'mishaps.cjs': mishaps, ...files }))
    write(name, content);
  const read = (...names) => readFileSync(path(...names), 'utf8');
  const settings = ({ cwd = '.', env = {}, input = undefined }) => ({
    cwd: path(cwd),
    input,
    env: { ...process.env, NODE_OPTIONS: `--max-old-space-size=100 -r "${path('mishaps.cjs')}"`, ...env },
  });
  const run = (line, options = {}) =>
    spawnSync(process.execPath, [main, ...line.split(' ')], {
      ...settings(options),
      encoding: 'utf8',
      timeout: 50_000,
    });
  return {
    path,
    write,
    read,
    run,
    /** Runs a batch, and gives its report with the exit status. */
    batch(line, options = {}) {
      const { status, stdout, stderr } = run(`batch ${line} --json`, options);
      expect(stdout, stderr).not.toBe('');
      const report = JSON.parse(stdout);
      return { ...report, status, stderr, states: report.jobs.map((job) => job.status).join(' ') };
    },
    start(line, options = {}) {
      const child = spawn(process.execPath, [main, ...line.split(' ')], settings(options));
      const started = { child, printed: '', ended: once(child, 'close').then(([code]) => code) };
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => (started.printed += text));
      onTestFinished(() => void child.kill('SIGKILL'));
      return started;
    },
    /** The values in a job's copy of its input. */
    values: (job, out = 'out') =>
      read(out, job.files[0])
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((row) => Number(row.split(',').at(-1))),
    temporaries: (out = 'out') =>
      readdirSync(path(out), { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.tmp')),
  };
}
