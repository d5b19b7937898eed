import { expect, test } from 'vitest';
import { workshop } from './run.js';

const { succeed, info, read } = workshop();
const svg = (words) => succeed(`${words} --format svg -o -`).out;

test('an image goes to PNG pixel for pixel, and through render as a figure', () => {
  succeed('convert terrain.fld -o t.xv');
  succeed('convert t.xv --bit-depth 16 -o pixels.png');
  expect(info('pixels.png')).toMatchObject({ dims: [161, 121], arrays: [{ min: 0, max: 65535 }] });
  expect(succeed('convert t.xv --title Hills -o pixels.png').errors).toMatch(/without --title/);
  succeed('render t.xv --size 300x200 -o figure.png');
  expect(info('figure.png').dims).toEqual([300, 200]);
});

test('a surface goes straight to the picture that render draws of it', () => {
  succeed('isosurface orbital.fld --level 0.0001 --size 200,200 --azimuth -30 -o direct.png');
  succeed('isosurface orbital.fld --level 0.0001 -o surface.vtp');
  succeed('render surface.vtp --size 200x200 --azimuth -30 -o later.png');
  expect(read('later.png').equals(read('direct.png'))).toBe(true);
});

test('contour lines are drawn over their field, unless they are wanted alone', () => {
  const rasters = (text) => text.split('<image').length;
  expect(svg('isolines terrain.fld')).toMatch(/<text[^>]*>height \(m\)/);
  expect(rasters(svg('isolines terrain.fld'))).toBe(rasters(svg('isolines terrain.fld --lines-only')) + 1);
});

test.each([
  [
    'terrain.fld',
    [
      '--colormap magma',
      '--range 0,2000',
      '--log',
      '--title T',
      '--x-label X',
      '--y-label Y',
      '--no-axes',
      '--aspect fill',
      '--edges',
    ],
  ],
  ['orbital.fld', ['--array psi']],
  ['normals.vtp --array Normals', ['--component 2', '--azimuth 10', '--elevation 70']],
])('each picture option changes the figure of %s', (input, options) => {
  succeed('isosurface orbital.fld -o normals.vtp');
  const figures = ['', ...options].map((option) => svg(`render ${input} --size 300x200 ${option}`));
  expect(new Set(figures).size).toBe(figures.length);
});
