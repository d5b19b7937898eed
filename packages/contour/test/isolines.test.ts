import { isolines } from '@fieldloom/contour';
import { uniformField } from '@fieldloom/core';
import { maxDifference, seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import expected from './fixtures/expected.json';
import { bordered, box, polylines, sampled, triples, warped } from './helpers.js';

const segmentsOf = (lines) => lines.flatMap((line) => line.slice(1).map((point, i) => [line[i], point]));
const signedArea = (lines) =>
  segmentsOf(lines).reduce((sum, [a, b]) => sum + (a[0] * b[1] - a[1] * b[0]) / 2, 0);
const isClosed = (line) => line[0] === line.at(-1);

test("segments, their direction and their joining are contourpy's, round a missing value too", () => {
  const { values, x, y, lines } = expected.plane;
  const { nodeArrays } = uniformField(values.with(31, NaN), { dims: [9, 7] });
  const grid = { kind: 'rectilinear', dims: [9, 7], axes: [Float64Array.from(x), Float64Array.from(y)] };
  const ours = polylines(isolines({ grid, nodeArrays, cellArrays: [] }, { levels: [50.1] }));
  const keys = (list) =>
    segmentsOf(list)
      .map((ends) => ends.map((point) => `${point[0].toFixed(6)} ${point[1].toFixed(6)}`).join(' to '))
      .sort();
  expect(keys(ours)).toEqual(keys(lines));
  expect(ours.map((line) => line.length).sort()).toEqual(lines.map((line) => line.length).sort());
});

test.each([
  ['uniform', box(101, 90)],
  ['curvilinear', warped(box(101, 90), (x, y) => [x + 0.1 * Math.sin(3 * y), y + 0.1 * x, 0])],
])('a circle on a %s grid is one anticlockwise loop', (_, grid) => {
  const lines = polylines(
    isolines(
      sampled(grid, (x, y) => -Math.hypot(x, y)),
      { levels: [-0.5] },
    ),
  );
  expect(lines.map(isClosed)).toEqual([true]);
  expect(signedArea(lines)).toBeCloseTo(Math.PI / 4, 2);
});

test('lines lie on a plane that is stored as a thin volume, and on a curved surface', () => {
  const upright = { kind: 'uniform', dims: [3, 1, 2], origin: [0, 7, 0], spacing: [1, 1, 4] };
  expect(
    triples(
      isolines(
        sampled(upright, (x, y, z) => z),
        { levels: [1] },
      ).grid.points,
    ),
  ).toEqual([
    [0, 7, 1],
    [1, 7, 1],
    [2, 7, 1],
  ]);
  const dome = warped(box(21, 21), (x, y) => [x, y, 1 - x * x - y * y]);
  const heights = triples(
    isolines(
      sampled(dome, (x, y, z) => z),
      { levels: [0.3] },
    ).grid.points,
  ).map(([, , z]) => z);
  expect(heights.length).toBeGreaterThan(20);
  expect(
    maxDifference(
      heights,
      heights.map(() => 0.3),
    ),
  ).toBeLessThan(1e-15);
});

test('the mean of the corners settles a saddle', () => {
  const firstLine = (level) =>
    polylines(isolines(uniformField([1, 0, 0, 1], { dims: [2, 2] }), { levels: [level] }))[0];
  expect(firstLine(0.25)).toEqual([
    [0.75, 0, 0],
    [1, 0.25, 0],
  ]);
  expect(firstLine(0.75)).toEqual([
    [0.25, 0, 0],
    [0, 0.25, 0],
  ]);
});

test('inside a low border every line closes, with no repeated point, where values equal the level too', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(3, 31, 32, 33, 64, 65),
      fc.integer(),
      fc.constantFrom(2, 1.5),
      (width, seed, level) => {
        const random = seededRandom(seed);
        const lines = polylines(
          isolines(
            bordered([width, 6], () => Math.floor(4 * random())),
            { levels: [level] },
          ),
        );
        expect(lines.every(isClosed)).toBe(true);
        expect(segmentsOf(lines).filter(([a, b]) => maxDifference(a, b) === 0)).toEqual([]);
      },
    ),
  );
});

test('there is one point on every crossed edge of a whole cell', () => {
  fc.assert(
    fc.property(fc.constantFrom(2, 32, 33, 70), fc.integer(), (width, seed) => {
      const random = seededRandom(seed);
      const values = new Float32Array(width * 5).map(() => (random() < 0.05 ? NaN : random()));
      const crossed = new Set();
      for (let node = 0; node < width * 4; node++) {
        const corners = [node, node + 1, node + width + 1, node + width];
        if (node % width === width - 1 || corners.some((corner) => Number.isNaN(values[corner]))) continue;
        corners.forEach((from, i) => {
          const to = corners[(i + 1) % 4];
          if (values[from] >= 0.5 !== values[to] >= 0.5) crossed.add([from, to].sort().join());
        });
      }
      expect(isolines(uniformField(values, { dims: [width, 5] }), { levels: [0.5] }).grid.points.length).toBe(
        3 * crossed.size,
      );
    }),
  );
});

const ramp = sampled(box(3, 2), (x) => 11 * (x + 1));
const levelsOf = (options) => [...new Set(isolines(ramp, options).nodeArrays[0].values)];

test('levels are listed, counted or ten', () => {
  expect(levelsOf({ levels: [5, 3, 5] })).toEqual([5, 3]);
  expect(levelsOf({ count: 1 })).toEqual([11]);
  expect(levelsOf({})).toEqual([2, 4, 6, 8, 10, 12, 14, 16, 18, 20]);
  expect(isolines(ramp).nodeArrays).toMatchObject([{ name: 'f', unit: 'm' }]);
});

test('array and component choose the values', () => {
  const field = {
    ...ramp,
    nodeArrays: [
      ...ramp.nodeArrays,
      { name: 'v', components: 2, values: Float32Array.of(3, 0, 3, 0, 3, 0, 3, 4, 3, 4, 3, 4) },
    ],
  };
  expect(isolines(field, { array: 'v', levels: [3.5] }).grid.points[1]).toBe(-0.5);
  expect(isolines(field, { array: 'v', component: 1, levels: [3] }).grid.points[1]).toBe(0.5);
});

test('progress, limits, warnings and errors', () => {
  const heard = [];
  isolines(ramp, {
    levels: [30, 40],
    onProgress: (fraction) => heard.push(fraction),
    onWarning: ({ message }) => heard.push(message),
  });
  expect(heard).toEqual([0.5, 1, expect.stringContaining('from 0 to 22')]);
  expect(thrown(() => isolines(ramp, { limits: { maxBytes: 100 } })).code).toBe('limit-exceeded');
  expect(thrown(() => isolines(ramp, { levels: [1], count: 2 })).code).toBe('bad-option');
  expect(thrown(() => isolines(ramp, { count: 0 })).code).toBe('bad-option');
  expect(thrown(() => isolines(sampled(box(2, 2, 2), (x) => x))).message).toContain('Use isosurface');
});

test('many levels at once give what each gives alone', () => {
  const field = uniformField(new Float32Array(70 * 40).map(seededRandom(1)), { dims: [70, 40] });
  const levels = Array.from({ length: 35 }, (_, i) => i / 35);
  expect(polylines(isolines(field, { levels }))).toEqual(
    levels.flatMap((level) => polylines(isolines(field, { levels: [level] }))),
  );
});
