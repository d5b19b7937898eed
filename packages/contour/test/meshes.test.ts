import { isolines, isosurface, slice } from '@fieldloom/contour';
import { cellCount } from '@fieldloom/core';
import { solidShapes, splitSecondOrder, toUnstructured } from '@fieldloom/core/internal';
import { maxDifference, seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  box,
  cross,
  dot,
  enclosedVolume,
  polylines,
  sampled,
  triples,
  unmatchedEdges,
  warped,
} from './helpers.js';

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const meshOf = (points, cells) => ({
  kind: 'unstructured',
  points: Float64Array.from(points.flat()),
  cellSets: Object.entries(cells).map(([type, list]) => ({
    type,
    connectivity: Uint32Array.from(list.flat()),
  })),
});

/** The cube from -1 to 1 in columns of hexahedra, of wedges, and of pyramids and tetrahedra round the cells' centres. */
function mixedMesh(n) {
  const grid = toUnstructured(box(n, n, n));
  const points = triples(grid.points);
  const cells = { hexahedron: [], wedge: [], pyramid: [], tetra: [] };
  const { connectivity } = grid.cellSets[0];
  for (let cell = 0; cell < connectivity.length / 8; cell++) {
    const h = [...connectivity.subarray(8 * cell, 8 * cell + 8)];
    const pick = (digits) => [...digits].map((digit) => h[digit]);
    const column = (cell % (n - 1) ** 2) % 3;
    if (column === 0) cells.hexahedron.push(h);
    else if (column === 1) cells.wedge.push(pick('021465'), pick('032476'));
    else {
      h.push(points.push(points[h[0]].map((value, axis) => (value + points[h[6]][axis]) / 2)) - 1);
      cells.pyramid.push(...['37408', '56218', '45108', '26738'].map(pick));
      cells.tetra.push(...['0128', '0238', '4658', '4768'].map(pick));
    }
  }
  return meshOf(points, cells);
}

/** The same cells with a node in the middle of each edge. */
function secondOrder(grid) {
  const points = triples(grid.points);
  const middles = new Map();
  const middle = (a, b) => {
    const key = String([a, b].sort());
    if (!middles.has(key))
      middles.set(key, points.push(points[a].map((value, axis) => (value + points[b][axis]) / 2)) - 1);
    return middles.get(key);
  };
  const cells = grid.cellSets.map(({ type, connectivity }) => {
    const { corners, edges } = solidShapes[type];
    const list = Array.from({ length: connectivity.length / corners }, (_, cell) => {
      const nodes = [...connectivity.subarray(cell * corners, (cell + 1) * corners)];
      return [...nodes, ...edges.map(([a, b]) => middle(nodes[a], nodes[b]))];
    });
    return [`quadratic-${type}`, list];
  });
  return meshOf(points, Object.fromEntries(cells));
}

/** The sum of the triangles' areas along their normals. */
function areaVector({ grid }) {
  const points = triples(grid.points);
  return triples(grid.cellSets[0].connectivity)
    .map(([a, b, c]) => cross(minus(points[b], points[a]), minus(points[c], points[a])))
    .reduce((sum, part) => sum.map((value, axis) => value + part[axis] / 2), [0, 0, 0]);
}

const ball = (x, y, z) => 1 - (x * x + y * y + z * z);
const sphereVolume = (4 / 3) * Math.PI * 0.8 ** 3;

