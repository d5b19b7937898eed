import { thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import {
  alone,
  byName,
  component,
  ints,
  library,
  neutral,
  node,
  packet,
  read,
  reals,
} from './patran-files.js';

const held = (flags, ...cards) =>
  read(neutral(node(1, [0, 0, 0]), packet(8, 1, 1, [`       0${flags}`, ...cards])));

test.each([
  ['padded with zeros', [reals(5, 7, 0)], 0],
  ['one to a card', [reals(5), reals(7)], 0],
  ['given for all three axes', [reals(0, 5, 7)], 1],
  ['given for all six components', [reals(0, 5, 7, 0, 0), reals(0)], 1],
])('displacements %s', (_, cards, warned) => {
  const { data, warnings } = held('011000', ...cards);
  expect(byName(data.nodeArrays).displacement).toEqual([NaN, 5, 7]);
  expect(warnings).toHaveLength(warned);
});

test('values that fit neither the flags nor the axes are refused', () => {
  expect(thrown(() => held('010000', reals(5, 7))).message).toMatch(/line 10: expected 1 number/);
});

test("Tahoe's uncounted card of zeros after a full card of members", () => {
  const ids = [1, 2, 3, 4, 5];
  const members = ids.flatMap((id) => [5, id]);
  const padded = `${component(1, 'all', members)}\n${ints(...Array(10).fill(0))}`;
  const { data, warnings } = read(neutral(...ids.map((id) => node(id, [id, 0, 0])), padded));
  expect([byName(data.nodeArrays), warnings]).toEqual([{ all: [1, 1, 1, 1, 1] }, []]);
});

test.each(library.slice(1))(
  'the mid-edge nodes of a $type are placed by position',
  ({ code, corners, middles }) => {
    const positions = (list) => {
      const { data, warnings } = read(neutral(...alone(1, code, [...corners, ...list])));
      const { points, cellSets } = data.grid;
      return [
        [...cellSets[0].connectivity].map((at) => [...points.subarray(3 * at, 3 * at + 3)]),
        warnings.length,
      ];
    };
    expect(positions(middles.toReversed())).toEqual([positions(middles)[0], 1]);
  },
);

test('a short card of coordinates gets a warning, unless all are short', () => {
  const plane = (first) => read(neutral(node(1, first), node(2, [3, 4])));
  expect(plane([1, 2]).warnings).toEqual([]);
  expect(plane([1, 2, 5]).warnings[0].message).toMatch(/missing for 1 node, first at line 9/);
});

test('a repeated card of flags is not taken for a value', () => {
  const text = neutral(node(1, [0, 0, 0]), packet(8, 1, 1, ['       0110000', reals(0, 0)]));
  expect(thrown(() => read(text.replace(/.*0110000\n/, '$&$&'))).place.line).toBe(10);
});

test('a header that has lost a field is refused', () => {
  const text = neutral(...alone(1, 3, library[1].corners));
  expect(thrown(() => read(text.replace(` 2${ints(1, 3)}`, ` 2${ints(1)}`))).place.line).toBe(14);
});
