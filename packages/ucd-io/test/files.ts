import { encodeText } from '@fieldloom/core/internal';
import { readUcd } from '@fieldloom/ucd-io';

export const read = (text, options) => readUcd(encodeText(text), options);
export const listed = (arrays) => Object.fromEntries(arrays.map(({ name, values }) => [name, [...values]]));
export const cellsOf = ({ grid }) => grid.cellSets.map(({ type, connectivity }) => [type, ...connectivity]);

/** Two triangles and a line, with sparse ids and data out of order. */
export const plate = `# A plate
4 3 3 1 0
10 0 0 0
30 1 0 0
20 1 1 0
7 0 1 0.5
5 1 tri 10 30 20
2 1 tri 10 20 7
9 4 line 7 10
2 1 2
heat, K
flow, m/s
7 4 0.7 0.8
10 1 0.1 0.2
20 3 0.5 0.6
30 2 0.3 0.4
1 1
load,
9 300
5 100
2 200
`;

const points = (text) => text.split(' ').map((word) => [...word].map(Number));

/** Each solid in UCD's own order: its corners, the edges of its second-order form, and its volume. */
export const solids = {
  tet: { corners: points('000 010 100 001'), edges: points('01 02 03 12 23 13'), volume: 1 / 6 },
  pyr: { corners: points('001 000 100 110 010'), edges: points('01 02 03 04 12 23 34 41'), volume: 1 / 3 },
  prism: {
    corners: points('001 101 011 000 100 010'),
    edges: points('01 12 20 34 45 53 03 14 25'),
    volume: 1 / 2,
  },
  hex: {
    corners: points('001 101 111 011 000 100 110 010'),
    edges: points('01 12 23 30 45 56 67 74 04 15 26 37'),
    volume: 1,
  },
};

/** A file with every solid as it should be and then mirrored, in the first or the second order. */
export function solidsFile(order) {
  const nodes = [];
  const cells = Object.entries(solids).flatMap(([keyword, { corners, edges }]) =>
    [1, -1].map((side) => {
      const middles =
        order === 2 ? edges.map(([a, b]) => corners[a].map((at, i) => (at + corners[b][i]) / 2)) : [];
      const ids = [...corners, ...middles].map(([x, y, z]) => nodes.push(`${side * x} ${y} ${z}`));
      return `1 ${keyword}${order === 2 ? 2 : ''} ${ids.join(' ')}`;
    }),
  );
  const numbered = (lines) => lines.map((line, i) => `${i + 1} ${line}\n`).join('');
  return `${nodes.length} ${cells.length} 0 0 0\n${numbered(nodes)}${numbered(cells)}`;
}

/** A binary file of one tetrahedron, with a scalar and a vector on its nodes and a scalar on the cell. */
export function binaryTetrahedron(little) {
  const numbers = (setter, values) => {
    const view = new DataView(new ArrayBuffer(4 * values.length));
    values.forEach((value, i) => view[setter](4 * i, value, little));
    return [...new Uint8Array(view.buffer)];
  };
  const ints = (...values) => numbers('setInt32', values);
  const floats = (...values) => numbers('setFloat32', values);
  const text = (words) => [...encodeText(`${words}\0.garbage`.padEnd(1024, '?'))];
  const block = (labels, units, sizes, values) => [
    ...text(labels),
    ...text(units),
    ...ints(sizes.filter(Boolean).length, ...sizes),
    ...floats(...sizes, ...sizes, ...values),
    ...ints(...sizes),
  ];
  return Uint8Array.from([
    7,
    ...ints(4, 1, 3, 1, 0, 4, 10, 6, 4, 4, 1, 2, 3, 4),
    ...floats(0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1),
    ...block('heat.flow.', 'K.m/s.', [1, 2, 0], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]),
    ...block('load', '', [1], [0.5]),
  ]);
}
