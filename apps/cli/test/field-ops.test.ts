import { uniformField } from '@fieldloom/core';
import { expect, test } from 'vitest';
import { command } from './in-memory.js';

const valuesOf = (field, index = 0) => [...field.nodeArrays[index].values];
const table = uniformField([1, 2, 4, 8, 16, 32], { dims: [3, 2], name: 'u' });
const onCells = { ...table, cellArrays: [{ name: 'stress', components: 1, values: Float32Array.of(2, 6) }] };

test.each([
  ['collapse', [9, 18, 36]],
  ['collapse_field --axis 0', [7, 56]],
  ['collapse --axis x --operation slice --planes 2', [4, 32]],
  ['collapse_field_planes --axis 0 --operation 3 --planes 0,1 --array u', [4, 32]],
  ['collapse --axis 0 --operation collapse-only --planes 0,1 --all-arrays', [3, 24]],
])('%s', async (line, sums) => {
  const { read } = await command(`${line} in.vti -o out.vti`, { 'in.vti': table });
  expect(valuesOf(await read('out.vti'))).toEqual(sums);
});

test('blend', async () => {
  const inputs = { 'a.vti': table, 'b.vti': uniformField(new Float64Array(6), { dims: [3, 2], name: 'u' }) };
  const { results } = await command('BlendNodeData a.vti b.vti --ratio 0.75', inputs);
  expect(valuesOf(results.blended)).toEqual([0.25, 0.5, 1, 2, 4, 8]);
  await expect(command('blend a.vti b.vti --ratio 2', inputs)).rejects.toMatchObject({ code: 'bad-option' });
});

test('examine gives text and figures', async () => {
  const { report } = (await command('examine_field in.vti', { 'in.vti': table })).results;
  const text = '1 arrays\n(0 gr, 1 nd, 0 cd, 0 co).\n\n1 - u\ndouble [6], 48 bytes';
  const arrays = [{ number: 1, location: 'node', name: 'u', type: 'float64', length: 6, bytes: 48 }];
  expect(report).toEqual({ text, figures: { arrays, text, rows: 5 } });
});

test('cells-to-nodes', async () => {
  const { averaged } = (
    await command('cell_to_node in.vti --array stress --keep-cells', { 'in.vti': onCells })
  ).results;
  expect([valuesOf(averaged, 1), averaged.cellArrays.length]).toEqual([[2, 4, 6, 2, 4, 6], 1]);
});

test('field-math takes repeated expressions that hold commas or start with a dash', async () => {
  const line =
    'field-math in.vti --expression -u --expression max(u,5) --expression=-t --time -3 --name v --only -o out.vti';
  const { nodeArrays } = await (await command(line, { 'in.vti': table })).read('out.vti');
  expect(nodeArrays).toMatchObject([{ name: 'v', components: 3 }]);
  expect([...nodeArrays[0].values.slice(6, 12)]).toEqual([-4, 5, 3, -8, 8, 3]);
});

test('field-math on cells, with a type and a unit', async () => {
  const { results } = await command(
    'field-math in.vti --expression x --location cell --type float --unit m',
    { 'in.vti': table },
  );
  expect(results.result.read(0).data.cellArrays).toEqual([
    { name: 'result', unit: 'm', components: 1, values: Float32Array.of(0.5, 1.5) },
  ]);
});

test('a fault in an expression names the file and the column', async () => {
  await expect(command('field-math in.vti --expression u+w -o out.vti', { 'in.vti': table })).rejects.toThrow(
    /^in.vti: expression "u\+w", column 3: .*node arrays u;/,
  );
});

test('sample-function takes negative bounds, and names for separate arrays', async () => {
  const { read } = await command(
    'sample-function --dims 3x2 --bounds -2,2,-1,0 --expression -x^2,y --name p,q -o out.vti',
  );
  const field = await read('out.vti');
  expect([valuesOf(field).map((v) => v + 0), valuesOf(field, 1)]).toEqual([
    [-4, 0, -4, -4, 0, -4],
    [-1, -1, -1, 0, 0, 0],
  ]);
  await expect(command('sample-function --dims 3,2 --bounds 0,1,2 --expression x')).rejects.toThrow(
    'has 3 numbers',
  );
  await expect(command('sample-function --dims 9,9 --expression x --max-bytes 99')).rejects.toThrow(
    'over the limit',
  );
});

test('steps go into numbered files where the format holds one', async () => {
  const { written, read } = await command(
    'sample-function --dims 2 --expression x+t --steps 3 --time 10 --time-step 2 -o out.vti',
  );
  const steps = await Promise.all(Object.keys(written).map((name) => read(name)));
  expect(steps.map((step) => valuesOf(step))).toEqual([
    [10, 11],
    [12, 13],
    [14, 15],
  ]);
});

test('field-math works through a series, with the time of each step', async () => {
  const { written } = await command('sample-function --dims 2,2 --expression 10*t --times 0.5,4 -o in.inp');
  const { result } = (await command('field-math in.inp --expression values+t', written)).results;
  expect([0, 1].map((step) => valuesOf(result.read(step).data)[0])).toEqual([5.5, 44]);
  const picked = (await command('field-math in.inp --step 1 --expression values+t', written)).results.result;
  expect([picked.steps.length, valuesOf(picked.read(0).data)[0]]).toEqual([1, 44]);
});
