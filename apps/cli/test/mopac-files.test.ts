import { readFileSync } from 'node:fs';
import { openFile } from '@fieldloom/catalog/internal';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import { uniformField } from '@fieldloom/core';
import { expect, test } from 'vitest';
import { command } from './in-memory.js';

const fixture = (name) =>
  readFileSync(new URL(`../../../packages/mopac/test/fixtures/read/${name}`, import.meta.url));
const inputs = { 'a.gpt': fixture('water.gpt'), 'job.txt': fixture('sparkles.mgf') };

test('a molecule is converted to atoms and bonds', async () => {
  const { read } = await command('convert a.gpt -o a.vtp', inputs);
  const { grid, nodeArrays } = await read('a.vtp');
  expect([...nodeArrays[0].values]).toEqual([8, 1, 1]);
  expect(grid.cellSets.find(({ type }) => type === 'line').connectivity.length).toBe(4);
});

test('the facts for info have true numbers', async () => {
  const file = { name: 'a.mgf', bytes: fixture('triplet-window.mgf') };
  const { describe } = await openFile(file, { kind: 'data' }, {}, { host: nodeHost });
  const { figures, rows, tables } = await describe(0);
  expect(figures).toMatchObject({ formula: 'C6H6', electrons: 30, charge: 0 });
  expect(rows).toContainEqual(['beta orbitals', expect.stringMatching(/^6 to 21 of 30.*ALLVEC/)]);
  expect(tables[1].filter((row) => row.includes('HOMO')).map((row) => row.slice(0, 3).join())).toEqual([
    '16,alpha,1',
    '14,beta,1',
  ]);
});

test('a cube file has the atoms, and keeps them when converted', async () => {
  const first = await command('mopac job.txt --orbital homo --spacing 2 -o a.cube', inputs);
  const atomLines = (text) => text.split('\n').slice(6, 11);
  expect(atomLines(first.text('a.cube')).map((line) => parseInt(line))).toEqual([8, 1, 0, 0, 0]);
  expect(atomLines(first.text('a.cube'))[1]).toBe('    1    1.000000    1.814137    0.000000    0.000000');
  const second = await command('convert grid -o b.cub', { grid: first.written['a.cube'] });
  expect(second.text('b.cub')).toBe(first.text('a.cube'));
  const bare = await command('convert a.vti -o a.cube', { 'a.vti': uniformField([1, 2], { dims: [2] }) });
  expect(bare.warnings).toEqual([expect.stringMatching(/No atoms/)]);
});

test('other files are refused by what they are', async () => {
  const peaks = { 'a.mgf': 'BEGIN IONS\nPEPMASS=413.2\n189.1 1.9\n190.1 2.9\n191.1 3.9\nEND IONS\n' };
  for (const line of ['convert a.mgf -o a.vtp', 'mopac a.mgf -o a.vtp'])
    await expect(command(line, peaks)).rejects.toThrow(/mass-spectrometry/);
  await expect(
    command('mopac a.vti -o a.vtp', { 'a.vti': uniformField([1, 2], { dims: [2] }) }),
  ).rejects.toThrow(/a\.vti: this is not a MOPAC graphics file/);
});
