import { bounds, nodeCount } from '@fieldloom/core';
import { heightSurface, outerFaces, shrinkCells } from '@fieldloom/geometry';
import { maxDifference, thrown } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';
import { array, block, cellsOf, cube, mesh, pointsOf, volumeInside } from './meshes.js';

describe('shrinkCells', () => {
  test.each([
    [undefined, 0.8],
    [0.5, 0.5],
    [1, 1],
  ])('factor %s scales each cell about its centre', (factor, size) => {
    const cells = shrinkCells(block([3, 2, 2]), { factor });
    expect(nodeCount(cells.grid)).toBe(16);
    expect(volumeInside(outerFaces(cells))).toBeCloseTo(2 * size ** 3, 12);
    expect(maxDifference(bounds(cells)[0], [0.5 - size / 2, 1.5 + size / 2])).toBeLessThan(1e-15);
    expect([...cells.nodeArrays[0].values.subarray(8)]).toEqual([1, 2, 5, 4, 7, 8, 11, 10]);
    expect([...cells.cellArrays[0].values]).toEqual([0, 1]);
  });

  test('a closed line stays closed, and its first node counts once', () => {
    const ids = { nodeIds: Int32Array.from(cube.keys()), cellIds: Int32Array.of(7) };
    const ring = shrinkCells(mesh(cube, { polyline: [[0, 1, 2, 3, 0]] }, ids), { factor: 0.5 });
    expect(cellsOf(ring)[0].nodes).toEqual([0, 1, 2, 3, 0]);
    expect(pointsOf(ring)[0]).toEqual([0.25, 0.25, 0]);
    expect([ring.nodeIds, ring.cellIds]).toEqual([undefined, ids.cellIds]);
  });

  test('bad factors and results past the limit are refused', () => {
    for (const factor of [0, 1.1, NaN])
      expect(thrown(() => shrinkCells(block([2, 2]), { factor })).code).toBe('bad-option');
    expect(thrown(() => shrinkCells(block([5, 5, 5]), { limits: { maxBytes: 4000 } })).code).toBe(
      'limit-exceeded',
    );
  });
});

describe('heightSurface', () => {
  const plane = block([3, 2], [4, 1]);
  const heights = (field, options) => pointsOf(heightSurface(field, options)).map(([, , z]) => z);

  test('height is offset + scale * value, of the array and component chosen', () => {
    const pairs = array(
      'pair',
      [0, 1, 2, 3, 4, 5].flatMap((i) => [3 * i, -4 * i]),
      { components: 2 },
    );
    const field = { ...plane, nodeArrays: [...plane.nodeArrays, pairs] };
    expect(heights(field, { scale: -2, offset: 1 })).toEqual([1, -1, -3, -5, -7, -9]);
    expect(heights(field, { scale: 1, array: 'pair' })[2]).toBe(10);
    expect(heights(field, { scale: 1, array: 'pair', component: 1 })[2]).toBe(-8);
    expect(heightSurface(field, { array: 'pair' }).nodeArrays.map(({ name }) => name)).toEqual([
      'pair',
      'node',
    ]);
  });

  test('by default the relief is a quarter of the longest side, and a warning says so', () => {
    const warnings = [];
    expect(heights(plane, { onWarning: ({ message }) => warnings.push(message) })[5]).toBe(2);
    expect(warnings).toEqual([expect.stringContaining('0.4 times "node"')]);
    expect(heights({ ...plane, nodeArrays: [array('flat', Array(6).fill(3))] })).toEqual(Array(6).fill(3));
  });

  test('NaN takes its cells and their lone nodes away', () => {
    const holed = heightSurface({ ...plane, nodeArrays: [array('h', [NaN, 1, 2, 3, 4, 5])] }, { scale: 1 });
    expect(cellsOf(holed).map(({ at }) => at)).toEqual([
      [
        [4, 0, 1],
        [8, 0, 2],
        [8, 1, 5],
        [4, 1, 4],
      ],
    ]);
    expect([nodeCount(holed.grid), ...holed.cellArrays[0].values]).toEqual([4, 1]);
    const nodeArrays = [array('h', [1, Infinity, 2, 3])];
    expect(heights(mesh(cube.slice(0, 4), {}, { nodeArrays }), { scale: 1 })).toEqual([1, 2, 3]);
    const lines = heightSurface(
      mesh(
        cube.slice(0, 4),
        {
          polyline: [
            [0, 1],
            [0, 2, 3],
          ],
        },
        { nodeArrays },
      ),
    );
    expect(cellsOf(lines).map(({ nodes }) => nodes)).toEqual([[0, 1, 2]]);
  });

  test('a turned plane rises along its normal', () => {
    const transform = [0.6, 0, 0.8, 0, 0, 1, 0, 0, -0.8, 0, 0.6, 7, 0, 0, 0, 1];
    const surface = heightSurface({ ...plane, transform }, { scale: 1 });
    expect(surface.transform).toBeUndefined();
    expect(maxDifference(pointsOf(surface)[5], [4.8 + 4, 1, 0.6 + 3])).toBeLessThan(1e-12);
  });

  test('a volume, an array on cells and a bad scale are refused', () => {
    expect(thrown(() => heightSurface(block([2, 2, 2]))).message).toMatch(/slice/);
    expect(thrown(() => heightSurface(plane, { array: 'cell' })).message).toMatch(/cells-to-nodes/);
    expect(thrown(() => heightSurface(plane, { scale: NaN })).code).toBe('bad-option');
  });
});
