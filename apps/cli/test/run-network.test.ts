import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workshop } from './run.js';

const { path, run, succeed, fail, write, read, exists, info } = workshop();
mkdirSync(path('nets'));

const data = { module: 'read', inputs: { input: { file: '{input}' } } };
const copy = (output) => ({ module: 'write', inputs: { input: 'data' }, outputs: { output } });

/** Saves a network in a folder of its own, and gives the start of the command that runs it. */
function network(modules, input = '../terrain.fld') {
  const parameters = { input: { default: input }, count: { default: 3 } };
  write('nets/a.network.json', JSON.stringify({ version: 1, parameters, modules }, undefined, 1));
  return 'run nets/a.network.json';
}

test('wrong usage has the status 2, and a bad network 1', () => {
  const lines = (count) => ({
    data,
    lines: { module: 'isolines', inputs: { field: 'data' }, options: { count } },
  });
  const start = network(lines('{count}'));
  fail('run', 2, /takes one network file/);
  fail(`${start} --set count`, 2, /needs name=value/);
  fail(`${start} --set levels=1`, 2, /no parameter "levels". It has: input, count/);
  fail(`${start} --set count=-1`, 2, /options.count: .* but is -1/);
  fail(`${start} --out-dir terrain.fld`, 2, /cannot be the output folder/);
  fail(network(lines(-1)), 1, /line \d+: modules.lines.options.count/);
});

test('a module that fails has the status 1, and those that it feeds are named', () => {
  const { status, out, errors } = run(`${network({ data, copy: copy('a.vti') })} --max-bytes 100 --json`);
  expect(status).toBe(1);
  expect(errors).toMatch(/data: .*over the limit.*\n.*skipped for lack of an input: copy/);
  expect(JSON.parse(out)).toMatchObject([
    { id: 'data', status: 'failed', error: expect.stringContaining('100 bytes') },
    { id: 'copy', status: 'skipped', files: [] },
  ]);
});

test('a name from --set is looked for in the current folder, and then beside the network', () => {
  const start = network({ data, copy: copy('copies/{input}') }, 'both.csv');
  for (const [name, value] of [
    ['both.csv', 1],
    ['nets/both.csv', 2],
    ['nets/own.csv', 3],
    ['{b}.csv', 4],
  ])
    write(name, `${value},0\n`);
  const copied = (name, words = `--set input=${name}`) => {
    succeed(`${start} ${words}`);
    return parseInt(read(`copies/${name}`));
  };
  expect([copied('both.csv'), copied('both.csv', ''), copied('own.csv'), copied('{b}.csv')]).toEqual([
    1, 2, 3, 4,
  ]);
});

test('a numbered series from --set is found in the current folder', () => {
  succeed('sample-function --dims 3,3 --expression -y,x --steps 3 -o turn.vti');
  const start = network({
    data,
    particles: { module: 'advect', inputs: { flow: 'data' }, outputs: { particles: 'p.vtp' } },
  });
  expect(succeed(`${start} --set input=turn.vti`).out).toBe('p.vtp\n');
});

test('a series is saved whole where the format holds it, and --step chooses elsewhere', () => {
  succeed('sample-function --dims 2,2 --expression t --steps 3 -o time.pvd');
  const start = network({ data, copy: copy(['all.pvd', 'one.vti']) }, '../time.pvd');
  const chosen = () => info('one.vti').arrays[0].max;
  expect(succeed(start).errors).toMatch(/^[^\n]*one.vti holds only the first of 3 steps[^\n]*\n$/);
  expect([exists('all.2.vti'), chosen()]).toEqual([true, 0]);
  expect([succeed(`${start} --step 1`).errors, chosen()]).toEqual(['', 1]);
  expect(succeed(`${start} --step 7`).errors).toMatch(/past the end of 3 steps/);
  expect(chosen()).toBe(2);
});

test('a result does not replace an input', () => {
  const before = read('terrain.fld');
  const start = network({ data, copy: { ...copy('terrain.fld'), options: { xdr: true } } });
  fail(start, 1, /would replace an input/);
  expect(read('terrain.fld').equals(before)).toBe(true);
});

test("figures are printed under their module's id", () => {
  const start = network({ data, plane: { module: 'fit-plane', inputs: { heights: 'data' } } });
  expect(succeed(start).out).toMatch(/^plane:\nf\(x, y\) =/);
});
