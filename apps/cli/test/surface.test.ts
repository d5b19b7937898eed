import { expect, test } from 'vitest';
import { command } from './in-memory.js';

// z = 10 + 3x − 4y
const plane = {
  width: 3,
  height: 2,
  bands: 1,
  type: 'float32',
  data: Float32Array.of(10, 13, 16, 6, 9, 12),
  pixelSize: [10, 10],
};
const files = {
  'in.xv': plane,
  'mask.xv': { ...plane, type: 'uint8', data: Uint8Array.of(1, 1, 0, 1, 0, 0) },
};
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const everywhere = (...values) => values.flatMap((value) => Array(6).fill(value));
const DEGREES = 180 / Math.PI;

test.each([
  ['slope', 'vslope', '-os 2 -o out.xv', everywhere(50)],
  [
    'slope',
    'vslope',
    '--slope-unit radians --pixel-size 3,4 --stencil horn -o out.xv',
    everywhere(Math.atan(Math.SQRT2)),
  ],
  ['slope', 'vslope', '-to 2 -o2 out.xv', everywhere(5)],
  ['slope', 'vslope', '--facing downhill -o2 out.xv', everywhere(180 + Math.atan2(4, 3) * DEGREES)],
  ['normals', 'vsurf', '-o out.xv', everywhere(...[-0.3, 0.4, 1].map((part) => part / Math.sqrt(1.25)))],
  ['normals', 'vsurf', '--pixel-size 5 -o2 out.xv', everywhere(45)],
  ['add-tilt', 'vtilt', '-x -3 -y 4 -o out.xv', everywhere(11)],
  ['add-tilt', 'vtilt', '--x-slope -3 --y-slope 4 --mask mask.xv -o out.xv', [11, 11, 16, 11, 9, 12]],
  ['remove-tilt', 'vdetilt', '-o out.xv', everywhere(11)],
  ['remove-tilt', 'vdetilt', '--remove-mean --mask mask.xv -o out.xv', [0, 0, 16, 0, 9, 12]],
  [
    'surface-distance',
    'vcost',
    '-x 1 -y 1 --mask mask.xv -o out.xv',
    [Math.sqrt(201), Math.sqrt(116), -1, Math.sqrt(109), -1, -1],
  ],
])('%s and %s %s', async (name, historic, words, values) => {
  for (const start of [`${name} in.xv`, `${historic} -i in.xv`]) {
    const result = await (await command(`${start} ${words}`, files)).read('out.xv');
    expect([...result.data]).toEqual(near(values));
    expect(result.pixelSize).toEqual([10, 10]);
  }
});

test.each(['fit-plane', 'vgettilt'])('%s gives figures', async (name) => {
  const { text } = await command(`${name} in.xv --mask mask.xv -o plane.json`, files);
  expect(JSON.parse(text('plane.json'))).toEqual({
    a: expect.closeTo(3, 12),
    b: expect.closeTo(-4, 12),
    c: expect.closeTo(10, 12),
  });
});

test('only the named outputs are computed', async () => {
  expect(Object.keys((await command('slope in.xv -o2 out.xv', files)).results)).toEqual(['aspect']);
  expect(Object.keys((await command('normals in.xv -o out.xv', files)).results)).toEqual(['normals']);
});

test('--flat marks level ground', async () => {
  const { results } = await command('slope in.xv --flat -9999', {
    'in.xv': { ...plane, data: new Float32Array(6) },
  });
  expect([...results.aspect.data]).toEqual(everywhere(-9999));
});

test('a pixel size of zero is refused as an option', async () => {
  await expect(command('slope in.xv --pixel-size 0', files)).rejects.toThrow('above 0');
});

test('figures of slope and normals name their values, and a PNG stays pixel for pixel', async () => {
  const inputs = {
    in: { width: 3, height: 2, bands: 1, type: 'uint8', data: Uint8Array.of(0, 1, 4, 2, 5, 9) },
  };
  const figures = await command('slope in --slope-unit percent -o1 slope.svg -o2 aspect.svg', inputs);
  expect(figures.text('slope.svg')).toContain('>slope (percent)<');
  expect(figures.text('aspect.svg')).toContain('>aspect (degrees)<');
  expect((await command('normals in -o2 out.svg', inputs)).text('out.svg')).toContain('>angle (degrees)<');
  const pixels = await command('slope in -o out.png', inputs);
  expect(await pixels.read('out.png')).toMatchObject({ width: 3, height: 2 });
});
