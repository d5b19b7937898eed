import { readFileSync } from 'node:fs';
import { hasSamples, readSample } from '@fieldloom/testing';
import { describe, expect, it } from 'vitest';
import { distance, flowOn, gridsOf, linesOf } from '../../../packages/flow/test/streamline-fields.js';
import { command } from './in-memory.js';

const inputs = {
  'flow.vti': flowOn(gridsOf(2).uniform, (x, y) => [-y, x, 0]),
  'mesh.vtu': flowOn(gridsOf(3, 4).unstructured, () => [1, 0, 0]),
  'seeds.csv': 'x,y\n0.5,0\n3,0\n',
  'one.csv': '0.5,0,0\n',
  'wide.csv': '1,2,3,4\n5,6,7,8\n',
};

async function run(words) {
  const { read, warnings } = await command(`streamlines ${words} -o out.vtp`, inputs);
  const field = await read('out.vtp');
  return { field, warnings, lines: linesOf(field) };
}

describe('streamlines', () => {
  it('takes seeds from a table, and writes the velocity, then the time', async () => {
    const { field, lines, warnings } = await run(
      'flow.vti --seeds seeds.csv --duration 1 --direction backward',
    );
    expect(field.nodeArrays.map(({ name }) => name)).toEqual(['velocity', 'time']);
    expect(lines[0].points.at(-1)[1]).toBeCloseTo(-0.5 * Math.sin(1), 5);
    expect(warnings).toEqual([expect.stringMatching(/1 of 2 seeds lies outside/)]);
  });

  it('passes on its limits, tolerance, count and vector', async () => {
    const lineWith = async (words) => (await run(`flow.vti --seeds one.csv ${words}`)).lines[0];
    expect((await lineWith('--max-length 1')).times.at(-1)).toBeCloseTo(2, 2);
    expect((await lineWith('--max-steps 3')).points).toHaveLength(4);
    expect((await lineWith('--tolerance 1e-9')).points.length).toBeGreaterThan(200);
    expect((await run('mesh.vtu --seed-count 7')).lines).toHaveLength(7);
    await expect(run('flow.vti --vector gust')).rejects.toThrow(/no node array "gust"/);
    await expect(run('flow.vti --seeds wide.csv')).rejects.toThrow(/rows of x, y or of x, y, z/);
  });

  it.each(['flow.vti', 'mesh.vtu'])('draws %s with a key of the speed', async (file) => {
    const { text } = await command(`streamlines ${file} --size 300x240 -o out.svg`, inputs);
    expect(text('out.svg')).toContain('velocity magnitude');
  });

  it.skipIf(!hasSamples)('takes a real mesh of seeds through a real duct to where VTK does', async () => {
    const files = { 'a.inp': readSample('ucd/iac-cyclone.inp'), 'b.inp': readSample('ucd/iac-begstrea.inp') };
    const { results } = await command('streamlines a.inp --seeds b.inp -o out.vtp', files);
    const lines = linesOf(results.lines);
    expect(lines).toHaveLength(80);
    const expected = JSON.parse(readFileSync(new URL('fixtures/cyclone-ends.json', import.meta.url), 'utf8'));
    for (const [seed, end] of Object.entries(expected))
      expect(distance(lines[seed].points.at(-1), end)).toBeLessThan(2e-3);
  });
});
