import { createSeries, encodeText } from '@fieldloom/core/internal';
import { thrown } from '@fieldloom/testing';
import { isUcd, readUcdSeries, writeUcd } from '@fieldloom/ucd-io';
import { expect, test } from 'vitest';
import { listed, read } from './files.js';

const geometry = (x) => `2 1\n1 0 0 0\n2 ${x} 0 0\n1 1 line 1 2\n`;
const values = (v) => `1 0\n1 1\nstep2 heat, K\n2 ${v}\n1 0\n`;
const file = (cycle, ...later) =>
  `# Three steps\n3\n${cycle}\nstep1 time = 0.5\n${geometry(1)}${values(10)}step2 warm, dry\n${later[0]}STEP3 2.5\n${later[1]}`;
const files = {
  data: file('data', values(20), values(30)),
  geom: file('geom', geometry(2), geometry(3)),
  data_geom: file('data_geom', geometry(1) + values(20), geometry(3) + values(30)),
  geom_data: file('geom_data', geometry(1) + values(20), geometry(3) + values(30)),
};
const open = (text) => readUcdSeries(encodeText(text));
const figures = ({ data }) => [data.grid.points[3], listed(data.nodeArrays)['step2 heat'][1]];

test.each([
  [
    'data',
    [
      [1, 10],
      [1, 20],
      [1, 30],
    ],
  ],
  [
    'geom',
    [
      [1, 10],
      [2, 10],
      [3, 10],
    ],
  ],
  [
    'data_geom',
    [
      [1, 10],
      [1, 20],
      [3, 30],
    ],
  ],
  [
    'geom_data',
    [
      [1, 10],
      [1, 20],
      [3, 30],
    ],
  ],
])('cycle type %s, in any order of steps', (cycle, expected) => {
  const series = open(files[cycle]);
  expect(isUcd(encodeText(files[cycle]))).toBe(true);
  expect(series.steps).toEqual([
    { caption: 'time = 0.5', time: 0.5 },
    { caption: 'warm, dry' },
    { caption: '2.5', time: 2.5 },
  ]);
  for (const step of [1, 2, 0]) expect(figures(series.read(step))).toEqual(expected[step]);
  expect(figures(read(files[cycle].replaceAll('\n', '\r\n'), { step: 2 }))).toEqual(expected[2]);
});

test.each(['data', 'data_geom'])('steps of equal geometry share their grid in a %s file', (cycle) => {
  const series = open(files[cycle]);
  expect(series.read(0).data.grid).toBe(series.read(1).data.grid);
});

test('a garbled step fails only when it is read', () => {
  const series = open(files.data.replaceAll('step2 heat', 'heat').replace('2 20', '2 2o'));
  expect(listed(series.read(2).data.nodeArrays).heat).toEqual([0, 30]);
  expect(thrown(() => series.read(1)).place.line).toBe(18);
});

test.each([
  [files.data.slice(0, -4), /line 24: the file is cut short/],
  [files.data.split('STEP3')[0], /line 19: .*2 of 3 steps/],
  [files.data.replace('\ndata', '\ndate'), /line 3: expected data, geom/],
  [files.data.replace('step2 warm', 'stop2 warm'), /line 14: the next step should start/],
])('a cut or garbled file is refused on opening (%#)', (text, message) => {
  expect(thrown(() => open(text)).message).toMatch(message);
});

test.each([
  ['data', 'data', 1],
  ['geom', 'data_geom', 3],
])('a %s series is written as %s', (cycle, written, meshes) => {
  const series = open(files[cycle]);
  const text = new TextDecoder().decode(writeUcd(series));
  expect(
    text.startsWith(
      `3\n${written}\nstep1 time = 0.5\n${geometry(1)}1 0\n1 1\nstep2 heat, K\n1 0\n2 10\nstep2 warm, dry\n`,
    ),
  ).toBe(true);
  expect(text.match(/line/g)).toHaveLength(meshes);
  for (const step of [0, 1, 2]) expect(open(text).read(step)).toEqual(series.read(step));
});

test('times are kept in the captions', () => {
  const steps = [{ time: 1e-7 }, { time: -2, caption: 'cold\nstep9' }, {}];
  const series = readUcdSeries(writeUcd(createSeries(steps, open(files.data).read)));
  expect(series.steps.map(({ time }) => time)).toEqual([1e-7, -2, undefined]);
});
