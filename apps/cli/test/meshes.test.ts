import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cellCount, nodeCount, uniformField } from '@fieldloom/core';
import { expectedFigures, hasPython, readSample, runPython, scratchFolder } from '@fieldloom/testing';
import { expect, onTestFinished, test } from 'vitest';
import { command } from './in-memory.js';

const files = {
  'cube.vti': uniformField(new Float32Array(27), { dims: [3, 3, 3] }),
  'hill.vti': uniformField([0, 0, 0, 0, 1, 0, 0, 0, 0], { dims: [3, 3] }),
};

test.each([
  ['external_faces cube.vti', 24, 26],
  ['external_edges cube.vti', 24, 20],
  ['outer-edges cube.vti --angle 0', 48, 26],
  ['shrink_cells cube.vti', 8, 64],
  ['surf_plot hill.vti', 4, 9],
])('%s has %i cells and %i nodes', async (line, cells, nodes) => {
  const { grid } = await (await command(`${line} -o out.vtu`, files)).read('out.vtu');
  expect([cellCount(grid), nodeCount(grid)]).toEqual([cells, nodes]);
});

test('height-surface takes its scale and offset, and draws its result', async () => {
  const { results, text } = await command('height-surface hill.vti --scale 3 --offset -1 -o out.svg', files);
  expect([...results.surface.grid.points.subarray(9, 15)]).toEqual([0, 1, -1, 1, 1, 2]);
  expect(text('out.svg')).toContain('>z</text>');
});

test.runIf(hasPython('vtk'))(
  'faces, edges and shrunk cells of a mixed mesh are those of VTK',
  async () => {
    const path = join(scratchFolder(onTestFinished), 'mesh.vtu');
    const expected = Object.entries(runPython(join(import.meta.dirname, 'meshes.py'), path));
    expect(expected).toHaveLength(4);
    for (const [line, [cells, nodes, squares]] of expected) {
      const { results } = await command(`${line} mesh.vtu -o out.vtu`, { 'mesh.vtu': readFileSync(path) });
      const [{ grid }] = Object.values(results);
      expect([cellCount(grid), nodeCount(grid)], line).toEqual([cells, nodes]);
      expect(grid.points.reduce((sum, value) => sum + value * value, 0) / squares, line).toBeCloseTo(1, 6);
    }
  },
  30_000,
);

const meshSamples = [...expectedFigures('ucd/'), ...expectedFigures('patran/')]
  .map(([name]) => name)
  .filter((name) => !name.includes('fehm-data-only'));

test.each(meshSamples)('%s is drawn in colour', async (name) => {
  const { read } = await command('render mesh --size 240,180 -o out.png', { mesh: readSample(name) });
  const { width, height, data } = await read('out.png', 'image');
  const pixels = width * height;
  // The colour bar and the legend lie outside the upper left part of the picture.
  const isInside = (i) => i % width < 0.75 * width && i < 0.9 * pixels;
  const colored = data
    .subarray(0, pixels)
    .filter((red, i) => isInside(i) && Math.abs(red - data[pixels + i]) > 20);
  expect(colored.length).toBeGreaterThan(2);
});
