import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasProgram } from '@fieldloom/testing';
import { Queue } from 'bullmq';
import { describe, expect, it, onTestFinished } from 'vitest';
import { QUEUE_NAME } from '../src/batch/queue/connection.js';
import { batchFolder, copying, grid, headerOf, until } from './batch-folder.js';
import { main } from './run.js';

const password = 'se/cret';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** A Redis server for one test. */
async function startRedis(folder) {
  const port = await freePort();
  const server = spawn(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', `${port}`, '--save', '', '--requirepass', password],
    { cwd: folder },
  );
  onTestFinished(() => void server.kill('SIGKILL'));
  let log = '';
  server.stdout.on('data', (text) => (log += text));
  await until(() => expect(log).toMatch(/Ready to accept/));
  return { server, port, queue: `--queue redis://:${encodeURIComponent(password)}@127.0.0.1:${port}` };
}

describe('without a queue', () => {
  it('says so at once, and keeps the password to itself', async () => {
    const { run } = batchFolder();
    const port = await freePort();
    expect(run(`batch n.json a.fld --out-dir out --queue redis://:hidden@127.0.0.1:${port}`)).toMatchObject({
      status: 1,
      stderr: `fieldloom: cannot use Redis at 127.0.0.1:${port}: ECONNREFUSED.\n`,
    });
    const { status, stderr } = run('worker --root . --debug --queue redis://:hidden@');
    expect([status, stderr.includes('hidden')]).toEqual([2, false]);
    expect(run('worker --root .').stderr).toMatch(/needs a queue and a root/);
  });

  it('names the optional packages if they are missing', async () => {
    const { path } = batchFolder({ 'package.json': '{"type":"module"}' });
    cpSync(dirname(main), path('dist'), { recursive: true, filter: (name) => !name.endsWith('demo') });
    const words = [
      path('dist/main.js'),
      'worker',
      '--root',
      path(),
      '--queue',
      `redis://127.0.0.1:${await freePort()}`,
    ];
    expect(spawnSync(process.execPath, words, { encoding: 'utf8' }).stderr).toMatch(
      /npm install bullmq ioredis\n$/,
    );
  });
});

