import { join } from 'node:path';
import { bounds, cellCount, nodeCount, uniformField } from '@fieldloom/core';
import { checkField } from '@fieldloom/core/internal';
import { hasPython, maxDifference, runPython } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { polyline, tubes } from '../src/index.js';
import { array, cellsOf, mesh, pointsOf, volumeInside } from './meshes.js';
import {
  cross,
  distance,
  dot,
  leastAgreement,
  minus,
  normalsOf,
  openEdges,
  times,
  unit,
} from './surfaces.js';

const line = (rows, ...nodeArrays) => ({ ...polyline(rows), nodeArrays });
const straight = (count) => times(count, (i) => [i, 0, 0]);
const radiiOf = (field) =>
  pointsOf(field).flatMap(([, y, z], i) => (i % 8 ? [] : [+Math.hypot(y, z).toFixed(9)]));
const helix = (t) => [Math.cos(t), Math.sin(t), 0.5 * t];
const trefoil = (t) => [
  (2 + Math.cos(3 * t)) * Math.cos(2 * t),
  (2 + Math.cos(3 * t)) * Math.sin(2 * t),
  Math.sin(3 * t),
];

test.each([[[3, 0, 0]], [[0, 0, -3]], [[1, 2, 2]]])('a capped tube to %j is a prism', (end) => {
  const tube = tubes(line([[0, 0, 0], end]), { facets: 4, scale: 0.5, caps: true });
  expect([nodeCount(tube.grid), cellCount(tube.grid)]).toEqual([16, 6]);
  const asQuads = tube.grid.cellSets.map(({ connectivity }) => ({ type: 'quad', connectivity }));
  expect(volumeInside({ grid: { ...tube.grid, cellSets: asQuads } })).toBeCloseTo(3 * 0.5, 12);
  expect(leastAgreement(tube)).toBeCloseTo(Math.SQRT1_2, 6);
});

test.each([
  [{}, [-2, 2, 6].map(Math.abs)],
  [{ offsetScale: true }, [0, 4, 8]],
  [{ invertScale: true }, [8, 4, 0]],
  [{ invertScale: true, offsetScale: true }, [8, 4, 0]],
  [{ radiusArray: 'none' }, [2, 2, 2]],
  [{ radiusArray: 'heat', offsetScale: true }, [10, 12, 14]],
])('%j gives radii %j', (options, radii) => {
  const tube = tubes(line(straight(3), array('heat', [5, 6, 7]), array('s', [-1, 1, 3])), {
    scale: 2,
    ...options,
  });
  expect(radiiOf(tube)).toEqual(radii);
  expect([...tube.nodeArrays[0].values]).toEqual([5, 6, 7].flatMap((value) => Array(8).fill(value)));
});

test('a streamline is coloured by speed, and its time is no radius', () => {
  const field = line(straight(2), array('v', [3, 4, 0, 0, 0, 2], { components: 3 }), array('time', [0, 1]));
  const tube = tubes(field, { scale: 1 });
  expect([radiiOf(tube), [...new Set(tube.nodeArrays[0].values)]]).toEqual([
    [1, 1],
    [5, 2],
  ]);
  expect(tubes(field, { color: 'time' }).nodeArrays.map(({ name }) => name)).toEqual(['time', 'normals']);
});

test('the fitted radius follows the size of the lines, not of the radius array', () => {
  const far = [
    [0, 0, 0],
    [1000, 0, 0],
  ];
  expect(radiiOf(tubes(line(far)))).toEqual([15, 15]);
  expect(radiiOf(tubes(line(far, array('s', [1e-9, 2e-9])), { radiusArray: 's' }))).toEqual([7.5, 15]);
});

test('crowded lines get thinner tubes', () => {
  const radius = (count) => {
    const ends = times(2 * count, (i) => [i % 2, (i >> 1) / (count - 1), 0]);
    return bounds(tubes(mesh(ends, { line: times(count, (i) => [2 * i, 2 * i + 1]) })))[2][1];
  };
  expect(radius(20) / radius(40)).toBeCloseTo(2, 9);
  expect(radius(40)).toBeLessThan(1 / 39 / 4);
});

