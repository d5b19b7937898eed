import { uniformField } from '@fieldloom/core';
import { expect, test } from 'vitest';
import { command } from './in-memory.js';

const inputs = {
  'in.xml': `<VTKFile type="Collection"><Collection>
<DataSet timestep="0.25" file="a.vti"/><DataSet timestep="4" file="b.vti"/></Collection></VTKFile>`,
  'a.vti': uniformField([1, 2], { dims: [2] }),
  'b.vti': uniformField([3, 4], { dims: [2] }),
};

test('a series becomes a collection with a file for each step beside it', async () => {
  const { written, text, read, warnings } = await command('convert in.xml -o out/run.1.pvd', inputs);
  expect([Object.keys(written), warnings]).toEqual([
    ['out/run.1.0.vti', 'out/run.1.1.vti', 'out/run.1.pvd'],
    [],
  ]);
  expect(text('out/run.1.pvd')).toContain('<DataSet timestep="4" group="" part="0" file="run.1.1.vti"/>');
  expect([...(await read('out/run.1.1.vti')).nodeArrays[0].values]).toEqual([3, 4]);
});

test('--step picks one', async () => {
  const { results } = await command('read in.xml --step 1', inputs);
  expect([...results.output.nodeArrays[0].values]).toEqual([3, 4]);
});

test('standard output is refused', async () => {
  await expect(command('convert a.vti --format pvd -o -', inputs)).rejects.toThrow(/several files/);
});
