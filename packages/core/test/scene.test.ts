import { uniformField } from '@fieldloom/core';
import { toSceneMeshes } from '@fieldloom/core/internal';
import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const cells = (type, nodes, offsets) => ({
  type,
  connectivity: Uint32Array.from(nodes),
  ...(offsets && { offsets: Uint32Array.from(offsets) }),
});
const mesh = (points, cellSets, rest = {}) => ({
  grid: { kind: 'unstructured', points: Float64Array.from(points.flat()), cellSets },
  nodeArrays: [],
  cellArrays: [],
  ...rest,
});
const array = (name, values, components = 1, role?) => ({
  name,
  components,
  role,
  values: Float32Array.from(values),
});
const at = (values, i) => [...values.subarray(3 * i, 3 * i + 3)];
const one = (field, options = {}) => toSceneMeshes(field, options)[0];
const square = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const quad = (rest) => mesh(square, [cells('quad', [0, 1, 2, 3])], rest);
const cube = uniformField(new Float32Array(8), { dims: [2, 2, 2] });
const gray = { colormap: (fraction) => Math.round(255 * fraction) };

/** Each triangle's corners and its normal, as long as its area. */
function faces({ indices, points }) {
  return Array.from({ length: indices.length / 3 }, (_, i) => {
    const corners = at(indices, i);
    const [a, b, c] = corners.map((vertex) => at(points, vertex));
    const area = [
      [1, 2],
      [2, 0],
      [0, 1],
    ].map(([u, v]) => ((b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u])) / 2);
    return { corners, a, area };
  });
}
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const heights = (field) => faces(one(field).triangles).map(({ area }) => area[2]);

describe('geometry', () => {
  test.each([1, -1])('a cube stretched by %d x 2 keeps its creases and looks outward', (sign) => {
    const { triangles } = one({
      ...cube,
      transform: [2 * sign, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
    });
    expect(triangles.points.length / 3).toBe(24);
    expect(faces(triangles).reduce((sum, { a, area }) => sum + dot(a, area) / 3, 0)).toBeCloseTo(2, 12);
    for (const { corners, area } of faces(triangles))
      for (const vertex of corners)
        expect(dot(at(triangles.normals, vertex), area)).toBeCloseTo(Math.hypot(...area), 6);
  });

  test('a cylinder of 16 sides is smooth, with radial normals', () => {
    const ring = (z) =>
      Array.from({ length: 16 }, (_, i) => [Math.cos((i * Math.PI) / 8), Math.sin((i * Math.PI) / 8), z]);
    const strip = Array.from({ length: 17 }, (_, i) => [16 + (i % 16), i % 16]).flat();
    const { triangles } = one(mesh([...ring(0), ...ring(1)], [cells('triangle-strip', strip, [0, 34])]));
    expect(maxDifference(triangles.normals, [...ring(0), ...ring(0)].flat())).toBeLessThan(1e-6);
  });

  test('star-shaped polygons are covered exactly, either way round', () => {
    const radii = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 4, maxLength: 30 });
    fc.assert(
      fc.property(radii, fc.constantFrom(1, -1), (list, sign) => {
        const step = (sign * 2 * Math.PI) / list.length;
        const points = list.map((r, i) => [r * Math.cos(i * step), r * Math.sin(i * step), 0]);
        const areas = heights(mesh(points, [cells('polygon', list.keys(), [0, list.length])]));
        const exact = list.reduce(
          (sum, r, i) => sum + (r * list.at(i - 1) * Math.abs(Math.sin(step))) / 2,
          0,
        );
        expect(Math.min(...areas.map((area) => sign * area))).toBeGreaterThan(-1e-9);
        expect(areas.reduce((sum, area) => sum + sign * area, 0)).toBeCloseTo(exact, 9);
      }),
    );
  });

  test('second-order cells are cut at their side nodes', () => {
    const points = [
      [0, 0, 0],
      [2, 0, 0],
      [2, 2, 0],
      [0, 2, 0],
      [1, 0, 0],
      [2, 1, 0],
      [1, 2, 0],
      [0, 1, 0],
      [1, 1, 0],
    ];
    expect(heights(mesh(points, [cells('quadratic-triangle', [0, 1, 2, 4, 5, 8])]))).toEqual([
      0.5, 0.5, 0.5, 0.5,
    ]);
    expect(heights(mesh(points, [cells('quadratic-quad', [0, 1, 2, 3, 4, 5, 6, 7])]))).toEqual([
      0.5, 0.5, 0.5, 0.5, 1, 1,
    ]);
    const { indices, points: used } = one(mesh(points, [cells('quadratic-line', [0, 1, 4])])).segments;
    expect([...indices].map((vertex) => used[3 * vertex])).toEqual([0, 1, 1, 2]);
  });

  test('what touches a missing node is left out', () => {
    const said = [];
    const sets = [
      cells('quad', [0, 1, 2, 3]),
      cells('polyline', [0, 1, 2, 3], [0, 4]),
      cells('vertex', [3, 0]),
    ];
    const { triangles, segments, dots } = one(mesh(square.with(3, [0, NaN, 0]), sets), {
      onWarning: (w) => said.push(w.message),
    });
    expect([triangles, segments, dots].map(({ indices }) => indices.length)).toEqual([3, 4, 1]);
    expect([...triangles.points]).toEqual(square.slice(0, 3).flat());
    expect(said).toEqual([expect.stringContaining('1 node with no finite position')]);
  });

  test('bare nodes are dots', () => expect([...one(mesh(square, [])).dots.indices]).toEqual([0, 1, 2, 3]));

  test("a field's normals are mended and transformed", () => {
    const nodeArrays = [array('n', [3, 0, 4, 0, 0, 0, NaN, 0, 0, 0, 0, 1], 3, 'normals')];
    expect(
      maxDifference(one(quad({ nodeArrays })).triangles.normals, [0.6, 0, 0.8, 0, 0, 1, 0, 0, 1, 0, 0, 1]),
    ).toBeLessThan(1e-7);
    const transform = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    expect(
      maxDifference(
        one(quad({ nodeArrays, transform })).triangles.normals,
        [-0.6, 0, 0.8, 0, 0, 1, 0, 0, 1, 0, 0, 1],
      ),
    ).toBeLessThan(1e-7);
  });

  test('a mesh of triangles lends its buffers', () => {
    const normals = array(
      'n',
      square.flatMap(() => [0, 0, 1]),
      3,
      'normals',
    );
    const field = mesh(square, [cells('triangle', [0, 1, 2, 0, 2, 3])], { nodeArrays: [normals] });
    const { triangles } = one(field);
    expect(triangles.points).toBe(field.grid.points);
    expect(triangles.indices).toBe(field.grid.cellSets[0].connectivity);
    expect(triangles.normals).toBe(normals.values);
  });
});

