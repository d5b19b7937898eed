// Sets every numeric option of every module and format to extreme values.
import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { flagOf, formats, modules } from '@fieldloom/catalog/internal';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { workshop } from './run.js';

/** The first two are ordinary, to show that the line runs at all. */
const VALUES = [1, 20, 1e5, 1e9, 1e15, 1e308, 1e-9, 1e-300, 0, -1, -1e15, -1e308];
const LIMIT = { maxBytes: 2 ** 22 };
const MOST_CPU_SECONDS = 10;
const MOST_GROWTH_BYTES = 2 ** 30;
const MOST_FILES = 100;

const { folder, path } = workshop();
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
let worker;

beforeAll(async () => {
  symlinkSync(here('../node_modules'), path('node_modules'), 'junction');
  await build({
    entryPoints: [here('limits-worker.ts')],
    outfile: path('worker.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    conditions: ['@fieldloom/source'],
    external: ['@resvg/resvg-wasm'],
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  });
});
afterAll(() => worker?.terminate());

/** How a job ends. The watchdog goes by processor time, which a busy machine does not stretch. */
async function outcomeOf(words, options) {
  worker ??= new Worker(path('worker.mjs'));
  const [cpu, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
  let watchdog;
  const outcome = await new Promise((resolve) => {
    watchdog = setInterval(() => {
      if (process.cpuUsage(cpu).user > 1e6 * MOST_CPU_SECONDS) resolve({ fault: 'it hangs' });
      if (process.memoryUsage.rss() > memory + MOST_GROWTH_BYTES) resolve({ fault: 'it fills the memory' });
    }, 100);
    worker.on('message', resolve).on('error', (error) => resolve({ fault: String(error) }));
    worker.postMessage({ words, options, folder });
  });
  clearInterval(watchdog);
  worker.removeAllListeners('message').removeAllListeners('error');
  if (outcome.fault) worker = void (await worker.terminate());
  return outcome.files > MOST_FILES ? { fault: `it makes ${outcome.files} files` } : outcome;
}

/** A list gets the value in every place, and then in its last place alone. */
function settings({ kind, items: [length] = [1] }, value) {
  if (kind !== 'numbers') return [value];
  return [Array(length).fill(value), [...Array(length - 1).fill(0), value]].slice(0, length);
}

/** Tries the lines in turn until one takes the option, and expects a result or a refusal of every value. */
async function sweep(lines, name, option, fixed) {
  const refusals = new Set();
  for (const words of lines) {
    let hasRun = false;
    for (const value of VALUES.flatMap((each) => settings(option, each))) {
      const { fault, refusal } = await outcomeOf(words, { ...fixed, [name]: value });
      expect(fault, `${words.join(' ')} ${flagOf(name)} ${value}`).toBeUndefined();
      if (refusal) refusals.add(refusal);
      else hasRun = true;
    }
    if (hasRun) return;
  }
  // Otherwise the option has to be the cause, and not the line.
  expect(refusals.size, `${flagOf(name)}: ${[...refusals]}`).toBeGreaterThan(2);
}

const numeric = (table = {}) => Object.entries(table).filter(([, { kind }]) => /number|integer/.test(kind));

/** The words of an example's last command. A file stands in for a pipe, and a small SVG for a slow PNG. */
function wordsOf(example, { inputs }) {
  const file = Object.values(inputs)[0]?.kind === 'signals' ? 'tone.csv' : 'terrain.fld';
  const line = example.replace(/^.*\| (fieldloom \S+) -/, `$1 ${file}`).replaceAll('.png', '.svg');
  return [...line.matchAll(/"([^"]*)"|\S+/g)].slice(1).map(([word, quoted]) => quoted ?? word);
}

// A module that works on files in place would write to the disk.
const inMemory = modules.filter(({ inputs }) => Object.values(inputs).every(({ kind }) => kind !== 'path'));

test.for(inMemory.filter(({ options }) => numeric(options).length > 0))('$name', async (module) => {
  const lines = module.examples.map((example) => wordsOf(example, module)).reverse();
  for (const [name, option] of numeric(module.options)) {
    const hasIt = (words) => Number(words.includes(flagOf(name)));
    await sweep(
      lines.toSorted((a, b) => hasIt(b) - hasIt(a)),
      name,
      option,
      { ...LIMIT, size: [200, 150] },
    );
  }
});

const writers = formats.filter(({ writer }) => numeric(writer?.options).length > 0);

test.for(writers)('writing $name', async ({ writer, extensions: [extension] }) => {
  const small = writer.draws ? { size: [200, 150] } : {};
  for (const input of ['piece.xv', 'bracket.inp', 'contours.vtp'].slice(0, extension === '.x' ? 1 : 3))
    for (const [name, option] of numeric(writer.options))
      await sweep([['convert', input, '-o', `a${extension}`]], name, option, { ...LIMIT, ...small });
});

const samples = { patran: 'arch.pat', csv: 'tone.csv', tsv: 'tone.csv' };

test.for(formats.filter(({ reader }) => numeric(reader?.options).length > 0))(
  'reading $name',
  async (format) => {
    const words = ['convert', samples[format.name], '--input-format', format.name, '-o', 'a.flz'];
    for (const [name, option] of numeric(format.reader.options)) await sweep([words], name, option, LIMIT);
  },
);
