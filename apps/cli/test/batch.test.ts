import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { batchFolder, copying, grid, headerOf, until } from './batch-folder.js';

const withModules = (modules, parameters = {}) => ({ version: 1, parameters, modules });
const copyOf = (file, output) => ({ module: 'write', inputs: { input: { file } }, outputs: { output } });

describe('fieldloom batch', () => {
  it('gives each input a folder that depends only on its path', () => {
    const { batch, values, read } = batchFolder({
      'a/run/x.fld': grid(1),
      'b/run/x.fld': grid(11),
      'b/{y}$z.fld': grid(21),
    });
    const first = batch('../../n.json x.fld --out-dir ../../out', { cwd: 'a/run' });
    const second = batch('n.json b/run/x.fld ./a/run/x.fld a/../a/run/x.fld b/{y}$z.fld --out-dir out');
    expect([second.status, second.states]).toEqual([0, 'done kept done']);
    expect(second.jobs[1].folder).toBe(first.jobs[0].folder);
    expect(second.jobs[0].files[0]).toMatch(/^run-[\da-f]{12}\/x\.fld\/copy\.csv$/);
    expect(second.jobs.map((job) => values(job))).toEqual([
      [11, 12, 13, 14],
      [1, 2, 3, 4],
      [21, 22, 23, 24],
    ]);
    expect(JSON.parse(read('out/batch-report.json'))).toEqual({
      counts: { done: 2, kept: 1, failed: 0, pending: 0 },
      jobs: second.jobs,
    });
  });

  it('takes folders, lists and standard input, but never its own results', () => {
    const { run, batch } = batchFolder({
      'd/10.fld': grid(1),
      'd/9.fld': grid(1),
      'd/deep/1.fld': grid(1),
      'd/notes.doc': 'x',
      'd/.hidden.fld': 'x',
      'e.fld': grid(1),
      'f.fld': grid(1),
      list: '\ufeffe.fld\r\n\r\n',
    });
    const { stdout, stderr } = run('batch n.json d --out-dir d/out');
    expect(stdout).toBe('3 jobs: 3 done.\nReport: d/out/batch-report.json\n');
    expect(stderr).toMatch(/passing over 1 file/);
    const { jobs } = batch('n.json d @list - --out-dir d/out', { input: 'f.fld\0' });
    expect(jobs.map(({ input }) => input.split('/').at(-1))).toEqual([
      '9.fld',
      '10.fld',
      '1.fld',
      'e.fld',
      'f.fld',
    ]);
  });

  it('carries on past files that are damaged, missing, or kill their thread or process', () => {
    const names = ['bad', 'crash', 'a', 'greedy', 'abort', 'b', 'c'].map((name) => `${name}.fld`);
    const { batch, write } = batchFolder({
      ...Object.fromEntries(names.map((name) => [name, grid(1)])),
      'bad.fld': grid(1).subarray(0, -2),
    });
    const { status, states, stderr } = batch(`n.json ${names.join(' ')} none.fld --out-dir out --jobs 2`);
    expect([status, states]).toEqual([1, 'failed failed done failed failed done done failed']);
    for (const cause of [
      /bad\.fld: data: /,
      /crash\.fld: the job crashed/,
      /greedy\.fld: there is not enough memory/,
      /abort\.fld: the job ended its process/,
      /none\.fld: data: there is no such file/,
    ])
      expect(stderr).toMatch(cause);
    write('bad.fld', grid(1));
    expect(batch('n.json bad.fld a.fld --out-dir out')).toMatchObject({ status: 0, states: 'done kept' });
  });

  it('does again just what a change bears on', () => {
    const { batch, write, path, values } = batchFolder({
      'a.fld': grid(1),
      'b.fld': grid(1),
      'c.fld': grid(1),
      'h.fld': headerOf('H.DAT'),
      'h.dat': '1 2 3 4\n',
    });
    const line = 'n.json a.fld b.fld c.fld h.fld --out-dir out --jobs 1';
    const { jobs } = batch(line);
    utimesSync(path('a.fld'), 1, 1);
    rmSync(path('out', jobs[1].files[0]));
    write('h.dat', '5 6 7 80\n');
    write('n.json', { ...copying, title: 'Only a title is new' });
    expect(batch(line).states).toBe('done done kept done');
    expect(values(jobs[3])).toEqual([5, 6, 7, 80]);
    expect(batch(`${line} --force`).counts.done).toBe(4);
    expect(batch(`${line} --set name=other`).jobs[0]).toMatchObject({
      status: 'done',
      files: [expect.stringMatching(/other\.csv$/)],
    });
  });

  it.each([
    ['SIGKILL', null, 1],
    ['SIGINT', 130, 0],
  ] as const)('resumes after %s in the middle of a write', async (signal, status, left) => {
    const { start, batch, path, read, temporaries, values } = batchFolder({
      'a.fld': grid(1),
      'slow.fld': grid(5),
      'z.fld': grid(9),
      hold: '',
    });
    const line = 'n.json a.fld slow.fld z.fld --out-dir out --jobs 1';
    const { child, ended } = start(`batch ${line}`);
    await until(() => read('held'));
    child.kill(signal);
    expect(await ended).toBe(status);
    expect(temporaries()).toHaveLength(left);
    if (signal === 'SIGINT')
      expect(JSON.parse(read('out/batch-report.json')).counts).toMatchObject({ done: 1, pending: 2 });
    rmSync(path('hold'));
    const { states, jobs } = batch(line);
    expect([states, values(jobs[1]), temporaries()]).toEqual(['kept done done', [5, 6, 7, 8], []]);
  });

  it('makes a job of every step, and notices a new one', () => {
    const network = withModules({
      look: { module: 'examine', inputs: { field: { file: 'any' } } },
      copy: copyOf('any', 'copy.csv'),
    });
    const { batch, write, values } = batchFolder({
      'n.json': network,
      'u.0.fld': grid(0),
      'u.1.fld': grid(10),
    });
    const line = 'n.json u.fld --out-dir out --each-step';
    expect(batch(line).jobs.map((job) => [job.step, values(job)[0]])).toEqual([
      [0, 0],
      [1, 10],
    ]);
    write('u.2.fld', grid(20));
    const { jobs } = batch(line);
    expect(jobs[2].folder).toMatch(/u\.fld\/step-0002$/);
    expect(jobs[2].figures.look.arrays).toMatchObject([{ type: 'uint8', length: 4 }]);
    expect(values(batch('n.json u.fld --out-dir out --step 1').jobs[0])).toEqual([10, 11, 12, 13]);
  });

  it('runs the later steps of a series whose first is damaged, and warns of a step past the end', () => {
    const steps = [0, 1].map((i) => `<DataSet timestep="${i}" file="u${i}.vti"/>`).join('');
    const { batch, run } = batchFolder({
      'u.pvd': `<VTKFile type="Collection"><Collection>${steps}</Collection></VTKFile>`,
      'u0.vti': '<VTKFile',
      'a.fld': grid(10),
    });
    run('convert a.fld -o u1.vti');
    expect(batch('n.json u.pvd --out-dir out --each-step')).toMatchObject({
      status: 1,
      states: 'failed done',
    });
    expect(batch('n.json u.pvd --out-dir out --step 2').jobs[0].warnings.join()).toMatch(
      /past the end of 2 steps/,
    );
  });

  it('replaces the first file input, or the one that --into names', () => {
    const network = withModules(
      { one: copyOf('p.fld', '1.csv'), two: copyOf('{other}', '{other}.csv') },
      { other: { default: 'p.fld' } },
    );
    const { batch, values } = batchFolder({ 'n.json': network, 'p.fld': grid(1), 'd/x.fld': grid(7) });
    const firsts = ({ jobs }) => jobs[0].files.map((file) => values({ files: [file] })[0]);
    const usual = batch('n.json d/x.fld --out-dir out');
    expect([firsts(usual), usual.stderr]).toEqual([[7, 1], expect.stringMatching(/one\.input.*--into/)]);
    const chosen = batch('n.json d/x.fld --out-dir out --into two');
    expect([firsts(chosen), chosen.jobs[0].files[1]]).toEqual([
      [1, 7],
      expect.stringMatching(/\/x\.fld\.csv$/),
    ]);
  });

  it('gives any file to a module that takes paths', () => {
    const network = withModules({ pack: { module: 'compress-file', inputs: { file: { file: 'any' } } } });
    const { batch, path } = batchFolder({ 'n.json': network, 'd/$HOME.doc': 'words' });
    const { jobs } = batch('n.json d --out-dir out');
    expect(String(gunzipSync(readFileSync(path('out', jobs[0].files[0]))))).toBe('words');
  });

  it('writes through no link out of the output folder', () => {
    const { batch, path } = batchFolder({ 'a.fld': grid(1), 'elsewhere/keep': '' });
    const folder = path('out', batch('n.json a.fld --out-dir out').jobs[0].folder);
    rmSync(folder, { recursive: true });
    symlinkSync(path('elsewhere'), folder);
    expect(batch('n.json a.fld --out-dir out').states).toBe('failed');
    expect(readdirSync(path('elsewhere'))).toEqual(['keep']);
  });

  it.each([
    ['n.json a.fld', /needs a network, files and an output folder/],
    ['empty.json a.fld --out-dir out', /reads no file/],
    ['n.json a.fld --out-dir out --into what', /There are: data\.input/],
    ['n.json a.fld --out-dir out --set input=b', /each file takes its place/],
    ['n.json a.fld --out-dir out --each-step --step 1', /not both/],
    ['n.json - --out-dir out', /no files/],
  ])('refuses %s', (line, message) => {
    const { run, path } = batchFolder({ 'empty.json': withModules({}) });
    expect(run(`batch ${line}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(path('out'))).toBe(false);
  });
});
