import { bounds, cellCount, nodeCount, uniformField } from '@fieldloom/core';
import { expect, test } from 'vitest';
import { command } from './in-memory.js';

const ones = uniformField(new Float32Array(12).fill(1), { dims: [4, 3] });
const scalar = (name, value) => ({ name, components: 1, values: new Float32Array(12).fill(value) });
const files = {
  'square.csv': 'x,y\n0,0\n1,0\n1,1\n0,1\n',
  'rod.csv': '0,0,0,7,1\n1,0,0,8,3\n',
  'wind.vti': { ...ones, nodeArrays: [scalar('u', 0), scalar('v', 2)] },
  'stick.vti': uniformField([0, 0], { dims: [2] }),
};

async function mesh(line, more = {}) {
  return (await command(`${line} out.vtu`, { ...files, ...more })).read('out.vtu');
}

test.each([
  ['simple_tubes square.csv -o', 32, 24],
  ['blendy_tubes square.csv --facets 3 --caps -o', 18, 11],
  ['catmull square.csv -o2', 41, 1],
  ['spline square.csv --line-type 1 --steps 4 -o2', 13, 1],
  ['sphere_surface_lite -o', 100, 90],
  ['sphere --long-dim 4 --lat-dim 3 --no-closed-long --closed-lat -o', 12, 9],
  ['sphere_surface_data wind.vti --closed-long -o', 12, 8],
  ['glyph wind.vti --shape cube --vector u,v --stride 2 -o', 96, 48],
  ['glyphs wind.vti --glyph stick.vti --count 12 -o', 24, 12],
])('%s gives %i nodes and %i cells', async (line, nodes, cells) => {
  const { grid } = await mesh(line);
  expect([nodeCount(grid), cellCount(grid)]).toEqual([nodes, cells]);
});

test.each([
  ['tubes rod.csv --scale 2', 6],
  ['tubes rod.csv --scale 2 --invert-scale', 4],
  ['tubes rod.csv --scale 2 --radius-array none', 2],
  ['sphere --radius 4 --start-lat 30', 2],
  ['glyphs wind.vti --glyph stick.vti --scale 3', 8],
  ['glyphs wind.vti --glyph stick.vti --scale 3 --size-array none', 5],
  ['glyphs wind.vti --glyph stick.vti --scale 3 --vector v,u', 2],
])('%s reaches y = %i', async (line, top) => {
  expect(bounds(await mesh(`${line} -o`))[1][1]).toBeCloseTo(top, 6);
});

test('a spline is a table, a figure, and a loop for tubes', async () => {
  const run = (name) => command(`spline square.csv --steps 2 -o ${name}`, files);
  expect((await run('c.csv')).text('c.csv').split(/\r?\n/).slice(0, 3)).toEqual(['0,0', '0.5,-0.125', '1,0']);
  expect((await run('c.svg')).text('c.svg')).toContain('#d62728');
  const { grid } = await mesh('tubes c.xv -o', (await run('c.xv')).written);
  expect([nodeCount(grid), cellCount(grid)]).toEqual([64, 64]);
});
