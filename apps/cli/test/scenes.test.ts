import { uniformField } from '@fieldloom/core';
import { expect, test } from 'vitest';
import { command } from './in-memory.js';

const distances = Float32Array.from({ length: 729 }, (_, i) =>
  Math.hypot((i % 9) - 4, (Math.floor(i / 9) % 9) - 4, Math.floor(i / 81) - 4),
);
const inputs = {
  'ball.vti': uniformField(distances, { dims: [9, 9, 9], name: 'r' }),
  'ramp.vti': uniformField([-1, 0, 3, -1, 0, 3], { dims: [3, 2], name: 'heat' }),
  'rgb.xv': {
    width: 2,
    height: 2,
    bands: 3,
    type: 'uint8',
    colorModel: 'rgb',
    data: Uint8Array.of(1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3),
  },
};
const scene = async (line, file = 'a.pov') => (await command(`${line} -o ${file}`, inputs)).text(file);
const colorsOf = async (line) =>
  [...(await scene(line)).matchAll(/#declare Color_(\w+)/g)].map((match) => match[1]);

test('a result goes straight to every scene format', async () => {
  const line = 'isosurface ball.vti --level 2.9';
  expect(await scene(line)).toContain('mesh2');
  expect(await scene(`${line} --pov-version 3.1`)).toContain('smooth_triangle');
  expect(await scene(line, 'a.vgf')).toContain('VERTEX=NORMALS');
  expect(await scene(`${line} --vertex texture`, 'a.vgf')).toContain('VERTEX=2D_TEXTURE');
  expect(await scene(line, 'a.glb')).toMatch(/^glTF[^]*COLOR_0/);
  expect(await scene(`${line} --ascii`, 'a.stl')).toMatch(/^solid /);
  const { grid } = await (await command(`${line} -o a.stl`, inputs)).read('a.stl');
  // Euler's formula for a closed surface without handles.
  expect(grid.points.length / 3 - grid.cellSets[0].connectivity.length / 6).toBe(2);
});

test.each([
  ['write-pov', 'a.txt', /^union/gm],
  ['write_pov_ARR', 'a.pov', /^union/gm],
  ['writeVGF_GD', 'a.txt', /GEOGROUP/g],
  ['render', 'a.vgf', /GEOGROUP/g],
  ['render', 'a.glb', /"primitives"/g],
  ['render --ascii', 'a.stl', /^solid/gm],
])('%s puts several named inputs in %s', async (name, file, part) => {
  const text = await scene(`${name} ball.vti ramp.vti`, file);
  expect(text.match(part)).toHaveLength(2);
  expect(text).toMatch(/ball[^]*ramp/);
});

test('scenes take the colours of pictures', async () => {
  // Entries 0, 64 and 255 of matplotlib's maps.
  expect(await colorsOf('convert ramp.vti')).toEqual(['440154', '3b528b', 'fde725']);
  expect(await colorsOf('convert ramp.vti --colormap magma')).toEqual(['000004', '51127c', 'fcfdbf']);
  expect(await colorsOf('convert ramp.vti --colormap gray --range 0,6')).toEqual(['000000', '808080']);
  expect(await colorsOf('convert ramp.vti --colormap gray --range 1,3 --log')).toEqual(['b4b4b4', 'ffffff']);
  expect(await colorsOf('convert rgb.xv')).toEqual(['010203']);
});

test('the camera and the radius of lines follow their flags', async () => {
  expect(await scene('write-pov ball.vti --azimuth 0 --elevation 0')).toMatch(/location <3\d\.\d+,4,4>/);
  expect(await scene('isolines ramp.vti --line-radius 0.25')).toMatch(/cylinder.*, 0.25 /);
});

test('an array that no input has is an error', async () => {
  await expect(scene('write-vgf ramp.vti --array cold')).rejects.toThrow('no array "cold"');
  await expect(scene('write-pov ramp.vti --array cold')).rejects.toThrow('no array "cold"');
});