describe('isosurface of a mesh', () => {
  test('a sphere through all four shapes has the volume and normals of a sphere', () => {
    const surface = isosurface(sampled(mixedMesh(21), ball), { level: 0.36 });
    expect(enclosedVolume(surface) / sphereVolume).toBeCloseTo(1, 1);
    const normals = triples(surface.nodeArrays[1].values);
    expect(
      Math.min(...triples(surface.grid.points).map((point, i) => dot(point, normals[i]) / 0.8)),
    ).toBeGreaterThan(0.97);
  });

  test('side nodes halve the cell size, and so quarter the error', () => {
    const error = (grid) =>
      1 - enclosedVolume(isosurface(sampled(grid, ball), { level: 0.36 })) / sphereVolume;
    expect(error(mixedMesh(9)) / error(secondOrder(mixedMesh(9)))).toBeCloseTo(4, 0);
  });

  test.each([
    ['first', mixedMesh(5)],
    ['second', secondOrder(mixedMesh(5))],
  ])('any values leave no crack between %s-order cells', (_, grid) => {
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const random = seededRandom(seed);
        const field = sampled(grid, (...point) =>
          point.some((value) => Math.abs(value) === 1) ? 0 : random(),
        );
        const surface = isosurface(field, { level: 0.5 });
        expect(unmatchedEdges(surface)).toEqual([]);
        expect(enclosedVolume(surface)).toBeGreaterThan(0);
      }),
      { numRuns: 20 },
    );
  });

  test('cells that are inside out give the same outward surface', () => {
    const grid = mixedMesh(9);
    const mirrored = { ...grid, points: grid.points.map((value, i) => (i % 3 === 0 ? -value : value)) };
    const volume = (each) => enclosedVolume(isosurface(sampled(each, ball), { level: 0.36 }));
    expect(volume(mirrored)).toBeCloseTo(volume(grid), 12);
  });

  test.each(['hexahedron', 'wedge', 'pyramid', 'tetra'])(
    'a missing value at any corner leaves out a %s',
    (type) => {
      const grid = mixedMesh(3);
      const nodes = grid.cellSets
        .find((set) => set.type === type)
        .connectivity.slice(0, solidShapes[type].corners);
      for (const missing of nodes) {
        const field = sampled({ ...grid, cellSets: [{ type, connectivity: nodes }] }, () => 0);
        field.nodeArrays[0].values[missing === nodes[0] ? nodes[1] : nodes[0]] = 1;
        expect(cellCount(isosurface(field, { level: 0.5 }).grid)).toBeGreaterThan(0);
        field.nodeArrays[0].values[missing] = NaN;
        expect(cellCount(isosurface(field, { level: 0.5 }).grid)).toBe(0);
      }
    },
  );

  test('a colour array comes along', () => {
    const grid = mixedMesh(4);
    const field = sampled(grid, ball);
    const x = { ...sampled(grid, (value) => value).nodeArrays[0], name: 'x' };
    const surface = isosurface(
      { ...field, nodeArrays: [...field.nodeArrays, x] },
      { level: 0.36, color: 'x' },
    );
    expect(
      maxDifference(
        surface.nodeArrays[0].values,
        triples(surface.grid.points).map(([value]) => value),
      ),
    ).toBeLessThan(1e-15);
  });
});

test('the pieces of second-order cells are right way out, fill them, and hold a quadratic exactly', () => {
  const quadratic = (x, y, z) => x * y - z * z + x;
  const { grid, nodeArrays } = splitSecondOrder(sampled(secondOrder(mixedMesh(3)), quadratic));
  expect(maxDifference(nodeArrays[0].values, sampled(grid, quadratic).nodeArrays[0].values)).toBeLessThan(
    1e-15,
  );
  const points = triples(grid.points);
  const volumes = grid.cellSets.flatMap(({ type, connectivity }) => {
    const { corners, faces } = solidShapes[type];
    return Array.from({ length: connectivity.length / corners }, (_, cell) =>
      faces
        .map((face) => face.map((corner) => points[connectivity[cell * corners + corner]]))
        .flatMap((face) => face.slice(2).map((point, i) => dot(face[0], cross(face[i + 1], point)) / 6))
        .reduce((a, b) => a + b),
    );
  });
  expect(Math.min(...volumes)).toBeGreaterThan(0);
  expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(8, 12);
});

describe.each([
  ['uniform', box(5, 4, 3)],
  ['descending', { ...box(3, 3, 3), origin: [1, -1, -1], spacing: [-1, 1, 1] }],
  ['left-handed curvilinear', warped(box(4, 4, 5), (x, y, z) => [y, x, z ** 3])],
  ['mixed', mixedMesh(5)],
  ['second-order', secondOrder(mixedMesh(3))],
])('slice of a %s cube', (_, grid) => {
  const ramp = (x, y, z) => x + 2 * y - z;
  const field = sampled(grid, ramp);

  test('across the diagonal it is the regular hexagon, with a linear field exact on it', () => {
    const section = slice(field, { normal: [2, 2, 2] });
    expect(maxDifference(areaVector(section), [3, 3, 3])).toBeLessThan(1e-12);
    expect(
      maxDifference(section.nodeArrays[0].values, sampled(section.grid, ramp).nodeArrays[0].values),
    ).toBeLessThan(1e-12);
  });

  test.each([-1, 0, 0.3, 1])('at z = %d it is one square', (z) => {
    for (const sign of [1, -1]) {
      const section = slice(field, { origin: [0, 0, z], normal: [0, 0, sign] });
      expect(maxDifference(areaVector(section), [0, 0, 4 * sign])).toBeLessThan(1e-12);
      expect(triples(section.grid.points).every((point) => Math.abs(point[2] - z) < 1e-15)).toBe(true);
    }
  });
});

