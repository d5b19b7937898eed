import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { gunzipSync } from 'node:zlib';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import { createRunner, readNetwork } from '@fieldloom/network';
import { scratchFolder } from '@fieldloom/testing';
import Ajv from 'ajv/dist/2020.js';
import { build } from 'esbuild';
import { decode } from 'fast-png';
import { expect, onTestFinished, test } from 'vitest';
import { main } from './run.js';

const folder = fileURLToPath(new URL('../../../examples', import.meta.url));
const bytesOf = (name) => readFileSync(join(folder, name));
const names = readdirSync(folder).flatMap((file) => /^(.*)\.network\.json$/.exec(file)?.[1] ?? []);
const dataFiles = () =>
  new Map(readdirSync(join(folder, 'data')).map((name) => [`data/${name}`, bytesOf(`data/${name}`)]));

const ajv = new Ajv({ allowUnionTypes: true });

const run = (file, outDir) => promisify(execFile)(process.execPath, [main, 'run', file], { cwd: outDir });

/** Gzip on the disk stores the file's time, so only what it holds can be equal. */
const contentOf = (name, bytes) => (name.endsWith('.gz') ? gunzipSync(bytes) : Buffer.from(bytes));

/** The share of coloured pixels, which axes and text are not, away from the colour bar. */
function colouredShare(png) {
  const { width, height, channels, data } = decode(png);
  let count = 0;
  for (let pixel = 0; pixel < width * height; pixel++)
    if (pixel % width < 0.75 * width && Math.abs(data[pixel * channels] - data[pixel * channels + 2]) > 20)
      count++;
  return count / (width * height);
}

test('the table and the thumbnails list exactly the examples', () => {
  const listed = [...String(bytesOf('README.md')).matchAll(/\]\(([\w-]+)\.network\.json\)/g)];
  expect(names.length).toBeGreaterThanOrEqual(14);
  expect(listed.map(([, name]) => name).sort()).toEqual([...names].sort());
  expect(readdirSync(join(folder, 'thumbnails')).sort()).toEqual(names.map((name) => `${name}.png`).sort());
});

test.each(names)(
  '%s runs as it stands, and gives the same files in memory',
  { timeout: 60_000 },
  async (name) => {
    const network = readNetwork(bytesOf(`${name}.network.json`));
    expect(ajv.validate(JSON.parse(bytesOf(network.$schema)), network), ajv.errorsText()).toBe(true);
    expect(network).toMatchObject({ title: expect.any(String), description: expect.any(String) });
    expect(Object.values(Object.values(network.modules).at(-1).outputs).flat()).toContain(`${name}.png`);

    const outDir = scratchFolder(onTestFinished);
    const files = dataFiles();
    const [{ stdout, stderr }] = await Promise.all([
      run(join(folder, `${name}.network.json`), outDir),
      createRunner({ files, loadRasterizer: nodeHost.loadRasterizer }).run(network),
    ]);
    expect(stderr).toBe('');

    const saved = [...files.keys()].filter((file) => file.startsWith('out/')).map((file) => file.slice(4));
    expect(stdout.replaceAll('\\', '/').split('\n')).toEqual(expect.arrayContaining(saved));
    const picture = saved.findLast((file) => file.replace(/\.\d+\./, '.') === `${name}.png`);
    expect(colouredShare(readFileSync(join(outDir, picture)))).toBeGreaterThan(0.002);
    for (const file of saved) {
      const onDisk = contentOf(file, readFileSync(join(outDir, file)));
      expect(onDisk.equals(contentOf(file, files.get(`out/${file}`))), file).toBe(true);
    }
  },
);

test('a worker thread gives the same bytes as the command', { timeout: 60_000 }, async () => {
  const outDir = scratchFolder(onTestFinished);
  const text = String(bytesOf('labelled-isolines.network.json')).replace('.png', '.svg');
  writeFileSync(join(outDir, 'a.network.json'), text);
  const contents = `
    import { parentPort, workerData } from 'node:worker_threads';
    import { createRunner, readNetwork } from '@fieldloom/network';
    const files = new Map();
    await createRunner({ files }).run(readNetwork(workerData));
    parentPort.postMessage(files);`;
  const outfile = join(outDir, 'worker.mjs');
  await build({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    format: 'esm',
    conditions: ['@fieldloom/source'],
    external: ['node:*'],
    outfile,
  });
  const [[files]] = await Promise.all([
    once(new Worker(outfile, { workerData: text }), 'message'),
    run('a.network.json', outDir),
  ]);
  for (const name of ['isobars.vtp', 'labelled-isolines.svg'])
    expect(readFileSync(join(outDir, name)).equals(files.get(`out/${name}`)), name).toBe(true);
});
