import { maxDifference } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { spline } from '../src/index.js';
import { array, cellsOf, mesh } from './meshes.js';
import { distance, times } from './surfaces.js';

const square = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Barry and Goldman's pyramid of linear blends, between the second and third of four points. */
function pyramid(points, alpha, fraction) {
  const knots = [0];
  for (let i = 1; i < 4; i++) knots[i] = knots[i - 1] + distance(points[i], points[i - 1]) ** alpha;
  const t = knots[1] + fraction * (knots[2] - knots[1]);
  const blend = (a, b, from, to) =>
    a.map((value, c) => value + ((b[c] - value) * (t - knots[from])) / (knots[to] - knots[from]));
  const [a, b, c] = times(3, (i) => blend(points[i], points[i + 1], i, i + 1));
  return blend(blend(a, b, 0, 2), blend(b, c, 1, 3), 1, 2);
}

test("the counts are the manual's, and a midpoint has the weights -1, 9, 9, -1 over 16", () => {
  const closed = spline(square);
  expect([closed.length, spline(square, { lineType: 'open', steps: 7 }).length]).toEqual([41, 22]);
  expect([closed[5], closed[10], closed[40]]).toEqual([
    [0.5, -0.125],
    [1, 0],
    [0, 0],
  ]);
});

test("every span is Barry and Goldman's, with reflected neighbours at open ends", () => {
  const rows = fc.uniqueArray(fc.tuple(fc.nat(50), fc.nat(50), fc.nat(50), fc.nat(50)), {
    minLength: 2,
    maxLength: 6,
    selector: String,
  });
  const agrees = (points, alpha, lineType) => {
    const mirror = (end, next) => end.map((value, c) => 2 * value - next[c]);
    const padded =
      lineType === 'closed'
        ? [points.at(-1), ...points, points[0], points[1]]
        : [mirror(points[0], points[1]), ...points, mirror(points.at(-1), points.at(-2))];
    const exact = times(4 * (padded.length - 3), (i) =>
      pyramid(padded.slice(i >> 2, (i >> 2) + 4), alpha, (i % 4) / 4),
    );
    expect(
      maxDifference(spline(points, { alpha, lineType, steps: 4 }).slice(0, -1).flat(), exact.flat()),
    ).toBeLessThan(1e-9);
  };
  fc.assert(fc.property(rows, fc.constantFrom(0, 0.5, 1), fc.constantFrom('open', 'closed'), agrees), {
    seed: 1,
  });
});

test('flat arrays and images come back in their own form', () => {
  const flat = spline(square).flat();
  expect(spline(square.flat(), { columns: 2 })).toEqual(Float64Array.from(flat));
  const image = { width: 2, height: 4, bands: 1, type: 'uint8', data: Uint8Array.from(square.flat()) };
  expect(spline(image)).toEqual({ ...image, height: 41, type: 'float32', data: Float32Array.from(flat) });
});

test('a repeated point makes no NaN, and a missing one only its own spans', () => {
  expect(
    spline([square[0], ...square, square[0]], { alpha: 0.5 })
      .flat()
      .every(Number.isFinite),
  ).toBe(true);
  const curve = spline([0, 1, NaN, 3, 4], { columns: 1, steps: 2, lineType: 'open' });
  expect([...curve]).toEqual([0, 0.5, 1, NaN, NaN, NaN, 3, 3.5, 4]);
});

test("a field's lines stay open or closed, and carry their arrays", () => {
  const more = { nodeArrays: [array('heat', [0, 2, 4, 8])], cellArrays: [array('level', [5, 6])] };
  const field = mesh(
    square.map((row) => [...row, 0]),
    {
      polyline: [
        [0, 1, 2, 3, 0],
        [0, 2],
      ],
    },
    more,
  );
  const result = spline(field, { steps: 2 });
  expect(cellsOf(result).map(({ nodes }) => nodes)).toEqual([
    [0, 1, 2, 3, 4, 5, 6, 7, 0],
    [8, 9, 10],
  ]);
  expect(cellsOf(result)[0].at).toEqual(spline(square, { steps: 2 }).map((row) => [...row, 0]));
  expect([...result.nodeArrays[0].values]).toEqual([0, 1, 2, 3, 4, 6, 8, 4, 0, 2, 4]);
  expect(result.cellArrays).toEqual(more.cellArrays);
  expect(cellsOf(spline(field, { steps: 2, lineType: 'closed' }))[1].nodes).toEqual([8, 9, 10, 11, 8]);
});

test('bad points and options are named', () => {
  expect(() => spline([[1, 2]])).toThrow(/at least 2 points.* 1 point/);
  expect(() => spline([])).toThrow(/at least 2 points/);
  expect(() => spline([[1, 2], [3]])).toThrow(/point 1 has 1/);
  expect(() => spline([1, 2, 3, 4])).toThrow(/4 numbers do not divide into points of 3/);
  expect(() => spline(square, { alpha: 2 })).toThrow(/alpha/);
  expect(() => spline(square, { steps: 1e9 })).toThrow(/limit/);
});