test('a slice takes its plane in the world, and carries cell values', () => {
  const transform = [0, 0, 2, 10, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1];
  const cellArrays = [{ name: 'layer', components: 1, values: Int32Array.of(7, 9) }];
  const section = slice(
    { grid: box(2, 2, 3), nodeArrays: [], cellArrays, transform },
    { origin: [11, 0, 0], normal: [1, 0, 0] },
  );
  expect(triples(section.grid.points).map((point) => point[2])).toEqual([0.5, 0.5, 0.5, 0.5]);
  expect(section).toMatchObject({ transform, cellArrays: [{ values: Int32Array.of(9, 9) }] });
});

test('a slice says what is wrong', () => {
  const field = sampled(box(2, 2, 2), ball);
  const warnings = [];
  slice(field, { origin: [0, 0, 5], onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('z -1 to 1')]);
  expect(thrown(() => slice(field, { normal: [0, 0, 0] })).code).toBe('bad-option');
  expect(thrown(() => slice(sampled(box(2, 2), ball))).message).toContain('solid cells');
});

describe('isolines of a mesh', () => {
  test('quads give the lines of the grid that they came from', () => {
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const field = sampled(box(6, 5), seededRandom(seed));
        const segments = (each) =>
          polylines(isolines(each, { levels: [0.4, 0.6] }))
            .map((line) =>
              String(
                line
                  .slice(1)
                  .map((point, i) => String([...line[i], ...point].map((v) => v.toFixed(9))))
                  .sort(),
              ),
            )
            .sort();
        expect(segments({ ...field, grid: toUnstructured(field.grid) })).toEqual(segments(field));
      }),
    );
  });

  test('a parallel of a sphere is one closed circle, however the triangles are wound', () => {
    const { grid } = isosurface(sampled(box(30, 30, 30), ball), { level: 0.36 });
    const { connectivity } = grid.cellSets[0];
    for (let i = 0; i < connectivity.length; i += 6) connectivity.subarray(i, i + 3).reverse();
    const lines = polylines(
      isolines(
        sampled(grid, (x, y, z) => z),
        { levels: [0.48] },
      ),
    );
    expect(lines).toHaveLength(1);
    expect(lines[0].at(-1)).toEqual(lines[0][0]);
    expect(Math.max(...lines[0].map(([x, y]) => Math.abs(Math.hypot(x, y) - 0.64)))).toBeLessThan(0.005);
  });

  test('strips, polygons and second-order faces are crossed', () => {
    const points = Float64Array.of(0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 0, 0, 2, 1, 0, 1, 2, 0, 0, 1, 0);
    const offsets = Uint32Array.of(0, 4);
    for (const set of [
      { type: 'triangle-strip', connectivity: Uint32Array.of(0, 1, 3, 2), offsets },
      { type: 'polygon', connectivity: Uint32Array.of(0, 1, 2, 3), offsets },
      { type: 'quadratic-quad', connectivity: Uint32Array.of(0, 1, 2, 3, 4, 5, 6, 7) },
    ]) {
      const [line] = polylines(
        isolines(
          sampled({ kind: 'unstructured', points, cellSets: [set] }, (x) => x),
          { levels: [0.5] },
        ),
      );
      expect([line[0], line.at(-1)]).toEqual([
        [0.5, 2, 0],
        [0.5, 0, 0],
      ]);
    }
  });

  test('solids and surfaces each point to the right module', () => {
    expect(thrown(() => isolines(sampled(mixedMesh(3), ball))).message).toContain('outer-faces');
    expect(thrown(() => isosurface(sampled(toUnstructured(box(2, 2)), ball))).message).toContain(
      'Use isolines',
    );
  });
});
