import { readFileSync } from 'node:fs';
import { bounds, nodeCount, statistics, uniformField } from '@fieldloom/core';
import { hasSamples, readSample } from '@fieldloom/testing';
import { describe, expect, it } from 'vitest';
import { mopac, readMopac } from '../../../packages/mopac/src/index.js';
import { command } from './in-memory.js';

const BOHR = 0.529177210903;
const example = (name) =>
  readFileSync(new URL(`../../../tooling/example-data/molecules/${name}`, import.meta.url));
const water = readMopac(example('water.mgf')).data;
const inputs = {
  'water.mgf': example('water.mgf'),
  'far.csv': 'x,y,z\n3,0,0\n0,-2,4\n',
  'nuclei.csv': [0, 3, 6].map((at) => water.positions.slice(at, at + 3).join(',')).join('\n'),
  'flat.csv': '1,2\n3,4\n',
  'plane.vti': uniformField([1, 2, 3, 4], { dims: [2, 2], origin: [2, 2], name: 'height' }),
};
const run = (words, more) => command(`mopac ${words}`, { ...inputs, ...more });
const valuesOf = async (words, more) => [...(await run(words, more)).results.grid.nodeArrays[0].values];
const textOf = (svg) => [...svg.matchAll(/>([^<>]+)<\/t/g)].map(([, text]) => text).join('|');
const figure = async (words, more) => {
  const { text, warnings } = await run(`${words} --size 640x200 -o a.svg`, more);
  return { words: textOf(text('a.svg')), warnings };
};

/** Coulomb's law for water's charges. */
const coulomb = (point) =>
  water.charges.reduce(
    (sum, q, atom) =>
      sum + (q * BOHR) / Math.hypot(...point.map((x, i) => x - water.positions[3 * atom + i])),
    0,
  );

describe('mopac', () => {
  it('gives an orbital of norm 1 on the grid that is asked for', async () => {
    const { read } = await run('water.mgf --orbital lumo --spacing 0.15 --extent 3 -o a.vtr');
    const field = await read('a.vtr');
    const [{ name, values }] = field.nodeArrays;
    expect(name).toMatch(/^orbital/);
    expect(bounds(field)[2][1]).toBeCloseTo(3, 9);
    expect(values.reduce((sum, value) => sum + value * value, 0) * (0.15 / BOHR) ** 3).toBeCloseTo(1, 1);
  });

  it('puts the atoms into a cube file', async () => {
    const { text, warnings } = await run('water.mgf --compute density -o a.cube');
    const firstWords = text('a.cube')
      .split('\n')
      .map((line) => line.trim().split(/\s+/)[0]);
    expect([firstWords[2], ...firstWords.slice(6, 9)]).toEqual(['3', '8', '1', '1']);
    expect(warnings).toEqual([]);
  });

  it('computes at the rows of a table', async () => {
    const { text } = await run('water.mgf --compute point-esp --points far.csv -o a.csv');
    const rows = text('a.csv')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    expect(rows.map((row) => row.slice(0, 3))).toEqual([
      [3, 0, 0],
      [0, -2, 4],
    ]);
    for (const row of rows) expect(row[3]).toBeCloseTo(coulomb(row.slice(0, 3)), 10);
    await expect(run('water.mgf --compute esp --points flat.csv')).rejects.toThrow(/rows of x, y, z/);
    await expect(run('water.mgf --points far.csv')).rejects.toThrow(/need something to compute/);
  });

  it("computes at a field's nodes in the world, and keeps its arrays", async () => {
    const { grid } = (await run('water.mgf --compute point-esp --points plane.vti')).results;
    expect(grid.nodeArrays.map(({ name }) => name)).toEqual(['potential', 'height']);
    expect(grid.nodeArrays[0].values[1]).toBeCloseTo(coulomb([3, 2, 0]), 10);
    const points = { ...inputs['plane.vti'], transform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 5, 0, 0, 0, 1] };
    expect(mopac(water, { compute: 'point-esp', points }).grid.nodeArrays[0].values[1]).toBeCloseTo(
      coulomb([3, 2, 5]),
      10,
    );
  });

  it.each(['orbital', 'density', 'point-esp', 'esp'])('keeps %s finite on the nuclei', async (compute) => {
    expect(
      (await valuesOf(`water.mgf --compute ${compute} --points nuclei.csv`)).map(Number.isFinite),
    ).toEqual([true, true, true]);
  });

  it('gives the molecule in a style, with no grid unless one is wanted', async () => {
    // A grid this fine would be past the limit.
    const { read } = await run(
      'water.mgf --compute esp --spacing 0.001 --style cpk --sphere-scale 2 -o2 a.vtp',
    );
    expect(bounds(await read('a.vtp'))[2][1]).toBeCloseTo(2 * 1.52, 4);
    expect(mopac(water).grid).toBeUndefined();
    expect(nodeCount(mopac(water, { spin: 'beta', spacing: 1, extent: 0 }).grid.grid)).toBe(6);
  });

  it('says when options leave it nothing to do', async () => {
    expect((await run('water.mgf -o a.vtp')).warnings).toEqual([expect.stringMatching(/molecule alone/)]);
    expect((await run('water.mgf --compute none -o a.vtp')).warnings).toEqual([]);
    expect((await run('water.mgf --compute density --orbital 2')).warnings).toEqual([
      expect.stringMatching(/only with --compute orbital/),
    ]);
    await expect(run('water.mgf --orbital 7 -o a.png')).rejects.toThrow(/out of range/);
  });
});

