import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from '@fieldloom/testing';
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { checkout, copyRepository, environment, readJson, run, writeFiles } from './outside.js';

const network = {
  version: 1,
  modules: {
    data: { module: 'read', inputs: { input: { file: 'a.csv' } } },
    turned: { module: 'transpose', inputs: { matrix: 'data' }, outputs: { result: 'turned.csv' } },
  },
};
const cli = readJson(checkout, 'apps/cli/package.json');

test('the root package, which is the command when installed from git, has the same needs', () => {
  const needs = ({ dependencies, peerDependencies, peerDependenciesMeta, engines }) => [
    dependencies,
    peerDependencies,
    peerDependenciesMeta,
    engines,
  ];
  expect(needs(readJson(checkout, 'package.json'))).toEqual(needs(cli));
});

describe.for([
  {
    way: 'git',
    dist: 'fieldloom/apps/cli/dist',
    source: async (folder) => `git+${pathToFileURL(await copyRepository(folder))}`,
  },
  { way: 'its tarball', dist: '@fieldloom/cli/dist', source: () => inject('tarballs').cli },
])('the command from $way', ({ dist, source }) => {
  const folder = scratchFolder(afterAll);
  const project = writeFiles(join(folder, 'project'), {
    'package.json': {},
    'a.csv': '1,2,3\n4,5,6\n',
    'b.csv': '7,8\n9,10\n',
    'turn.network.json': network,
  });
  const bin = join(project, 'node_modules/.bin/fieldloom');
  const fieldloom = (line) => run(project, bin, ...line.split(' '));
  const read = (...path) => readFileSync(join(project, ...path), 'latin1');

  beforeAll(
    async () => void (await run(project, 'npm', 'install', await source(join(folder, 'repository')))),
  );

  test('leaves the optional packages out', () => {
    const installed = readdirSync(join(project, 'node_modules'));
    expect(installed).toContain('piscina');
    expect(installed.filter((name) => name in cli.peerDependencies)).toEqual([]);
  });

  test('converts a file', async () => {
    await fieldloom('convert a.csv -o a.npy');
    expect(read('a.npy')).toContain("'shape': (2, 3)");
  });

  test('draws a picture', async () => {
    await fieldloom('sample-function --dims 20,20 --expression x*y -o saddle.png');
    expect(read('saddle.png').slice(0, 4)).toBe('\x89PNG');
    expect(read('saddle.png').length).toBeGreaterThan(5000);
  });

  test('runs a network', async () => {
    await fieldloom('run turn.network.json --out-dir one');
    expect(read('one/turned.csv')).toBe('1,4\n2,5\n3,6\n');
  });

  test('runs a batch on worker threads', async () => {
    await fieldloom('batch turn.network.json a.csv b.csv --into data --jobs 2 --out-dir many');
    const results = readdirSync(join(project, 'many'), { recursive: true }).filter((path) =>
      basename(path).endsWith('turned.csv'),
    );
    expect(results.sort().map((path) => read('many', path))).toEqual(['1,4\n2,5\n3,6\n', '7,9\n8,10\n']);
  });

  test('serves the demo', async () => {
    const server = spawn(bin, ['view', 'a.csv', '--no-open'], {
      cwd: project,
      env: environment,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => void server.kill());
    const [address] = await Promise.race([
      once(createInterface(server.stdout), 'line'),
      once(server, 'close'),
    ]);
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
    const response = await fetch(new URL(script, address));
    expect(response.headers.get('content-type')).toContain('javascript');
    expect(await response.text()).toBe(
      readFileSync(join(project, 'node_modules', dist, 'demo', script), 'utf8'),
    );
  });

  test.for([
    ['.', ['commander', 'fft.js', 'ml-matrix', 'geotiff']],
    ['demo', ['react', 'three', 'geotiff', '@resvg/resvg-wasm', 'dejavu-fonts-ttf']],
  ])('has the licences of the code bundled in %s', ([bundle, names]) => {
    const notices = read('node_modules', dist, bundle, 'third-party-notices.txt');
    for (const name of names) expect(notices).toContain(`=\n${name} `);
    expect(notices).toContain('Permission is hereby granted');
  });
});
