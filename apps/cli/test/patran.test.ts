import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cellCount } from '@fieldloom/core';
import {
  expectedFigures,
  hasPython,
  hasSamples,
  readSample,
  runPython,
  scratchFolder,
} from '@fieldloom/testing';
import { expect, onTestFinished, test } from 'vitest';
import { alone, library, neutral, plate } from '../../../packages/export/test/patran-files.js';
import { arch } from '../../../tooling/example-data/src/arch.js';
import { command } from './in-memory.js';

const hasVtk = hasPython('vtkmodules', 'numpy');
const listed = (values) => Array.from(values, (value) => (Number.isNaN(value) ? null : value));
const byName = (arrays) => Object.fromEntries(arrays.map(({ name, values }) => [name, listed(values)]));

/** Converts files to .vtu, and gives each one's field and warnings, and what VTK finds. */
async function throughVtk(contents) {
  const folder = scratchFolder(onTestFinished);
  const runs = await Promise.all(
    contents.map((content) => command('convert in -o out.vtu', { in: content })),
  );
  const paths = runs.map((_, i) => join(folder, `${i}.vtu`));
  runs.forEach(({ written }, i) => writeFileSync(paths[i], written['out.vtu']));
  const found = runPython(fileURLToPath(new URL('patran_peer.py', import.meta.url)), ...paths);
  return runs.map(({ results, warnings }, i) => ({ field: results.output, warnings, vtk: found[i] }));
}

test.each(['a.out', 'a.neu', 'a.neutral', 'a.pat', 'a.ntl', 'a.txt', 'a.csv', 'a'])(
  '%s is known by its content',
  async (name) => {
    const { results } = await command(`read ${name}`, { [name]: plate });
    expect([...results.output.cellIds]).toEqual([20, 10]);
  },
);

test.each(['read-patran', 'read_patran', 'ReadPatranCore'])(
  '%s gives the mesh, or the patches',
  async (name) => {
    const cells = async (flags) =>
      cellCount((await command(`${name} in ${flags}`, { in: arch() })).results.output.grid);
    expect([
      await cells(''),
      await cells('--geometry'),
      await cells('--geometry --patch-divisions 2'),
    ]).toEqual([12, 1024, 16]);
  },
);

test('write-patran takes a title', async () => {
  const { text, warnings } = await command('write-patran in --title Plate -o out.txt', { in: plate });
  expect([text('out.txt').split('\n')[1], warnings]).toEqual(['Plate', []]);
});

test('a fault names the file and the line', async () => {
  await expect(command('read cut.txt', { 'cut.txt': plate.slice(0, 300) })).rejects.toThrow(
    /^cut.txt, line 7: .*cut short/,
  );
});

test.skipIf(!hasVtk)(
  'VTK finds every shape whole and of positive volume, whichever way it was numbered',
  async () => {
    const cases = library.flatMap((shape) => [
      { ...shape, positions: shape.corners },
      { ...shape, positions: [...shape.corners, ...shape.middles] },
    ]);
    const file = (change) =>
      neutral(...cases.flatMap(({ code, positions }, i) => alone(i + 1, code, change(positions))));
    const ringsExchanged = (positions) => {
      const ring = { 15: 3, 20: 4 }[positions.length];
      return ring
        ? [...positions.slice(0, -2 * ring), ...positions.slice(-ring), ...positions.slice(-2 * ring, -ring)]
        : positions;
    };
    const mirrored = (positions) => positions.map(([x, y, z]) => [x, y, -z]);
    const runs = await throughVtk([file((positions) => positions), file(mirrored), file(ringsExchanged)]);
    expect(runs.map(({ warnings }) => warnings)).toEqual([
      [],
      [expect.stringMatching(/8 elements were reordered/)],
      [expect.stringMatching(/2 elements are not in Patran's order/)],
    ]);
    for (const { vtk } of runs)
      expect(vtk.shapes).toEqual(cases.map(({ code, size }) => [0, expect.closeTo(code >= 5 ? size : 0, 9)]));
  },
);

test.skipIf(!hasVtk || !hasSamples)('VTK reads the same counts and values from every real file', async () => {
  const samples = expectedFigures('patran/');
  const runs = await throughVtk(samples.map(([name]) => readSample(name)));
  runs.forEach(({ field, vtk }, i) => {
    const [name, { nodes, cells }] = samples[i];
    expect([vtk.points.length / 3, vtk.sizes.length], name).toEqual([nodes, cells]);
    expect(vtk.points, name).toEqual(listed(field.grid.points));
    expect(vtk.nodeArrays, name).toEqual({ ...byName(field.nodeArrays), node_ids: listed(field.nodeIds) });
    expect(vtk.cellArrays, name).toEqual({ ...byName(field.cellArrays), cell_ids: listed(field.cellIds) });
    expect(Math.min(...vtk.sizes), name).toBeGreaterThan(0);
  });
});