describe('pictures', () => {
  it("name the orbital, its energy and both lobes' values", async () => {
    const { words, warnings } = await figure('water.mgf --orbital 3 --level 0.07');
    expect(words).toMatch(/Orbital 3 \(HOMO−1\), −14.23 eV/);
    expect(words).toMatch(/orbital = 0.07.*orbital = −0.07/);
    expect(warnings).toEqual([]);
  });

  it('say when the level misses the orbital, or the grid cuts it', async () => {
    expect((await figure('water.mgf --orbital homo --level 5')).warnings).toEqual([
      expect.stringMatching(/no lobes at 5/),
    ]);
    expect((await figure('water.mgf --orbital 1 --level 1e-9')).warnings).toEqual([
      expect.stringMatching(/edge of the grid/),
    ]);
  });

  it('give the level of a density surface', async () => {
    expect((await figure('water.mgf --compute density')).words).toMatch(/density = 0.002/);
    expect((await figure('water.mgf --compute density --level 50')).warnings).toEqual([
      expect.stringMatching(/no surface at 50/),
    ]);
  });

  it('map a potential onto the density', async () => {
    const { words, warnings } = await figure('water.mgf --compute esp --level 0.01');
    expect(words).toMatch(/potential on the 0.01 e.bohr³ surface/);
    expect(words).toMatch(/potential \(hartree\/e\)/);
    expect(warnings).toEqual([]);
  });

  it('leave out the hollow that the valence density has at a nucleus', async () => {
    const { words } = await figure('water.mgf --compute point-esp --level 0.03');
    const ticks = words.split('|').map(Number).filter(Number.isFinite);
    expect(Math.max(...ticks)).toBeGreaterThan(0.02);
    expect(Math.max(...ticks)).toBeLessThan(1);
  });

  it("become scenes in the molecule's own coordinates, with lobes that face outwards", async () => {
    const { text } = await run('water.mgf --orbital homo --level 0.2 --ascii -o a.stl');
    const solids = text('a.stl')
      .split(/^solid /m)
      .slice(1);
    expect(solids.map((solid) => solid.split(/\s/)[0])).toEqual(['molecule', 'positive', 'negative']);
    // The HOMO is oxygen's p orbital along z, so the top of each lobe faces up.
    const heights = solids.slice(1).map((solid) => {
      const facets = [...solid.matchAll(/normal \S+ \S+ (\S+)\s+outer loop\s+vertex \S+ \S+ (\S+)/g)];
      const { min, max } = statistics(Float64Array.from(facets, (facet) => Number(facet[2])));
      expect(Number(facets.find((facet) => Number(facet[2]) === max)[1])).toBeGreaterThan(0.9);
      return min + max;
    });
    expect(Math.abs(heights[0])).toBeGreaterThan(0.5);
    expect(heights[0]).toBeCloseTo(-heights[1], 2);
  });
});

describe.skipIf(!hasSamples)('the samples', () => {
  const sample = (name) => ({ [name]: readSample(`mopac/${name}`) });

  it('give the reference values', async () => {
    const expected = JSON.parse(new TextDecoder().decode(readSample('mopac/expected.json')));
    const name = 'bromoiodomethane_pm7.mgf';
    for (const [compute, places, key, tolerance] of [
      ['orbital', 'sample_points', 'homo_values', 1e-5],
      ['density', 'sample_points', 'density_values', 1e-5],
      ['point-esp', 'esp_points', 'point_charge_esp', 1e-4],
      ['esp', 'esp_points', 'density_esp', 1e-3],
    ]) {
      const more = { ...sample(name), 'p.csv': expected[places].join('\n') };
      const values = await valuesOf(`${name} --compute ${compute} --points p.csv`, more);
      expected.files[name][key].forEach((value, i) =>
        expect(Math.abs(values[i] - value)).toBeLessThan(tolerance),
      );
    }
  });

  it('without ALLVEC keep true numbers, and map point charges onto the van der Waals surface', async () => {
    const name = 'benzene_pm7_window.mgf';
    expect((await figure(`${name} --orbital homo`, sample(name))).words).toMatch(/Orbital 15 \(HOMO\)/);
    const { words, warnings } = await figure(`${name} --compute point-esp`, sample(name));
    expect(words).toMatch(/van der Waals/);
    expect(warnings.at(-1)).toMatch(/ALLVEC/);
    await expect(figure(`${name} --compute esp`, sample(name))).rejects.toThrow(/ALLVEC/);
  });

  it("spread the colours over an ion's own range", async () => {
    const name = 'ammonium_pm7.mgf';
    const { words } = await figure(`${name} --compute point-esp`, sample(name));
    expect(words).toMatch(/0\.2/);
    expect(words).not.toMatch(/−0/);
  });

  it("show a radical's other spin", async () => {
    const name = 'methyl_uhf_pm7.mgf';
    expect((await figure(`${name} --spin beta`, sample(name))).words).toMatch(/Beta orbital 3 \(HOMO\)/);
  });
});