test.each([1, -1])('a cone of sign %i has the normals of a cone, at uneven steps', (sign) => {
  const xs = [1, 1.1, 3, 4];
  const field = line(
    xs.map((x) => [x, 0, 0]),
    array(
      'r',
      xs.map((x) => sign * 0.75 * x),
    ),
  );
  const tube = tubes(field, { scale: 1, radiusArray: 'r' });
  const exact = pointsOf(tube).flatMap(([, y, z]) => [-0.6, ...unit([y, z]).map((part) => 0.8 * part)]);
  expect(maxDifference(normalsOf(tube).flat(), exact)).toBeLessThan(1e-6);
  expect(leastAgreement(tube)).toBeGreaterThan(0.9);
});

test('on a bend with a changing radius, normals are square to the surface', () => {
  const ts = times(200, (i) => i / 100);
  const field = line(
    ts.map(helix),
    array(
      'r',
      ts.map((t) => 0.4 + 0.2 * Math.sin(3 * t)),
    ),
  );
  const tube = tubes(field, { scale: 1, radiusArray: 'r' });
  const points = pointsOf(tube);
  const along = normalsOf(tube)
    .slice(16, -16)
    .map((normal, i) => dot(normal, unit(minus(points[i + 24], points[i + 8]))));
  expect(Math.max(...along.map(Math.abs))).toBeLessThan(1e-3);
});

test('round a helix, the frame falls behind the Frenet frame by torsion times length', () => {
  const ts = times(1001, (i) => i / 200);
  const points = pointsOf(tubes(line(ts.map(helix)), { scale: 0.1 }));
  const angle = (i) => {
    const inward = [-Math.cos(ts[i]), -Math.sin(ts[i]), 0];
    const spoke = minus(points[8 * i], helix(ts[i]));
    return Math.atan2(dot(spoke, cross(unit([inward[1], -inward[0], 0.5]), inward)), dot(spoke, inward));
  };
  expect(angle(999) - angle(1)).toBeCloseTo((-0.5 / Math.hypot(1, 0.5)) * (ts[999] - ts[1]), 4);
});

test('a knot joins up, with its twist spread evenly', () => {
  const rows = times(401, (i) => trefoil((2 * Math.PI * i) / 400));
  const tube = tubes(line(rows), { scale: 0.2, caps: true });
  expect([nodeCount(tube.grid), cellCount(tube.grid), openEdges(tube)]).toEqual([3200, 3200, 0]);
  const normals = normalsOf(tube);
  const twists = cellsOf(tube).map(({ nodes: [a, , , d] }) => {
    const step = minus(rows[d >> 3], rows[a >> 3]);
    return dot(cross(normals[a], normals[d]), step) / dot(step, step);
  });
  // Half a facet over the knot's length, which is above 30.
  expect(Math.max(...twists.map(Math.abs))).toBeLessThan(Math.PI / 8 / 30 + 0.003);
});

const square = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];

test.each([
  ['repeated points', line([0, 0, 1, 1, 2, 2].map((x) => [x, 0, 0])), 3, 2],
  ['a reversal', line([0, 1, 2, 1].map((x) => [x, 0, 0])), 5, 3],
  ['there and back', line([0, 1, 0].map((x) => [x, 0, 0])), 4, 2],
  ['a missing point', line([0, 1, NaN, 3, 4, NaN, 6].map((x) => [x, 0, 0])), 4, 2],
  ['a missing radius', line(straight(5), array('c', [0, NaN, 0, 0, 0]), array('r', [1, 1, 1, NaN, 1])), 3, 2],
  ['a broken loop', line([...square.with(2, [NaN, 0, 0]), square[0]]), 3, 2],
  [
    'a loop of loose segments',
    mesh(square, {
      line: [
        [2, 1],
        [3, 0],
        [0, 1],
        [2, 3],
      ],
    }),
    4,
    4,
  ],
  [
    'a fork',
    mesh(square, {
      line: [
        [0, 1],
        [0, 2],
        [0, 3],
      ],
    }),
    6,
    3,
  ],
  [
    'a second-order line',
    mesh(
      [
        [0, 0, 0],
        [2, 0, 0],
        [1, 0.2, 0],
      ],
      { 'quadratic-line': [[0, 1, 2]] },
    ),
    3,
    2,
  ],
  ['a 1D grid', uniformField([1, 2, 3], { dims: [1, 3] }), 3, 2],
])('%s', (_, field, rings, bands) => {
  const tube = tubes(field, { scale: 0.05 });
  expect([nodeCount(tube.grid), cellCount(tube.grid)]).toEqual([8 * rings, 8 * bands]);
  expect(leastAgreement(tube)).toBeGreaterThan(0.6);
});

