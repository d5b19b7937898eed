import { uniformField } from '@fieldloom/core';
import { concatBytes } from '@fieldloom/core/internal';
import { readUcd, writeUcd, writeUcdChunks } from '@fieldloom/ucd-io';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf, listed, read, solidsFile } from './files.js';

function write(field, options = {}) {
  const warnings = [];
  const bytes = writeUcd(field, { ...options, onWarning: ({ message }) => warnings.push(message) });
  return { text: new TextDecoder().decode(bytes), back: readUcd(bytes).data, warnings: warnings.join('\n') };
}

const mesh = (points, cellSets, rest = {}) => ({
  grid: { kind: 'unstructured', points: Float64Array.from(points), cellSets },
  nodeArrays: [],
  cellArrays: [],
  ...rest,
});
const ragged = (type, ...nodes) => ({
  type,
  connectivity: Uint32Array.from(nodes),
  offsets: Uint32Array.of(0, nodes.length),
});

test('ids, materials, units and the order of nodes are written as UCD has them', () => {
  const text =
    '4 1 1 2 0\n5 0 0 0\n6 0 1 0\n7 1 0 0\n9 0 0 1\n3 8 tet 5 6 7 9\n1 1\nheat, K\n5 0.1\n6 2\n7 3\n9 4\n1 2\nv, unit_unknown\n3 1e-30 2\n';
  expect(write(read(text).data)).toMatchObject({ text, warnings: '' });
});

test('second-order cells are kept, or cut to their corners on request', () => {
  const { data } = read(solidsFile(2));
  expect(write(data).back).toEqual(data);
  const { back, warnings } = write(data, { firstOrder: true });
  const corners = (field) =>
    field.grid.cellSets.map(({ type, connectivity }) => [
      type,
      [...connectivity].flatMap((node) => [...field.grid.points.subarray(3 * node, 3 * node + 3)]),
    ]);
  expect(corners(back)).toEqual(corners(read(solidsFile(1)).data));
  expect(warnings).toBe('second-order cells keep only their corners.');
});

test('a mirrored grid is placed in the world, with its top face first', () => {
  const transform = [1, 0, 0, 5, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1];
  const { text, warnings } = write({
    ...uniformField(new Float32Array(8).fill(0.1), { dims: [2, 2, 2] }),
    transform,
  });
  expect(text).toMatch(/^8 6 1 -1\n1 1 hex 1 2 4 3 5 6 8 7\n[^]*^8 0.1$/m);
  expect(warnings).toMatch(/uniform grid of 2 x 2 x 2/);
});

test('polylines, strips and the like become simple cells that keep their data', () => {
  const sets = [
    ragged('polyvertex', 0, 1),
    ragged('polyline', 0, 1, 3),
    { type: 'line', connectivity: Uint32Array.of(2, 3) },
    ragged('triangle-strip', 0, 1, 2, 3),
    ragged('polygon', 0, 1, 3, 2),
  ];
  const cellArrays = [{ name: 'n', components: 1, values: Uint8Array.of(1, 2, 3, 4, 5) }];
  const { back, warnings } = write(mesh([0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0], sets, { cellArrays }));
  expect(cellsOf(back)).toEqual([
    ['vertex', 0, 1],
    ['line', 0, 1, 1, 3, 2, 3],
    ['triangle', 0, 1, 2, 2, 1, 3],
    ['quad', 0, 1, 3, 2],
  ]);
  expect(listed(back.cellArrays).n).toEqual([1, 1, 2, 2, 3, 4, 4, 5]);
  expect(warnings).toMatch(/polyvertex[^]*polyline[^]*triangle-strip[^]*polygon/);
});

test('the triangles of a star-shaped polygon all turn its way and fill it', () => {
  const check = (radii, side) => {
    const angle = (2 * Math.PI) / radii.length;
    const corners = radii.map((r, i) => [r * Math.cos(i * angle), 0, side * r * Math.sin(i * angle)]);
    const { connectivity } = write(mesh(corners.flat(), [ragged('polygon', ...radii.keys())])).back.grid
      .cellSets[0];
    let sum = 0;
    for (let at = 0; at < connectivity.length; at += 3) {
      const [a, b, c] = [0, 1, 2].map((i) => corners[connectivity[at + i]]);
      const area = side * ((b[0] - a[0]) * (c[2] - a[2]) - (b[2] - a[2]) * (c[0] - a[0]));
      expect(area).toBeGreaterThan(-1e-9);
      sum += area;
    }
    expect(sum).toBeCloseTo(
      radii.reduce((total, r, i) => total + r * radii.at(i - 1) * Math.sin(angle), 0),
      6,
    );
  };
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 5, maxLength: 12 }),
      fc.constantFrom(1, -1),
      check,
    ),
    { seed: 3 },
  );
});

test('what cannot be kept is named', () => {
  const nodeArrays = [{ name: 'a,b\nc', components: 1, values: Float64Array.of(NaN, 1), role: 'colors' }];
  const { back, warnings } = write(
    mesh([0, 0, 0, 1, 0, 0], [], { nodeArrays, nodeIds: Int32Array.of(4, 4) }),
  );
  expect([listed(back.nodeArrays), [...back.nodeIds]]).toEqual([{ 'a;b c': [NaN, 1] }, [1, 2]]);
  expect(warnings).toMatch(/numbered from 1[^]*labelled "a;b c"[^]*as colors[^]*nan/);
});

test('every double reads back exactly', () => {
  const check = (values) => {
    expect(write(uniformField(values, { dims: [values.length] })).back.nodeArrays[0].values).toEqual(values);
  };
  fc.assert(fc.property(fc.float64Array({ minLength: 1 }), check), { seed: 4 });
});

test('a large file comes in small chunks', () => {
  const values = new Float64Array(20_000).map((_, i) => i / 7);
  const chunks = [...writeUcdChunks(uniformField(values, { dims: [200, 100] }))];
  expect(Math.max(...chunks.map(({ length }) => length))).toBeLessThan(70_000);
  expect(
    readUcd(concatBytes(chunks)).data.nodeArrays[0].values.every((value, i) => value === values[i]),
  ).toBe(true);
});
