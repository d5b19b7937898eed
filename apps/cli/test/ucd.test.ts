import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cellCount, uniformField } from '@fieldloom/core';
import {
  expectedFigures,
  hasPython,
  hasSamples,
  maxDifference,
  readSample,
  runPython,
  scratchFolder,
} from '@fieldloom/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { binaryTetrahedron, listed, plate, solids, solidsFile } from '../../../packages/ucd-io/test/files.js';
import { command } from './in-memory.js';

const steps = '2\ndata\nstep1\n1 0\n1 0 0 0\n1 0\n1 1\nv, m\n1 5\nstep2 late\n1 0\n1 1\nv, m\n1 6\n';
const convert = (name, content) => command(`convert ${name} -o out.vtu`, { [name]: content });

test.each(['mesh.inp', 'mesh.avs', 'mesh.csv', 'mesh'])('%s is recognised by its content', async (name) => {
  for (const [content, cells] of [
    [plate, 3],
    [binaryTetrahedron(false), 1],
    [steps, 0],
  ])
    expect(cellCount((await convert(name, content)).results.output.grid)).toBe(cells);
});

test.each(['mesh.inp', 'mesh'])('%s is not taken for a table when cut or garbled', async (name) => {
  const nodes = plate.slice(0, plate.indexOf('5 1 tri'));
  for (const text of [
    nodes,
    nodes.replace('4 3 3', '4 x 3'),
    nodes.slice(0, 25),
    plate.replace('4 3 3 1 0', 'oops'),
    steps.slice(0, 7),
  ])
    await expect(convert(name, text), text).rejects.toThrow(/, line \d+: /);
});

test('counts alone are a cut file under a UCD name', async () => {
  await expect(convert('mesh.inp', '# Plate\n4 3 3 1 0\n')).rejects.toThrow(/line 2: the file is cut short/);
});

test('a table or an AVS X image under a UCD name is read as what it is', async () => {
  const image = Uint8Array.of(0, 0, 0, 1, 0, 0, 0, 1, 255, 1, 2, 3);
  expect((await command('read a.avs', { 'a.avs': image })).results.output).toMatchObject({ bands: 3 });
  expect((await command('read a.inp', { 'a.inp': '4 3 3 1 0\n1 2 3 4 5\n' })).results.output).toMatchObject({
    width: 5,
    height: 2,
  });
});

test.each(['job.inp', 'job.txt'])('Abaqus input named %s is refused by name', async (name) => {
  await expect(convert(name, '*Node\n1, 0., 0., 0.\n2, 1., 0., 0.\n')).rejects.toThrow(/Abaqus/);
});

test('a series is written whole, and one step as a classic file', async () => {
  const inputs = { 'a.inp': steps };
  expect((await command('convert a.inp -o b.inp', inputs)).text('b.inp')).toBe(steps);
  expect((await command('read_ucd a.inp --step 1 -o b.ucd', inputs)).text('b.ucd')).toBe(
    '1 0 1 0 0\n1 0 0 0\n1 1\nv, m\n1 6\n',
  );
});

describe.skipIf(!hasPython('vtkmodules', 'meshio'))('other programs', () => {
  /** Converts each input, and gives the field with what VTK and meshio find in the file. */
  async function handOver(jobs) {
    const folder = scratchFolder(onTestFinished);
    const runs = await Promise.all(
      jobs.map(([input, output]) => command(`convert in -o ${output}`, { in: input })),
    );
    const paths = runs.map(({ written }, i) => {
      const [[name, bytes]] = Object.entries(written);
      writeFileSync(join(folder, i + name), bytes);
      return join(folder, i + name);
    });
    return runPython(join(import.meta.dirname, 'ucd_peers.py'), ...paths).map((found, i) => ({
      ...found,
      field: runs[i].results.output,
    }));
  }

  test('VTK finds solids of both orientations and orders sound, and both programs read our files', async () => {
    const [first, second, flat, corners, grid] = await handOver([
      [solidsFile(1), 'a.vtu'],
      [solidsFile(2), 'a.vtu'],
      // meshio 5 fails on any file that has both cell data and several types of cell.
      [plate.replace('line 7 10', 'tri 7 10 30'), 'a.inp'],
      [solidsFile(2), 'a.inp --first-order'],
      [uniformField([1, 2, 3, 4, 5, 6], { dims: [3, 2] }), 'a.inp'],
    ]);
    const volumes = Object.values(solids).flatMap(({ volume }) => [volume, volume]);
    expect(first.volumes).toEqual(volumes.map((volume) => expect.closeTo(volume, 9)));
    expect(second.volumes).toEqual(volumes.map((volume) => expect.closeTo(volume, 9)));
    expect(second.bend).toBe(0);
    expect(flat.meshio).toEqual({
      points: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0.5],
      cells: 3,
      onNodes: { heat: [1, 2, 3, 4], flow: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8] },
      onCells: { load: [100, 200, 300], 'avsucd:material': [1, 1, 4] },
    });
    expect(flat).toMatchObject({
      points: flat.meshio.points,
      onNodes: { heat: [1, 2, 3, 4] },
      onCells: { load: [100, 200, 300], 'Material Id': [1, 1, 4] },
    });
    expect([corners.cells, corners.meshio.cells, grid.cells, grid.meshio.cells]).toEqual([8, 8, 2, 2]);
    expect(Object.values(grid.onNodes)).toEqual([[1, 2, 3, 4, 5, 6]]);
  }, 30_000);

  test.skipIf(!hasSamples)(
    'VTK reads every sample as .vtu, with the same values and no negative volume',
    async () => {
      const samples = expectedFigures('ucd/');
      const results = await handOver(samples.map(([name]) => [readSample(name), 'a.vtu']));
      const asJson = (arrays) => JSON.parse(JSON.stringify(listed(arrays)));
      results.forEach(({ field, points, cells, onNodes, onCells, volumes }, i) => {
        const [name, expected] = samples[i];
        expect([points.length / 3, cells, maxDifference(points, field.grid.points)], name).toEqual([
          expected.nodes,
          expected.cells,
          0,
        ]);
        expect(onNodes, name).toMatchObject(asJson(field.nodeArrays));
        expect(onCells, name).toMatchObject(asJson(field.cellArrays));
        expect(Math.min(...volumes), name).toBeGreaterThan(-1e-12);
      });
    },
    30_000,
  );
});
