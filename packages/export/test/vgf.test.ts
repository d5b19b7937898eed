import { writeVgf } from '@fieldloom/export';
import { thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { array, cells, cube, empty, hostileName, mesh, square } from './scene-fields.js';
import { parseVgf } from './vgf-grammar.js';

const groups = (fields, options = {}) => parseVgf(writeVgf(fields, options));
const quad = (rest = {}) => mesh(square, [cells('quad', [0, 1, 2, 3])], rest);
const pool = (field, options = {}) => groups(field, options)[0].body[0].body[0].body;
const normals = array('n', [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0.6, 0.8], 3, 'normals');
const heat = array('heat', [10, 20, 50, 30]);
const everyKind = [
  cells('triangle', [0, 1, 2]),
  cells('quad', [0, 1, 2, 3]),
  cells('triangle-strip', [0, 1, 3, 2, 0, 1, 2], [0, 4, 7]),
  cells('polyline', [0, 1, 2, 2, 3], [0, 3, 5]),
  cells('line', [0, 2]),
  cells('polygon', [0, 1, 2, 3], [0, 4]),
];

test("the parser notices the original writer's faults", () => {
  const sound = new TextDecoder().decode(writeVgf(mesh(square, everyKind, { nodeArrays: [heat] })));
  const faults = [
    [' ) {\n    PMESH', '\n PMESH'],
    ['    }\n    POLYSTRIP', 'POLYSTRIP'],
    [', 0.000000, 0.000000 }', ' }'],
    ['0.250000', 'nan'],
  ];
  for (const [right, wrong] of faults)
    expect(() => parseVgf(new TextEncoder().encode(sound.replace(right, wrong)))).toThrow('not VGF');
});

test('each cell set keeps its kind', () => {
  const [{ attributes, body }] = groups(mesh(square, everyKind));
  expect(attributes.VERTEX).toBeUndefined();
  expect(body.map(({ keyword, body: { length } }) => `${keyword} ${length}`).join()).toBe(
    'PMESH 2,PMESH 2,POLYSTRIP 4,POLYSTRIP 3,LINE 3,LINE 2,LINE 2,PMESH 2',
  );
  expect(body[1].body[1]).toMatchObject({ attributes: { PCOUNT: '4' }, body: [[0, 1, 2, 3]] });
  expect(body[6].body).toEqual([
    [0, 0, 0],
    [1, 1, 0],
  ]);
});

test.each([
  [{}, [0, 0.6, 0.8]],
  [{ vertex: 'normals', array: 'heat' }, [0, 0.6, 0.8]],
  [{ vertex: 'texture' }, [0.5, 0.5]],
  [{ array: 'heat' }, [0.5, 0.5]],
  [{ range: [0, 40] }, [0.75, 0.75]],
  [{ range: [3, 30000], log: true }, [0.25, 0.25]],
  [{ vertex: 'position' }, []],
])('a vertex under %j', (options, extra) => {
  expect(pool(quad({ nodeArrays: [normals, heat] }), options)[3]).toEqual([0, 1, 0, ...extra]);
});

test('constant, missing and cell values', () => {
  const ts = (field) => pool(field).map((vertex) => vertex[3]);
  expect(ts(quad({ nodeArrays: [array('t', [7, 7, 7, NaN])] }))).toEqual([0.5, 0.5, 0.5, 0]);
  expect(
    ts(mesh(square, [cells('triangle', [0, 1, 2, 0, 2, 3])], { cellArrays: [array('c', [4, 2])] })),
  ).toEqual([1, 1, 1, 0, 0, 0]);
});

test('an empty field is an empty group, and names stay names', () => {
  const all = groups([quad(), empty, cube(), quad()], { names: ['wing', 'wing', hostileName] });
  expect(all.map(({ body }) => body.length)).toEqual([1, 0, 1, 1]);
  expect(all.map(({ attributes }) => attributes.NAME)).toEqual([
    '"wing"',
    '"wing_2"',
    expect.stringMatching(/^"[\w ]+"$/),
    '"field3"',
  ]);
  expect(all[2].body[0].body[1].body).toHaveLength(6 * 16);
});

test('a mirror turns faces over, and a small model keeps its digits', () => {
  const transform = [-1.234567e-9, 0, 0, 0, 0, 1e-9, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const [vertices, faces] = groups(quad({ transform }))[0].body[0].body;
  expect(vertices.body[1]).toEqual([-1.234567e-9, 0, 0]);
  expect(faces.body).toEqual([[0, 3, 2, 1]]);
});

test('what cannot be written is named', () => {
  const said = [];
  writeVgf(mesh(square, []), { vertex: 'normals', onWarning: ({ message }) => said.push(message) });
  expect(said.join()).toMatch(/has no normals.*has no points/);
  expect(thrown(() => writeVgf(quad(), { vertex: 'rgb' })).code).toBe('bad-option');
  expect(thrown(() => writeVgf(cube(1e30))).message).toMatch(/too large for VGF/);
  expect(thrown(() => writeVgf([])).message).toMatch(/at least one field/);
});

test('any numbers give a file within the grammar', () => {
  const number = fc.oneof(
    { weight: 9, arbitrary: fc.double({ min: -1e6, max: 1e6 }) },
    fc.constantFrom(NaN, Infinity),
  );
  const numbers = fc.array(number, { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(numbers, numbers, fc.boolean(), fc.string(), (points, values, asNormals, name) => {
      const nodeArrays = [array('a', values, 3, asNormals ? 'normals' : undefined)];
      const [{ attributes }] = groups(mesh(points, everyKind, { nodeArrays }), { names: [name] });
      expect(attributes.VERTEX).toBe(asNormals ? 'NORMALS' : '2D_TEXTURE');
    }),
  );
});
