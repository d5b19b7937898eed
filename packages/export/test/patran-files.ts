import { encodeText } from '@fieldloom/core/internal';
import { readPatran } from '@fieldloom/export';

export const ints = (...values) => values.map((value) => String(value).padStart(8)).join('');
export const reals = (...values) =>
  values.map((value) => value.toExponential(9).toUpperCase().padStart(16)).join('');
const inCards = (values, size, format) =>
  Array.from({ length: Math.ceil(values.length / size) }, (_, i) =>
    format(...values.slice(size * i, size * (i + 1))),
  );

export const packet = (type, id, iv, cards, n1 = 0, n2 = 0) =>
  [String(type).padStart(2) + ints(id, iv, cards.length || 1, n1, n2, 0, 0, 0), ...cards].join('\n');
export const node = (id, position) =>
  packet(1, id, 0, [
    typeof position === 'string' ? position : reals(...position),
    '1G       6       0       0  000000',
  ]);
export const element = (id, shape, nodes, property = 0) =>
  packet(2, id, shape, [ints(nodes.length, 0, property, 0) + reals(0, 0, 0), ...inCards(nodes, 10, ints)]);
export const component = (id, name, members) =>
  packet(21, id, members.length, [name, ...inCards(members, 10, ints)]);
export const hermite = (type, id, values) => packet(type, id, 0, inCards(values, 5, reals));

/** A file of packets, whose summary counts them. */
export function neutral(...packets) {
  const count = (start) => packets.filter((each) => each.startsWith(start)).length;
  const summary = packet(26, 0, 0, ['01-Jan-99   12:00:00     2.5'], count(' 1'), count(' 2'));
  return `${[packet(25, 0, 0, ['A test']), summary, ...packets, packet(99, 0, 0, [])].join('\n')}\n`;
}

export const read = (text, options?) =>
  readPatran(typeof text === 'string' ? encodeText(text) : text, options);
export const byName = (arrays) => Object.fromEntries(arrays.map(({ name, values }) => [name, [...values]]));

const digits = (text) => text.split(' ').map((word) => [...word].map(Number));

/** Patran's shapes: the code, the corners of a unit element, its edges in the order of their nodes, and its size. */
export const library = [
  ['line', 2, '000 100', '01', 1],
  ['triangle', 3, '000 100 010', '01 12 20', 1 / 2],
  ['quad', 4, '000 100 110 010', '01 12 23 30', 1],
  ['tetra', 5, '000 100 010 001', '01 12 20 03 13 23', 1 / 6],
  ['pyramid', 6, '000 100 110 010 001', '01 12 23 30 04 14 24 34', 1 / 3],
  ['wedge', 7, '000 100 010 001 101 011', '01 12 20 03 14 25 34 45 53', 1 / 2],
  ['hexahedron', 8, '000 100 110 010 001 101 111 011', '01 12 23 30 04 15 26 37 45 56 67 74', 1],
].map(([type, code, cornerText, edges, size]) => {
  const corners = digits(cornerText);
  const middles = digits(edges).map(([a, b]) =>
    corners[a].map((value, axis) => (value + corners[b][axis]) / 2),
  );
  return { type, code, corners, middles, size };
});

/** The packets of one element with nodes of its own, numbered from 100 times its id. */
export const alone = (id, code, positions) => [
  ...positions.map((position, i) => node(100 * id + i, position)),
  element(
    id,
    code,
    positions.map((_, i) => 100 * id + i),
  ),
];

/** A square and a triangle, with ids out of order, loads and components. */
export const plate = neutral(
  node(40, [0, 0, 0]),
  node(7, [1, 0, -0.25]),
  node(12345678, [1, 1, 0]),
  node(87654321, [0, 1, 0]),
  node(3, [2, -0.5, -1e-7]),
  element(20, 4, [40, 7, 12345678, 87654321], 4),
  element(10, 3, [7, 3, 12345678], -2),
  packet(8, 7, 1, ['       0101010', reals(0.5, -2, 0.125)]),
  packet(8, 3, 1, ['       0111111', reals(1, 2, 3, 4, 5), reals(6)]),
  packet(10, 40, 1, [reals(300)], 1),
  packet(10, 3, 1, [reals(-40.5)], 1),
  component(1, 'left side', [5, 40, 5, 87654321, 8, 20, 3, 1, 5, 999, 1, 7]),
  component(2, 'TIP', [7, 10]),
);
