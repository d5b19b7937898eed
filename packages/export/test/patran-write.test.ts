import { uniformField } from '@fieldloom/core';
import { decodeText } from '@fieldloom/core/internal';
import { writePatran } from '@fieldloom/export';
import { thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alone, byName, element, library, neutral, plate, read } from './patran-files.js';

const mesh = (points, cellSets = [], rest = {}) => ({
  grid: { kind: 'unstructured', points, cellSets },
  nodeArrays: [],
  cellArrays: [],
  ...rest,
});

function written(field, options = {}) {
  const messages = [];
  const text = decodeText(
    writePatran(field, { ...options, onWarning: ({ message }) => messages.push(message) }),
  );
  return { text, said: messages.join(' ') };
}

test('writes cards in their columns', () => {
  const field = mesh(
    Float64Array.of(0, -1.5, -1e-120, 1e5, 2, 3),
    [{ type: 'line', connectivity: Uint32Array.of(1, 0) }],
    {
      nodeArrays: [
        { name: 'Displacement', components: 3, values: Float32Array.of(NaN, NaN, NaN, 0.5, NaN, -2) },
        { name: 'temperature_3', components: 1, values: Float32Array.of(20, NaN) },
        { name: 'ROD', components: 1, values: Uint8Array.of(0, 1) },
      ],
      cellArrays: [
        { name: 'material', components: 1, values: Int32Array.of(6) },
        { name: 'ROD', components: 1, values: Uint8Array.of(1) },
      ],
      nodeIds: Int32Array.of(5, 9),
    },
  );
  expect(written(field, { title: 'Two\nlines', summary: 'today' })).toEqual({
    said: '',
    text: `25       0       0       1       0       0       0       0       0
Two lines
26       0       0       1       2       1       0       0       0
today
 1       5       0       2       0       0       0       0       0
 0.000000000E+00-1.500000000E+00-1.00000000E-120
1G       6       0       0  000000
 1       9       0       2       0       0       0       0       0
 1.000000000E+05 2.000000000E+00 3.000000000E+00
1G       6       0       0  000000
 2       1       2       2       0       0       0       0       0
       2       0       6       0 0.000000000E+00 0.000000000E+00 0.000000000E+00
       9       5
 8       9       1       2       0       0       0       0       0
       0101000
 5.000000000E-01-2.000000000E+00
10       5       3       1       1       0       0       0       0
 2.000000000E+01
21       1       4       2       0       0       0       0       0
${'ROD'.padEnd(12)}
       5       9       6       1
99       0       0       1       0       0       0       0       0
`,
  });
});

test('keeps everything that was read', () => {
  const { data } = read(plate);
  expect(read(writePatran(data)).data).toEqual(data);
});

test.each(library)("writes the nodes of a $type in Patran's order", ({ code, corners, middles }) => {
  for (const positions of [corners, [...corners, ...middles]]) {
    const packets = alone(1, code, positions);
    expect(written(read(neutral(...packets)).data).text).toContain(
      packets.at(-1).split('\n').slice(2).join('\n'),
    );
  }
});

test('writes a mirrored grid as hexahedra of positive volume, and names the arrays that it drops', () => {
  const cube = uniformField([1, 2, 3, 4, 5, 6, 7, 8], { dims: [2, 2, 2], name: 'pressure' });
  const { text, said } = written({ ...cube, transform: [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] });
  expect(text).toContain(element(1, 8, [5, 6, 8, 7, 1, 2, 4, 3]).split('\n')[2]);
  expect(read(text).data.grid.points[3]).toBe(-1);
  expect(said).toMatch(/left out: "pressure"/);
  expect(thrown(() => writePatran(cube, { limits: { maxBytes: 1000 } })).code).toBe('limit-exceeded');
});

test('splits polylines, polygons and strips, which keep their properties', () => {
  const cell = (type, count) => ({
    type,
    connectivity: Uint32Array.of(0, 1, 2, 3, 4).slice(0, count),
    offsets: Uint32Array.of(0, count),
  });
  const cellSets = [
    cell('polyvertex', 2),
    cell('polyline', 3),
    cell('triangle-strip', 4),
    cell('polygon', 5),
  ];
  const points = Float32Array.of(0, 0, 0, 2, 0, 0, 2, 2, 0, 1, 0.5, 0, 0, 2, 0);
  const values = Int32Array.of(1, 2, 3, 4);
  const { text, said } = written(
    mesh(points, cellSets, { cellArrays: [{ name: 'property', components: 1, values }], cellIds: values }),
  );
  const { grid, cellArrays } = read(text).data;
  const [bars, faces] = grid.cellSets.map(({ connectivity }) => connectivity.join(''));
  const triangles = faces.match(/.../g);
  expect([bars, ...triangles.slice(0, 2)]).toEqual(['0112', '012', '213']);
  // The polygon has a notch at node 3, so only one set of triangles stays inside it.
  expect(
    triangles
      .slice(2)
      .map((nodes) => [...nodes].sort().join(''))
      .sort(),
  ).toEqual(['013', '034', '123']);
  expect(byName(cellArrays).property).toEqual([2, 2, 3, 3, 4, 4, 4]);
  expect(said).toMatch(/no point elements.*numbered afresh/);
});

test('any single-precision coordinates and any ids come back', () => {
  const position = fc.array(
    fc.float({ noNaN: true }).map((value) => value + 0),
    { minLength: 3, maxLength: 3 },
  );
  const nodes = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 99_999_999 }), position), {
    selector: ([id]) => id,
    minLength: 2,
  });
  fc.assert(
    fc.property(nodes, (list) => {
      const points = Float32Array.from(list.flatMap(([, at]) => at));
      const nodeIds = Int32Array.from(list, ([id]) => id);
      const cellSets = [{ type: 'line', connectivity: Uint32Array.of(list.length - 1, 0) }];
      const { data } = read(writePatran(mesh(points, cellSets, { nodeIds })));
      expect([Float32Array.from(data.grid.points), data.nodeIds, data.grid.cellSets]).toEqual([
        points,
        nodeIds,
        cellSets,
      ]);
    }),
  );
});