test('each segment keeps the value of its cell', () => {
  const beams = mesh(
    straight(4),
    {
      vertex: [[0]],
      line: [
        [1, 2],
        [0, 1],
        [3, 2],
      ],
    },
    { cellArrays: [array('load', [9, 2, 1, 3])] },
  );
  const tube = tubes(beams, { facets: 3, caps: true });
  expect([...tube.cellArrays[0].values]).toEqual([1, 1, 1, 2, 2, 2, 3, 3, 3, 1, 3]);
});

test('a transform moves the line, and the tube stays round', () => {
  const transform = [2, 0, 0, 5, 0, 7, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1];
  const tube = tubes({ ...line(straight(2)), transform }, { scale: 1 });
  pointsOf(tube).forEach((point, i) => expect(distance(point, [i < 8 ? 5 : 7, 0, 0])).toBeCloseTo(1, 12));
  expect(tube.transform).toBeUndefined();
});

test('any walk on a small lattice gives finite points and unit normals', () => {
  const coordinate = fc.constantFrom(0, 0, 0, 1, 1, 1, 2, NaN);
  const walks = fc.array(fc.tuple(coordinate, coordinate, fc.nat(1), coordinate), {
    minLength: 2,
    maxLength: 9,
  });
  const holds = (rows, loop) => {
    const tube = tubes(polyline(loop ? [...rows, rows[0]] : rows), { radiusArray: 0, caps: true });
    checkField(tube);
    return (
      tube.grid.points.every(Number.isFinite) && normalsOf(tube).every((n) => Math.abs(dot(n, n) - 1) < 1e-5)
    );
  };
  fc.assert(fc.property(walks, fc.boolean(), holds), { seed: 1, numRuns: 2000 });
});

test('what cannot make tubes is named', () => {
  expect(() => tubes(uniformField([1, 2, 3, 4], { dims: [2, 2] }))).toThrow(/lines are needed.*2 x 2/);
  expect(() => tubes(mesh(square, { quad: [[0, 1, 2, 3]] }))).toThrow(/lines are needed/);
  expect(() => tubes(line(square), { facets: 2 })).toThrow(/facets/);
  expect(() => tubes(line(square), { facets: 1e9 })).toThrow(/limit/);
  expect(() => tubes(line(square), { color: 'heat' })).toThrow(/no array "heat"/);
  const codes = [];
  tubes(line([square[0], square[0]]), { onWarning: ({ code }) => codes.push(code) });
  expect(codes).toEqual(['empty']);
});

test.runIf(hasPython('vtk'))("the rings are vtkTubeFilter's, turned by one angle", () => {
  const rows = times(100, (i) => helix((i + 0.3 * Math.sin(i)) / 10));
  const theirs = runPython(join(import.meta.dirname, 'vtk-tube.py'), JSON.stringify(rows));
  const ours = pointsOf(tubes(line(rows), { scale: 0.1 }));
  expect(ours.length).toBe(theirs.length);
  const gaps = rows.map((center, ring) => {
    const axis = unit(cross(minus(ours[8 * ring], center), minus(ours[8 * ring + 2], center)));
    for (const point of theirs.slice(8 * ring, 8 * ring + 8))
      expect(dot(axis, minus(point, center))).toBeCloseTo(0, 5);
    return distance(ours[8 * ring], theirs[8 * ring]);
  });
  expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThan(0.005);
});
