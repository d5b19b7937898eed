import { bounds, uniformField } from '@fieldloom/core';
import { describe, expect, it } from 'vitest';
import { numberedFiles } from '../../../packages/catalog/src/numbered-series.js';
import { writeUcd } from '../../../packages/ucd-io/src/index.js';
import { command } from './in-memory.js';

/** A square from 0 to 10 in which everything moves at one velocity. */
function drift(u, v = 0, origin = [0, 0]) {
  const values = Float64Array.from([0, 1, 2, 3].flatMap(() => [u, v, 0]));
  return uniformField(values, { dims: [2, 2], origin, spacing: [10, 10], name: 'wind', components: 3 });
}

function ucd(times, make) {
  return writeUcd({
    steps: times.map((time) => ({ time })),
    read: (step) => ({ data: make(step), warnings: [] }),
  });
}

const inputs = { 'seeds.csv': 'x,y\n1,5\n2,6\n', 'flow.inp': ucd([0, 0.5, 1], (step) => drift(step + 1)) };
const run = (line, more = {}) => command(`advect ${line} --seeds seeds.csv`, { ...inputs, ...more });
const firstX = ({ results }, port = 'particles', frame = 0) => results[port].read(frame).data.grid.points[0];

describe('advect', () => {
  it.each([
    ['', 2.5],
    ['--interpolate', 3],
    ['--duration 2', 5.5],
    ['--time-step-interval 2', 7],
    ['--time-step-interval 0 --duration 3', 4],
    ['--step 1 --duration 1', 3],
  ])('moves a particle through a UCD file with "%s"', async (flags, x) => {
    expect(firstX(await run(`flow.inp -o p.vtp ${flags}`))).toBeCloseTo(x, 9);
  });

  it.each(['tailed_advector', 'TimeDependentAdvector', 'AltTimeDependentAdvector'])(
    'answers to %s',
    async (name) => {
      expect(firstX(await command(`${name} flow.inp --seeds seeds.csv -o p.vtp`, inputs))).toBeCloseTo(
        2.5,
        9,
      );
    },
  );

  it('writes frames as numbered files, or into one that holds steps', async () => {
    const { written, read } = await run('flow.inp --frames 3 --tail 0.25 -o1 p.inp -o2 t.vtp');
    expect(Object.keys(written)).toEqual(['p.inp', 't.0.vtp', 't.1.vtp', 't.2.vtp']);
    expect(bounds(await read('t.2.vtp'))[0]).toEqual([expect.closeTo(2, 9), expect.closeTo(3.5, 9)]);
  });

  it('turns a glyph along the velocity and sizes it by the speed', async () => {
    const needle = '2 1 0 0 0\n1 0 0 0\n2 1 0 0\n1 1 line 1 2\n';
    const more = { 'needle.inp': needle, 'up.vti': drift(0, 2) };
    const { read } = await run('up.vti --duration 1 --glyph needle.inp --scale 0.25 -o g.vtp', more);
    const expected = [1, 7, 0, 1, 7.5, 0, 2, 8, 0, 2, 8.5, 0];
    expect([...(await read('g.vtp')).grid.points]).toEqual(expected.map((value) => expect.closeTo(value, 6)));
    await expect(run('up.vti --glyph needle.inp --shape cone -o g.vtp', more)).rejects.toThrow(/not both/);
  });

  it('gives glyphs one scale in all frames', async () => {
    const { results } = await run('flow.inp --shape arrow --frames 2 -o g.vtp');
    const lengths = [0, 1]
      .map((frame) => bounds(results.particles.read(frame).data)[0])
      .map(([min, max]) => max - min - 1);
    expect(lengths).toEqual([1 / 45, 1 / 15].map((share) => expect.closeTo(share * Math.hypot(10, 10), 5)));
  });

  it.each(['', '--shape cone', '--array time', '--component 0', '--drop-stopped --duration 9'])(
    'keeps the axes and the colour bar still while the mesh moves, with "%s"',
    async (flags) => {
      const moving = { 'moving.inp': ucd([0, 1, 2], (step) => drift(step + 1, 0, [step, 0])) };
      const { text } = await run(`moving.inp --frames 3 -o f.svg ${flags}`, moving);
      const frames = [0, 1, 2].map((frame) => text(`f.${frame}.svg`));
      const labels = frames.map((svg) =>
        svg.match(/<text.*?<\/text>/g).filter((label) => !/>time \d/.test(label)),
      );
      expect(labels[0].length).toBeGreaterThan(12);
      expect(labels.slice(1)).toEqual([labels[0], labels[0]]);
      expect(new Set(frames.map((svg) => svg.match(/<path[^>]*#808080[^>]*>/)[0])).size).toBeGreaterThan(1);
    },
  );
});

describe('a numbered series', () => {
  const files = { 'w.0': drift(1), 'w.1': drift(2), 'w.2': drift(3) };

  it('is read as the steps of one flow', async () => {
    expect(firstX(await run('w -o p.vtp', files))).toBeCloseTo(4, 9);
    expect(firstX(await run('w.1 -o p.vtp', files))).toBeCloseTo(3, 9);
  });

  it('has the times of its files', async () => {
    const timed = Object.fromEntries(
      [4, 4.5, 6].map((time, i) => [`t.${i}.inp`, ucd([time], () => drift(i + 1))]),
    );
    const outcome = await run('t.inp -o p.vtp', timed);
    expect([firstX(outcome), outcome.warnings]).toEqual([expect.closeTo(4.5, 9), []]);
  });

  it('names a file that is missing or bad', async () => {
    await expect(run('w -o p.vtp', { ...files, 'w.4': drift(5) })).rejects.toThrow(/^w\.3: .*missing/);
    await expect(run('w -o p.vtp', { ...files, 'w.1': 'rubbish' })).rejects.toThrow(/^w\.1/);
  });

  it('is not made of files that have steps of their own', async () => {
    const outcome = await run('run.1.inp -o p.vtp', {
      'run.1.inp': inputs['flow.inp'],
      'run.2.inp': inputs['flow.inp'],
    });
    expect([firstX(outcome), outcome.warnings]).toEqual([
      expect.closeTo(2.5, 9),
      [expect.stringMatching(/steps of its own/)],
    ]);
  });

  const eleven = Array.from({ length: 11 }, (_, i) => `a.inp.${i}`);
  it.each([
    ['a.inp', eleven.toSorted(), eleven],
    ['d/a.inp', ['a.2.inp', 'a.1.inp', 'b.3.inp'], ['d/a.1.inp', 'd/a.2.inp']],
    ['a', ['a.0.gz', 'a.1.gz'], ['a.0.gz', 'a.1.gz']],
    ['a.09.vtu', ['a.08.vtu', 'a.09.vtu', 'a.10.vtu'], ['a.09.vtu', 'a.10.vtu']],
    ['run-009.inp', ['run-009.inp', 'run-010.inp'], ['run-009.inp', 'run-010.inp']],
    ['re100.fld', ['re100.fld', 're400.fld'], undefined],
    ['a.inp', ['a.inp', 'a.inp.0'], undefined],
    ['a.inp', ['b.inp'], undefined],
  ])('takes %s among %j', (name, siblings, expected) => {
    expect(numberedFiles(name, siblings)).toEqual(expected);
  });

  it.each([
    [['a.10', 'a.11'], /^a\.0: /],
    [['a.000', 'a.002'], /^a\.001: /],
  ])('spells the file that %j lack', (siblings, message) => {
    expect(() => numberedFiles('a', siblings)).toThrow(message);
  });
});