describe('colours', () => {
  const field = quad({
    nodeArrays: [array('t', [1, 10, 100, NaN]), array('v', [3, 4, 0, 0, 0, 10, 6, 0], 2)],
  });
  const colors = (data, options = {}) => [...one(data, { ...gray, ...options }).triangles.values];

  test.each([
    [{}, [0, 23, 255, 0xb4b4b4]],
    [{ log: true }, [0, 128, 255, 0xb4b4b4]],
    [{ range: [0, 20] }, [12, 128, 255, 0xb4b4b4]],
    [{ array: 'v' }, [128, 0, 255, 153]],
    [{ array: 1, component: 0 }, [128, 0, 0, 255]],
    [{ colormap: undefined, range: [1, 100], log: true }, [0x440154, 0x21918c, 0xfde725, 0xb4b4b4]],
  ])('%j', (options, expected) => expect(colors(field, options)).toEqual(expected));

  test('fields share the range of an array', () => {
    const both = [0, 4].map((value) => quad({ cellArrays: [array('t', [value])] }));
    expect(toSceneMeshes(both, gray).map(({ triangles }) => triangles.values[0])).toEqual([0, 255]);
    expect(colors(both[0])).toEqual([128, 128, 128, 128]);
  });

  test('each cell has its own colour, after cells of other kinds', () => {
    const sets = [cells('line', [0, 2]), cells('triangle', [0, 1, 2, 0, 2, 3])];
    const { triangles, segments } = one(mesh(square, sets, { cellArrays: [array('c', [1, 0, 2])] }), gray);
    expect([...triangles.indices].map((vertex) => triangles.values[vertex])).toEqual([
      0, 0, 0, 255, 255, 255,
    ]);
    expect([...segments.values]).toEqual([128, 128]);
  });

  test("a field's own colours win unless another array is asked for", () => {
    const painted = {
      ...field,
      cellArrays: [{ name: 'rgb', components: 3, role: 'colors', values: Uint8Array.of(1, 2, 3) }],
    };
    expect([undefined, 'rgb', 't'].map((name) => colors(painted, { array: name })[0])).toEqual([
      0x010203, 0x010203, 0,
    ]);
  });

  test.each([
    [{ array: 'x' }, /no array "x"/],
    [{ component: 2, array: 'v' }, /no component 2/],
    [{ range: [1, 1] }, /range must be/],
    [{ range: [0, 1], log: true }, /above 0/],
    [{ colormap: 'turbo' }, /must be a function/],
    [{ colormap: () => 'red' }, /0xrrggbb/],
    [{ limits: { maxBytes: 8 } }, /over the limit/],
  ])('refuses %j', (options, reason) => expect(thrown(() => one(field, options)).message).toMatch(reason));
});
