import { nodeCount } from '@fieldloom/core';
import { hasSamples, maxDifference, readSample, thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import {
  alone,
  byName,
  component,
  hermite,
  library,
  neutral,
  packet,
  plate,
  read,
  reals,
} from './patran-files.js';

const triples = (values) =>
  Array.from({ length: values.length / 3 }, (_, i) => [...values.subarray(3 * i, 3 * i + 3)]);
/** The Hermite form of t to a power, and of the product of a function of s and one of t. */
const power = (n) => [Number(n === 0), 1, Number(n === 1), n];
const times = (ofS, ofT, factor = 1) => ofS.flatMap((a) => ofT.map((b) => factor * a * b));
const [one, s, t] = [times(power(0), power(0)), times(power(1), power(0)), times(power(0), power(1))];
const zero = one.map(() => 0);
const minus = (values) => values.map((value) => -value);

function signedVolume({ points, cellSets }) {
  const at = triples(points);
  return triples(cellSets[0].connectivity).reduce((sum, nodes) => {
    const [a, b, c] = nodes.map((node) => at[node]);
    return (
      sum +
      [0, 1, 2].reduce(
        (det, i) => det + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      ) /
        6
    );
  }, 0);
}

test('evaluates the curve (t, t^2, t^3)', () => {
  const { grid } = read(neutral(hermite(32, 1, [1, 2, 3].flatMap(power))), { patchDivisions: 2 }).data;
  expect([...grid.points]).toEqual([0, 0, 0, 0.5, 0.25, 0.125, 1, 1, 1]);
  expect(grid.cellSets).toEqual([
    { type: 'polyline', connectivity: Uint32Array.of(0, 1, 2), offsets: Uint32Array.of(0, 3) },
  ]);
});

test('evaluates the patch z = x^3 y^2 with its normals', () => {
  const { grid, nodeArrays } = read(neutral(hermite(33, 1, [...s, ...t, ...times(power(3), power(2))]))).data;
  expect(nodeCount(grid)).toBe(17 * 17);
  const normals = triples(nodeArrays[0].values);
  triples(grid.points).forEach(([x, y, z], i) => {
    expect(z).toBeCloseTo(x ** 3 * y ** 2, 12);
    const normal = [-3 * x ** 2 * y ** 2, -2 * x ** 3 * y, 1];
    expect(
      maxDifference(
        normals[i],
        normal.map((value) => value / Math.hypot(...normal)),
      ),
    ).toBeLessThan(1e-6);
  });
});

test('patches share a smooth seam, and are turned to face one way', () => {
  const file = neutral(
    hermite(33, 4, [...s, ...t, ...zero]),
    hermite(33, 9, [...minus(s), ...t, ...zero]),
    component(1, 'WEST', [3, 9]),
  );
  const { grid, nodeArrays, cellArrays } = read(file, { patchDivisions: 1 }).data;
  expect(nodeCount(grid)).toBe(6);
  expect(triples(nodeArrays[0].values).map(([, , z]) => z)).toEqual([1, 1, 1, 1, 1, 1]);
  expect(byName(cellArrays)).toEqual({ entity: [4, 4, 9, 9], WEST: [0, 0, 1, 1] });
});

test('a box keeps its creases and faces outwards', () => {
  const faces = [zero, one].flatMap((level) => [
    [s, t, level],
    [s, level, t],
    [level, s, t],
  ]);
  const { grid } = read(neutral(...faces.map((face, i) => hermite(33, i + 1, face.flat()))), {
    patchDivisions: 2,
  }).data;
  expect(nodeCount(grid)).toBe(6 * 9);
  expect(signedVolume(grid)).toBeCloseTo(1, 12);
});

test('elements come first unless geometry is asked for', () => {
  const file = neutral(...alone(1, 3, library[1].corners), packet(31, 1, 0, [reals(1, 2, 3)]));
  expect(read(file).data.grid.cellSets[0].type).toBe('triangle');
  expect([...read(file, { geometry: true }).data.grid.points]).toEqual([1, 2, 3]);
  expect(thrown(() => read(plate, { geometry: true })).message).toMatch(/no curves or patches/);
  expect(thrown(() => read(file, { patchDivisions: 0 })).code).toBe('bad-option');
});

test.skipIf(!hasSamples)("FastCap's patches close into the unit sphere", () => {
  const { grid, nodeArrays } = read(readSample('patran/fastcap-sphere1.neu'), { geometry: true }).data;
  expect(Math.max(...triples(grid.points).map((point) => Math.abs(Math.hypot(...point) - 1)))).toBeLessThan(
    1e-3,
  );
  expect(maxDifference(nodeArrays[0].values, grid.points)).toBeLessThan(0.01);
  // Euler's formula for a closed surface of triangles.
  expect(grid.cellSets[0].connectivity.length / 3).toBe(2 * nodeCount(grid) - 4);
  expect(signedVolume(grid) / ((4 * Math.PI) / 3)).toBeCloseTo(1, 1.8);
});
