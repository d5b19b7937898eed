import { chmodSync, mkdirSync } from 'node:fs';
import { request } from 'node:http';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { workshop } from './run.js';
import { startView } from './view-server.js';

const { folder, path, write, read, exists, fail } = workshop();
const view = (...words) => startView([...words, '--no-open'], { cwd: folder });

const header = (data) =>
  `# AVS\nndim=2\ndim1=2\ndim2=2\nnspace=2\nveclen=1\ndata=float\nfield=uniform\nvariable 1 file=${data} filetype=ascii\n`;
for (const name of ['a', 'b', 'nets']) mkdirSync(path(name));
write('a/grid.fld', header('values.txt'));
write('a/values.txt', '1 2 3 4\n');
write('a/private.txt', 'not opened');
write('b/grid.fld', header('../b/values.txt'));
write('b/values.txt', '5 6 7 8\n');
write('lonely.fld', header('gone.txt'));
const reading = (file) =>
  JSON.stringify({ version: 1, modules: { data: { module: 'read', inputs: { input: { file } } } } });

/** A request to the server under test, with the path exactly as it is given. */
function ask({ port }, path, options = {}) {
  return new Promise((resolve, reject) => {
    request({ host: '127.0.0.1', port, path, ...options }, async (response) =>
      resolve({
        status: response.statusCode,
        headers: response.headers,
        text: Buffer.concat(await response.toArray()).toString(),
      }),
    )
      .on('error', reject)
      .end();
  });
}

/** The text of each opened file by its name, group by group. */
async function opened(server) {
  const groups = JSON.parse((await ask(server, '/opened.json')).text);
  const entry = async ([name, url]) => [name, (await ask(server, `/${url}`)).text];
  return Promise.all(groups.map(async (group) => Object.fromEntries(await Promise.all(group.map(entry)))));
}

describe('fieldloom view', () => {
  test('prints its address, serves the site, and ends with status 0 on Ctrl-C', async () => {
    const server = await view();
    expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const page = await ask(server, '/?from=terminal');
    expect(page.text).not.toContain('fieldloom-files');
    const script = await ask(server, /src="\.(\/assets\/[^"]+\.js)"/.exec(page.text)[1]);
    expect([script.status, script.headers['content-type']]).toEqual([200, 'text/javascript; charset=utf-8']);
    fail(`view --no-open --port ${server.port}`, 1, /port \d+ is in use/);
    expect(await server.interrupt()).toEqual({ status: 0, errors: '' });
    expect((await view('--port', server.port)).address).toBe(server.address);
  });

  test('brings the data files of headers, and keeps files of one name apart', async () => {
    expect(await opened(await view('a/grid.fld', 'a/values.txt', 'b/grid.fld'))).toEqual([
      {
        'grid.fld': header('values.txt'),
        'values.txt': '1 2 3 4\n',
        '2/grid.fld': header('../b/values.txt'),
        '2/values.txt': '5 6 7 8\n',
      },
    ]);
  });

  test("brings a network's inputs under the names that it uses", async () => {
    write('nets/one.network.json', reading('../a/grid.fld'));
    const groups = await opened(await view('tone.csv', 'nets/one.network.json'));
    expect(groups.map(Object.keys)).toEqual([
      ['one.network.json', '../a/grid.fld', '../a/values.txt'],
      ['tone.csv'],
    ]);
  });

  test('refuses before it serves', () => {
    write('lacking.network.json', reading('absent.fld'));
    write('broken.network.json', '{\n"version": 1,\n"modules": ]');
    write('noise.bin', new Uint8Array([0, 255, 1, 254, 7]));
    fail('view --no-open absent.fld', 1, /absent\.fld/);
    fail('view --no-open tone.csv lonely.fld', 1, /gone\.txt/);
    fail('view --no-open lacking.network.json', 1, /absent\.fld/);
    fail('view --no-open broken.network.json', 1, /broken\.network\.json.*3/);
    fail('view --no-open noise.bin', 1, /none of the formats/);
    fail('view --no-open lacking.network.json broken.network.json', 2, /one network at a time/);
    fail('view --no-open --port 70000', 2, /port/);
  });

  test('answers only GET and HEAD, to local names, from its table', async () => {
    const server = await view('a/grid.fld');
    const status = async (...parameters) => (await ask(server, ...parameters)).status;
    for (const host of ['example.invalid', `localhost.example.invalid:${server.port}`, '127.0.0.1.invalid'])
      expect(await status('/opened/0/0', { headers: { host } }), host).toBe(403);
    expect(await status('/opened/0/0', { headers: { host: `localhost:${server.port}` } })).toBe(200);
    for (const method of ['POST', 'PUT', 'DELETE', 'OPTIONS'])
      expect(await status('/', { method })).toBe(405);
    for (const each of [
      '/private.txt',
      '/a/private.txt',
      '/opened/0/2',
      '/../main.js',
      '/%2e%2e/main.js',
      '/assets/',
      path('a/private.txt'),
    ])
      expect(await status(each), each).toBe(404);
    expect(await status('/%E0%A4%A')).toBe(400);

    const { text, headers } = await ask(server, '/opened/0/1', {
      method: 'HEAD',
      headers: { origin: 'http://example.invalid' },
    });
    expect(text).toBe('');
    expect(headers).toMatchObject({
      'content-length': '8',
      'content-type': 'application/octet-stream',
      'x-content-type-options': 'nosniff',
      'cross-origin-resource-policy': 'same-origin',
    });
    expect(Object.keys(headers).filter((name) => name.startsWith('access-control'))).toEqual([]);
  });

  test.runIf(process.platform === 'linux')(
    'hands its address to the browser unless --no-open is given',
    async () => {
      write('xdg-open', '#!/bin/sh\necho "$1" >> addresses.txt\n');
      chmodSync(path('xdg-open'), 0o755);
      const options = { cwd: folder, env: { ...process.env, PATH: folder + delimiter + process.env.PATH } };
      await startView(['--no-open'], options);
      const { address } = await startView([], options);
      await expect
        .poll(() => exists('addresses.txt') && read('addresses.txt').toString(), { timeout: 30_000 })
        .toBe(`${address}\n`);
    },
  );
});