describe.skipIf(!hasProgram('redis-server', ['--version'], /Redis server/))('with a queue', () => {
  it('finishes every job when one of two workers is killed in the middle of a write', async () => {
    const inputs = ['a', 'b', 'slow', 'x', 'y', 'z'].map((name, i) => [`in/${name}.fld`, grid(10 * i)]);
    const { start, batch, path, read, values, temporaries } = batchFolder({
      ...Object.fromEntries(inputs),
      hold: '',
    });
    const { queue } = await startRedis(path());
    const workers = ['0', '1'].map((WHO) => start(`worker ${queue} --root . --jobs 1`, { env: { WHO } }));
    const submitted = start(`batch n.json in --out-dir out ${queue}`);
    await until(() => expect(read('held')).toMatch(/^\d/));
    const victim = Number(read('held'));
    // Longer than a lock lasts: a busy job stays with its worker.
    await sleep(7000);
    expect(read('held')).toBe(`${victim}\n`);
    workers[victim].child.kill('SIGKILL');
    await workers[victim].ended;
    expect(temporaries()).toHaveLength(1);
    rmSync(path('hold'));

    expect(await submitted.ended, submitted.printed).toBe(0);
    const { jobs } = JSON.parse(read('out/batch-report.json'));
    expect(jobs.map((job) => values(job))).toEqual(inputs.map((_, i) => [0, 1, 2, 3].map((n) => 10 * i + n)));
    expect(temporaries()).toEqual([]);
    expect(batch('n.json in --out-dir out').counts.kept).toBe(6);
    expect(workers[1 - victim].printed).toMatch(/slow\.fld: done/);
    expect(workers[1 - victim].printed).not.toMatch(/cret/);
  });

  it('hands back the job of a worker that is stopped, and withdraws those of a batch that is', async () => {
    const { start, path, read, temporaries } = batchFolder({ 'slow.fld': grid(1), hold: '' });
    const { queue, port } = await startRedis(path());
    const jobs = new Queue(QUEUE_NAME, { connection: { host: '127.0.0.1', port, password } });
    const worker = start(`worker ${queue} --root .`);
    const submitted = start(`batch n.json slow.fld --out-dir out ${queue}`);
    await until(() => read('held'));
    worker.child.kill('SIGTERM');
    expect([await worker.ended, await jobs.getWaitingCount(), temporaries()]).toEqual([0, 1, []]);
    submitted.child.kill('SIGINT');
    expect([await submitted.ended, await jobs.getWaitingCount()]).toEqual([130, 0]);
    await jobs.close();
  });

  it('touches nothing outside the root', async () => {
    const packing = {
      version: 1,
      modules: {
        ...copying.modules,
        pack: { module: 'compress-file', inputs: { file: { file: '$PLACE/secret.dat' } } },
      },
      parameters: copying.parameters,
    };
    const { start, run, batch, path } = batchFolder({
      'root/good.fld': grid(1),
      'root/header.fld': headerOf('../rootless/secret.dat'),
      'root/linked-data.fld': headerOf('link.dat'),
      'root/inner/secret.dat': '',
      'root/pack.json': packing,
      'rootless/secret.dat': '1 2 3 4\n',
      'rootless/x.fld': grid(1),
    });
    symlinkSync(path('rootless/x.fld'), path('root/link.fld'));
    symlinkSync(path('rootless/secret.dat'), path('root/link.dat'));
    symlinkSync(path('rootless'), path('root/door'));
    const { queue, port } = await startRedis(path());
    const worker = start(`worker ${queue} --root root --jobs 1`);
    const refused = { status: 'failed', error: expect.stringMatching(/outside the worker's root/) };

    const { jobs } = batch(
      `n.json root/good.fld rootless/x.fld root/link.fld root/header.fld root/linked-data.fld --out-dir root/out ${queue}`,
    );
    expect(jobs).toMatchObject([{ status: 'done' }, refused, refused, refused, refused]);
    const pack = (place) =>
      batch(`root/pack.json root/good.fld --out-dir root/out ${queue}`, { env: { PLACE: path(place) } }).jobs;
    expect([...pack('root/inner'), ...pack('root/door')]).toMatchObject([{ status: 'done' }, refused]);

    const direct = new Queue(QUEUE_NAME, { connection: { host: '127.0.0.1', port, password } });
    const job = {
      network: JSON.stringify(copying),
      networkFolder: path('root'),
      parameters: { input: 'good.fld' },
      env: {},
      input: path('root/good.fld'),
    };
    await direct.add('job', { ...job, folder: path('root/door/made') });
    await direct.add('job', { ...job, folder: `${path('root/door')}/../made` });
    await direct.add('job', null);
    await direct.close();
    await until(() =>
      expect(worker.printed).toMatch(/door\/made: this lies outside.*valid "folder".*valid "network"/s),
    );
    expect(readdirSync(path('rootless'))).toEqual(['secret.dat', 'x.fld']);
    expect(run(`worker --root root --queue redis://:wrong@127.0.0.1:${port}`).stderr).toMatch(/WRONGPASS/);
  });

  it('gives up with a report when Redis goes away', async () => {
    const { start, path, read } = batchFolder({ 'a.fld': grid(1) });
    const { queue, server } = await startRedis(path());
    const submitted = start(`batch n.json a.fld --out-dir out ${queue}`);
    await until(() => expect(submitted.printed).toMatch(/waiting for a worker/));
    server.kill('SIGKILL');
    expect([await submitted.ended, submitted.printed]).toEqual([
      1,
      expect.stringMatching(/connection is lost/),
    ]);
    expect(JSON.parse(read('out/batch-report.json')).counts.pending).toBe(1);
  });
});
