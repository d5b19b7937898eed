import { encodeText } from '@fieldloom/core/internal';
import { thrown } from '@fieldloom/testing';
import { isUcd } from '@fieldloom/ucd-io';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf, listed, plate, read, solidsFile } from './files.js';

const said = ({ warnings }) => warnings.map(({ message }) => message);
const withNodes = (text, keyword, change) =>
  text.replace(
    new RegExp(` ${keyword} (.*)`, 'g'),
    (_, nodes) => ` ${keyword} ${change(nodes.split(' ')).join(' ')}`,
  );

test.each([
  ['tet2', 4, 6],
  ['pyr2', 5, 8],
  ['prism2', 6, 9],
  ['hex2', 8, 12],
])('the edge nodes of %s may come in any order', (keyword, corners, edges) => {
  const sound = read(solidsFile(2));
  expect(sound.warnings).toEqual([]);
  const places = Array.from({ length: edges }, (_, i) => corners + i);
  const check = (order) => {
    fc.pre(order.join() !== places.join());
    const shuffled = (nodes) => [...nodes.slice(0, corners), ...order.map((place) => nodes[place])];
    const result = read(withNodes(solidsFile(2), keyword, shuffled));
    expect(cellsOf(result.data)).toEqual(cellsOf(sound.data));
    expect(said(result)).toEqual([expect.stringMatching(/mid-edge nodes of 2 cells/)]);
  };
  fc.assert(fc.property(fc.shuffledSubarray(places, { minLength: edges }), check), { seed: 3, numRuns: 30 });
});

test('edge nodes that face their corners are moved, and those at quarter points stay', () => {
  const triangle = (middles) =>
    read(`6 1 0 0 0\n1 0 0 0\n2 4 0 0\n3 0 4 0\n4 1 0 0\n5 2 2 0\n6 0 1 0\n1 1 tri2 1 2 3 ${middles}\n`);
  const [sound, facing] = [triangle('4 5 6'), triangle('5 6 4')];
  expect([cellsOf(sound.data), said(sound)]).toEqual([[['quadratic-triangle', 0, 1, 2, 3, 4, 5]], []]);
  expect(cellsOf(facing.data)).toEqual(cellsOf(sound.data));
});

test.each([
  [1, 'pyr'],
  [2, 'pyr2'],
])('pyramids of order %d may have their apex last', (order, keyword) => {
  const result = read(withNodes(solidsFile(order), keyword, ([apex, ...rest]) => rest.toSpliced(4, 0, apex)));
  expect(cellsOf(result.data)).toEqual(cellsOf(read(solidsFile(order)).data));
  expect(said(result)).toEqual([expect.stringMatching(/apex last/)]);
});

test('fixed columns may touch', () => {
  const text =
    '2 1 1 0 0\n  1-0.5E+00-0.1E+01 0.0E+00\n  2-.25 1 0\n  1  7line  1  2\n1 1\nv,\n  1-1.5\n  2 2.5\n';
  const { data } = read(text);
  expect([...data.grid.points]).toEqual([-0.5, -1, 0, -0.25, 1, 0]);
  expect(listed([...data.nodeArrays, ...data.cellArrays])).toEqual({ v: [-1.5, 2.5], material: [7] });
  expect(isUcd(encodeText(text))).toBe(true);
});

test("libMesh's keyword and unit", () => {
  expect(read(plate.replace(' line', ' edge').replace('load,', 'load, dummy'))).toEqual(read(plate));
});

test.each([1, 7])('a total of %d gives way to sizes that the records bear out', (total) => {
  const result = read(plate.replace('4 3 3', `4 3 ${total}`));
  expect(result.data).toEqual(read(plate).data);
  expect(said(result)).toEqual([expect.stringMatching(/line 10: the sizes add up to 3/)]);
});

test('a NUL among the counts is a fault of that line', () => {
  expect(thrown(() => read(plate.replace('4 3 3', '4 \0 3'))).place.line).toBe(2);
});

test('decimals of any length are rounded as JavaScript rounds them', () => {
  const decimal = fc.stringMatching(/^-?\d{1,11}(\.0{0,14}\d{0,11})?$/);
  const check = (words, end) => {
    expect([...read(`1 0 0 0 0\n1 ${words.join(' ')}${end}`).data.grid.points]).toEqual(words.map(Number));
  };
  fc.assert(fc.property(fc.tuple(decimal, decimal, decimal), fc.constantFrom('', '\n'), check), {
    seed: 4,
    numRuns: 1000,
  });
});
