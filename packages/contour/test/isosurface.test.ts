import { isosurface } from '@fieldloom/contour';
import { uniformField } from '@fieldloom/core';
import { maxDifference, seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import expected from './fixtures/expected.json';
import { bordered, box, dot, enclosedVolume, sampled, triples, unmatchedEdges, warped } from './helpers.js';

const ball = (x, y, z) => 1 - Math.hypot(x, y, z);
const normalsOf = (surface) => triples(surface.nodeArrays.at(-1).values);
const uneven = (count, sign = 1) =>
  new Float64Array(count).map((_, i) => sign * Math.sinh(1.8 * (i / (count - 1)) - 0.9));

test("vertices, normals and the count of triangles are VTK's", () => {
  const { values, triangles, vertices } = expected.volume;
  const surface = isosurface(
    uniformField(values, { dims: [5, 4, 4], origin: [1, 2, 3], spacing: [0.5, 1, 2] }),
    { level: 50.5 },
  );
  const normals = normalsOf(surface);
  const ours = triples(surface.grid.points).map((point, i) => [...point, ...normals[i]]);
  expect(surface.grid.cellSets[0].connectivity.length).toBe(3 * triangles);
  expect(ours.length).toBe(vertices.length);
  expect(vertices.filter((vertex) => !ours.some((each) => maxDifference(each, vertex) < 2e-5))).toEqual([]);
});

describe.each([
  ['uniform', box(40, 33, 35)],
  [
    'uniform, one axis descending',
    { ...box(33, 33, 33), origin: [1, -1, -1], spacing: [-1 / 16, 1 / 16, 1 / 16] },
  ],
  ['rectilinear', { kind: 'rectilinear', dims: [34, 35, 36], axes: [uneven(34), uneven(35), uneven(36)] }],
  [
    'rectilinear, two axes descending',
    { kind: 'rectilinear', dims: [34, 35, 36], axes: [uneven(34), uneven(35, -1), uneven(36, -1)] },
  ],
  [
    'curvilinear',
    warped(box(35, 35, 35), (x, y, z) => [x + 0.1 * Math.sin(2 * y), y + 0.1 * z, z - 0.1 * x * x]),
  ],
  ['curvilinear, left-handed', warped(box(35, 35, 35), (x, y, z) => [y, x + 0.1 * z, z])],
])('a sphere on a grid that is %s', (_, grid) => {
  const surface = isosurface(sampled(grid, ball), { level: 0.3 });

  test('is closed, faces outwards and has the right volume', () => {
    expect(unmatchedEdges(surface)).toEqual([]);
    expect(enclosedVolume(surface) / ((4 / 3) * Math.PI * 0.7 ** 3)).toBeCloseTo(0.995, 2);
  });

  test('has radial unit normals', () => {
    const normals = normalsOf(surface);
    const cosines = triples(surface.grid.points).map(
      (point, i) => dot(point, normals[i]) / Math.hypot(...point),
    );
    expect(
      maxDifference(
        cosines,
        cosines.map(() => 1),
      ),
    ).toBeLessThan(1e-3);
  });
});

test('every pattern of two neighbouring cells gives a closed surface, along each axis', () => {
  for (const dims of [
    [5, 4, 4],
    [4, 5, 4],
    [4, 4, 5],
  ]) {
    for (let pattern = 1; pattern < 4096; pattern++) {
      let bit = 0;
      const surface = isosurface(
        bordered(dims, () => (pattern >> bit++) & 1),
        { level: 0.5 },
      );
      if (unmatchedEdges(surface).length > 0 || !(enclosedVolume(surface) > 0))
        expect.fail(`pattern ${pattern} in ${dims}`);
    }
  }
});

test('random values, many equal to the level, give a closed surface with unit normals', () => {
  const widths = fc.constantFrom(3, 7, 31, 32, 33, 34, 64, 65);
  fc.assert(
    fc.property(widths, fc.integer({ min: 3, max: 5 }), fc.integer(), (width, height, seed) => {
      const random = seededRandom(seed);
      const surface = isosurface(
        bordered([width, height, 5], () => Math.floor(4 * random())),
        { level: 2 },
      );
      expect(unmatchedEdges(surface)).toEqual([]);
      expect(normalsOf(surface).filter((normal) => !(Math.abs(Math.hypot(...normal) - 1) < 1e-6))).toEqual(
        [],
      );
    }),
  );
});

test('missing values remove their cells and nothing else', () => {
  const centres = (surface) => {
    const points = triples(surface.grid.points);
    return triples(surface.grid.cellSets[0].connectivity).map((corners) =>
      [0, 1, 2].map((c) => corners.reduce((sum, node) => sum + points[node][c], 0) / 3),
    );
  };
  fc.assert(
    fc.property(
      fc.constantFrom(4, 32, 33, 40),
      fc.integer(),
      fc.constantFrom(NaN, Infinity, -Infinity),
      (width, seed, missing) => {
        const dims = [width, 4, 3];
        const whole = new Float64Array(width * 12).map(seededRandom(seed));
        const random = seededRandom(seed + 1);
        const holed = whole.map((value) => (random() < 0.05 ? missing : value));
        const isWhole = ([x, y, z]) =>
          [0, 1, 2, 3, 4, 5, 6, 7].every((c) =>
            Number.isFinite(
              holed[
                Math.floor(x) +
                  (c & 1) +
                  width * (Math.floor(y) + ((c >> 1) & 1) + 4 * (Math.floor(z) + (c >> 2)))
              ],
            ),
          );
        const surface = isosurface(uniformField(holed, { dims }), { level: 0.5 });
        expect(centres(surface)).toEqual(
          centres(isosurface(uniformField(whole, { dims }), { level: 0.5 })).filter(isWhole),
        );
        expect(new Set(surface.grid.cellSets[0].connectivity).size).toBe(surface.grid.points.length / 3);
        expect(normalsOf(surface).flat().every(Number.isFinite)).toBe(true);
      },
    ),
    { numRuns: 40 },
  );
});

test.each([Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array])(
  '%o gives the same plane',
  (Type) => {
    const { grid } = isosurface(uniformField(Type.of(0, 0, 0, 0, 100, 100, 100, 100), { dims: [2, 2, 2] }), {
      level: 25,
    });
    expect(triples(grid.points).map(([, , z]) => z)).toEqual([0.25, 0.25, 0.25, 0.25]);
  },
);

test.each([1e-200, 1e200])('normals survive values of size %d', (scale) => {
  const surface = isosurface(
    sampled(box(3, 3, 3), (x, y) => scale * (3 * x + 4 * y)),
    { level: 0.1 * scale },
  );
  expect(
    Math.max(...normalsOf(surface).map((normal) => maxDifference(normal, [-0.6, -0.8, 0]))),
  ).toBeLessThan(1e-6);
});

test('a small grid far from the origin keeps its precision', () => {
  const field = uniformField(Float32Array.of(0, 1, 0, 1, 0, 1, 0, 1), {
    dims: [2, 2, 2],
    origin: [5e6, 0, 0],
    spacing: [0.01, 1, 1],
  });
  expect(isosurface(field, { level: 0.25 }).grid.points[0]).toBeCloseTo(5e6 + 0.0025, 8);
});

describe('options', () => {
  const grid = box(5, 5, 5);
  const [xs, ys] = [(x) => x, (_, y) => y].map((formula) => sampled(grid, formula).nodeArrays[0].values);
  const vectors = Float64Array.from([...xs].flatMap((x, i) => [x + 2, 0 * ys[i]]));
  const arrays = [
    { name: 'x', unit: 'm', components: 1, values: xs },
    { name: 'y', components: 1, values: ys },
    { name: 'v', components: 2, values: vectors },
  ];
  const field = { grid, nodeArrays: arrays, cellArrays: [] };
  const coordinates = (options, axis) => [
    ...new Set(triples(isosurface(field, options).grid.points).map((point) => point[axis])),
  ];

  test('level, array and component choose the surface', () => {
    expect(coordinates({}, 0)).toEqual([0]);
    expect(coordinates({ level: 0.25 }, 0)).toEqual([0.25]);
    expect(coordinates({ level: 0.25, array: 'y' }, 1)).toEqual([0.25]);
    expect(coordinates({ level: 2.75, array: 2 }, 0)).toEqual([0.75]);
    expect(coordinates({ level: 2.75, array: 'v', component: 1 }, 0)).toEqual([]);
  });

  test('color carries another array, in first place', () => {
    const { grid: surface, nodeArrays } = isosurface(field, { level: 0.25, color: 'y' });
    expect(nodeArrays.map(({ name, unit }) => [name, unit])).toEqual([
      ['y', undefined],
      ['x', 'm'],
      ['Normals', undefined],
    ]);
    expect([...nodeArrays[0].values]).toEqual(triples(surface.points).map(([, y]) => y));
    expect(new Set(nodeArrays[1].values)).toEqual(new Set([0.25]));
  });

  test('a level out of range gives an empty surface, and a warning with the range', () => {
    const warnings = [];
    expect(
      isosurface(field, { level: 7, onWarning: (warning) => warnings.push(warning) }).grid.points,
    ).toHaveLength(0);
    expect(warnings).toEqual([{ code: 'empty', message: expect.stringContaining('from -1 to 1') }]);
  });

  test('progress, limits and the transform', () => {
    const fractions = [];
    const transform = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1];
    expect(
      isosurface({ ...field, transform }, { onProgress: (fraction) => fractions.push(fraction) }).transform,
    ).toBe(transform);
    expect(fractions).toEqual([0.2, 0.4, 0.6, 0.8, 1]);
    expect(thrown(() => isosurface(field, { limits: { maxBytes: 100 } })).code).toBe('limit-exceeded');
  });

  test('wrong input is named', () => {
    expect(thrown(() => isosurface(field, { array: 'z' })).message).toContain('0 x, 1 y, 2 v');
    expect(thrown(() => isosurface(field, { level: NaN })).code).toBe('bad-option');
    expect(thrown(() => isosurface(sampled(box(3, 3), ball))).message).toMatch(/3 x 3 nodes. Use isolines/);
  });
});

test('a level between two float32 values is compared exactly', () => {
  const field = uniformField(Float32Array.of(0, 0, 0, 0, 0.1, 0.1, 0.1, 0.1), { dims: [2, 2, 2] });
  const vertices = (level) => isosurface(field, { level }).grid.points.length / 3;
  expect([Math.fround(0.1), Math.fround(0.1) + 1e-12, 1e-300, 0, 1e300, -1e300].map(vertices)).toEqual([
    4, 0, 4, 0, 0, 0,
  ]);
});

test('a progress callback may make a surface of its own', () => {
  const field = sampled(box(9, 9, 9), ball);
  const onProgress = () => isosurface(sampled(box(20, 20, 20), ball));
  expect(isosurface(field, { onProgress })).toEqual(isosurface(field));
});
