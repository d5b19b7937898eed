import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { uniformField } from '@fieldloom/core';
import { concatBytes, createSeries, decodeText, encodeText } from '@fieldloom/core/internal';
import { isPvd, readPvd, readVtkXml, writePvd, writeVtkXml } from '@fieldloom/interop/vtk';
import { hasPython, runPython, scratchFolder } from '@fieldloom/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectRefusal, fixture } from './helpers.js';

const heat = (value) => uniformField([value, value + 1], { dims: [2], name: 'heat' });
const seriesOf = (steps, make = heat) => createSeries(steps, (step) => ({ data: make(step), warnings: [] }));
const colors = { name: 'paint', components: 3, values: Uint8Array.of(255, 0, 0, 0, 9, 255), role: 'colors' };
const rod = (...nodeArrays) => ({
  grid: {
    kind: 'unstructured',
    points: new Float32Array(6),
    cellSets: [{ type: 'line', connectivity: Uint32Array.of(0, 1) }],
  },
  nodeArrays,
  cellArrays: [],
});

function seenByVtk({ collection, parts }) {
  const folder = scratchFolder(onTestFinished);
  for (const { name, chunks } of parts) writeFileSync(join(folder, name), concatBytes(chunks));
  writeFileSync(join(folder, 'all.pvd'), collection);
  return runPython(fixture('pvd_peer.py'), join(folder, 'all.pvd'));
}

describe('writing', () => {
  test.skipIf(!hasPython('vtkmodules'))('VTK reads every step, whatever the names', () => {
    const partName = (step, type) => `R&D's é ${step}.${type}`;
    expect(
      seenByVtk(writePvd(seriesOf([{ time: 1e-7 }, { time: 2.5 }]), { partName, compress: true })),
    ).toEqual([
      [1e-7, 'heat', [0, 1]],
      [2.5, 'heat', [1, 2]],
    ]);
  });

  test('a step is read only when its file is taken', () => {
    const read = [];
    const { parts } = writePvd(
      seriesOf([{}, {}, {}], (step) => heat(read.push(step))),
      { type: 'vtu' },
    );
    expect([parts.map(({ name }) => name), read]).toEqual([['step.0.vtu', 'step.1.vtu', 'step.2.vtu'], []]);
    concatBytes(parts[2].chunks);
    expect(read).toEqual([2]);
  });

  test('times that repeat give way to step numbers', () => {
    const warnings = [];
    const { collection } = writePvd(seriesOf([{ time: 5 }, { time: 5 }]), {
      onWarning: ({ code }) => warnings.push(code),
    });
    expect([decodeText(collection).match(/timestep="\d"/g), warnings]).toEqual([
      ['timestep="0"', 'timestep="1"'],
      ['lossy'],
    ]);
  });
});

describe('reading', () => {
  const files = {
    'a&b.vti': writeVtkXml(heat(10)),
    'run/b.vtu': writeVtkXml(heat(20), { type: 'vtu' }),
    'run/c.vtp': writeVtkXml(rod(...heat(30).nodeArrays, colors)),
    'run/both.pvtu': encodeText(
      '<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid><Piece Source="b.vtu"/><Piece Source="c.vtp"/></PUnstructuredGrid></VTKFile>',
    ),
    'bad.vtu': encodeText('text'),
  };
  const list = (...entries) =>
    encodeText(
      `<VTKFile type="Collection">\n<Collection>\n${entries.map((each) => `<DataSet ${each}/>\n`).join('')}</Collection></VTKFile>`,
    );
  const open = (...entries) => readPvd(list(...entries), { readFile: (name) => files[name] });

  test('steps come in order of time, and a missing file matters only to its own', () => {
    const series = open('timestep="2" file="gone.vtu"', 'timestep="0.5" file="a&amp;b.vti"');
    expect([isPvd(list()), isPvd(files['a&b.vti'])]).toEqual([true, false]);
    expect(series.steps).toEqual([{ time: 0.5 }, { time: 2 }]);
    expect(series.read(0).data.grid.kind).toBe('uniform');
    expectRefusal(() => series.read(1), 'missing-file', /line 3: .*"gone.vtu"/);
  });

  test.each([
    [['timestep="1" part="0" file="run/b.vtu"', 'timestep="1.0" part="1" file="run/c.vtp"']],
    [['file="run/b.vtu"', 'file="run/c.vtp"']],
    [['timestep="0" file="run/both.pvtu"']],
  ])('the parts of %j are joined', (entries) => {
    const { data, warnings } = open(...entries).read(0);
    expect(data.grid.cellSets.flatMap(({ connectivity }) => [...connectivity])).toEqual([0, 1, 2, 3]);
    expect(data.nodeArrays.map(({ values }) => [...values])).toEqual([[20, 21, 30, 31]]);
    expect(warnings[0].message).toMatch(/"paint" is left out/);
  });

  test('faults name their place', () => {
    expectRefusal(() => open(), 'bad-file', /lists no DataSet/);
    expectRefusal(() => open('timestep="soon" file="a"'), 'bad-file', /line 3: timestep must be a number/);
    expectRefusal(() => open('file="bad.vtu"').read(0), 'bad-file', /^bad.vtu: /);
  });
});

describe('colours', () => {
  const roles = (field) => readVtkXml(writeVtkXml(field)).data.nodeArrays.map(({ role }) => role);

  test.skipIf(!hasPython('vtkmodules'))("are VTK's active scalars", () => {
    const files = writePvd(seriesOf([{}], () => rod(...heat(0).nodeArrays, colors)));
    expect(seenByVtk(files)).toEqual([[0, 'paint', [...colors.values]]]);
  });

  test("keep their role, which other bytes and an image's pixels do not gain", () => {
    expect(roles(rod(...heat(0).nodeArrays, colors))).toEqual([undefined, 'colors']);
    expect(roles(rod({ ...colors, role: undefined }))).toEqual([undefined]);
    expect(roles({ ...heat(0), nodeArrays: [colors] })).toEqual([undefined]);
  });
});
