import { cellCount, nodeCount } from '@fieldloom/core';
import { outerEdges, outerFaces } from '@fieldloom/geometry';
import { thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { array, block, cellsOf, cube, listed, mesh, pointsOf, solid, volumeInside } from './meshes.js';

const pick = (...nodes) => nodes.map((node) => cube[node]);
const shapes = [
  ['tetra', pick(0, 1, 3, 4), 4, 6, 1 / 6],
  ['pyramid', pick(0, 1, 2, 3, 4), 5, 8, 1 / 3],
  ['wedge', pick(0, 3, 1, 4, 7, 5), 5, 9, 1 / 2],
  ['hexahedron', cube, 6, 12, 1],
].flatMap(([type, ...rest]) => [
  [type, ...rest],
  [`quadratic-${type}`, ...rest],
]);
const between = (a, b) => a.map((value, axis) => (value + b[axis]) / 2);

describe('outerFaces', () => {
  test.each(shapes)('a %s faces outward, and so does its mirror image', (type, corners, count, _, volume) => {
    for (const side of [1, -1]) {
      const faces = outerFaces(
        solid(
          type,
          corners.map(([x, y, z]) => [side * x + 5, y, z]),
        ),
      );
      expect(cellCount(faces.grid)).toBe(count);
      expect(volumeInside(faces)).toBeCloseTo(volume, 12);
      for (const { type: faceType, at } of cellsOf(faces)) {
        expect(faceType.startsWith('quadratic')).toBe(type.startsWith('quadratic'));
        const half = at.length / 2;
        if (half >= 3)
          expect(at.slice(half)).toEqual(
            at.slice(0, half).map((point, k) => between(point, at[(k + 1) % half])),
          );
      }
    }
  });

  test('a volume of either hand gives the faces of its listed cells', () => {
    const three = (item) => fc.tuple(item, item, item);
    const describeFaces = (faces) =>
      cellsOf(faces)
        .map(({ nodes, at }, i) =>
          [
            faces.cellArrays[0].values[i],
            ...nodes.map((n, k) => [faces.nodeArrays[0].values[n], at[k]].join()).sort(),
          ].join(' '),
        )
        .sort();
    fc.assert(
      fc.property(
        three(fc.integer({ min: 2, max: 5 })),
        three(fc.constantFrom(-2, 1, 3)),
        (dims, spacing) => {
          const volume = block(dims, spacing);
          const curvilinear = {
            ...volume,
            grid: { kind: 'structured', dims, points: listed(volume).grid.points },
          };
          const all = [volume, curvilinear, listed(volume)].map((field) => outerFaces(field));
          const size = Math.abs(dims.reduce((product, n, axis) => product * (n - 1) * spacing[axis], 1));
          for (const faces of all) {
            expect(volumeInside(faces)).toBeCloseTo(size, 9);
            expect(describeFaces(faces)).toEqual(describeFaces(all[2]));
          }
        },
      ),
      { seed: 5, numRuns: 30 },
    );
  });

  test('any choice of cubes, some inverted, is enclosed with no face to spare', () => {
    const all = listed(block([4, 4, 4]));
    fc.assert(
      fc.property(fc.shuffledSubarray([...Array(27).keys()], { minLength: 1 }), (chosen) => {
        const cells = cellsOf(all).map(({ nodes }, i) =>
          i % 2 ? nodes : [...nodes.slice(4), ...nodes.slice(0, 4)],
        );
        const faces = outerFaces(mesh(pointsOf(all), { hexahedron: chosen.map((i) => cells[i]) }));
        const touching = chosen.flatMap((i) =>
          [1, 3, 9].filter((step) => Math.floor(i / step) % 3 < 2 && chosen.includes(i + step)),
        );
        expect(cellCount(faces.grid)).toBe(6 * chosen.length - 2 * touching.length);
        expect(volumeInside(faces)).toBeCloseTo(chosen.length, 9);
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  test.each([0, 1, 2, 3])(
    'a hexahedron collapsed to a wedge matches a tetrahedron, turned %i times',
    (turns) => {
      const base = [0, 1, 3, 3].map((_, k, nodes) => nodes[(k + turns) % 4]);
      const sets = { hexahedron: [[...base, ...base.map((node) => node + 4)]], tetra: [[4, 5, 7, 8]] };
      const faces = outerFaces(mesh([...cube, [0, 0, 2]], sets));
      expect(cellsOf(faces).map(({ nodes }) => nodes.length)).toEqual([3, 3, 3, 3, 4, 4, 4]);
      expect(volumeInside(faces)).toBeCloseTo(1 / 2 + 1 / 6, 12);
    },
  );

  test('other cells pass through, with values, ids and the transform', () => {
    const transform = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1];
    const more = {
      nodeArrays: [array('n', cube.keys())],
      cellArrays: [array('c', [1, 2, 3, 4])],
      nodeIds: Int32Array.from(cube.keys(), (i) => 10 * i),
      cellIds: Int32Array.of(11, 12, 13, 14),
      transform,
    };
    const faces = outerFaces(
      mesh(
        cube,
        { vertex: [[7]], tetra: [[0, 1, 3, 4]], polyline: [[0, 7, 1]], triangle: [[0, 1, 3]] },
        more,
      ),
    );
    expect([...faces.cellArrays[0].values]).toEqual([1, 3, 4, 2, 2, 2, 2]);
    expect([...faces.cellIds]).toEqual([11, 13, 14, 12, 12, 12, 12]);
    expect([...faces.nodeArrays[0].values]).toEqual([0, 1, 3, 4, 7]);
    expect([...faces.nodeIds]).toEqual([0, 10, 30, 40, 70]);
    expect(cellsOf(faces)[1].at).toEqual(pick(0, 7, 1));
    expect(faces.transform).toEqual(transform);
  });

  test('a cloud of points with no cells keeps them', () => {
    expect(nodeCount(outerFaces(mesh(cube, {})).grid)).toBe(8);
  });

  test('a broken mesh and a result past the limit are refused', () => {
    expect(thrown(() => outerFaces(mesh(cube, { tetra: [[0, 1, 2, 8]] }))).message).toMatch(/node 8/);
    expect(thrown(() => outerFaces(block([9, 9, 9]), { limits: { maxBytes: 999 } })).code).toBe(
      'limit-exceeded',
    );
  });
});

describe('outerEdges', () => {
  const count = (field, angle) => cellCount(outerEdges(field, { angle }).grid);
  const hinge = [
    [0, 0, 0],
    [0, 1, 0],
    [-1, 0, 0],
    [Math.cos(0.7), 0, Math.sin(0.7)],
    [0, 0, -1],
  ]; // Bends by 40.1°.

  test.each(shapes)('a %s gives its edges', (type, corners, _, edges) => {
    const lines = cellsOf(outerEdges(solid(type, corners)));
    expect(lines.map(({ at }) => at.length)).toEqual(Array(edges).fill(type.startsWith('quadratic') ? 3 : 2));
    for (const { at } of lines) if (at[2]) expect(at[2]).toEqual(between(at[0], at[1]));
  });

  test('a block has its twelve creases, and at 0 degrees every edge of its faces', () => {
    expect([undefined, 90, 91, 0].map((angle) => count(block([3, 4, 5]), angle))).toEqual([36, 36, 0, 104]);
  });

  test.each([[[1, 0, 3]], [[0, 1, 3]]])('the angle decides, with a face wound as %j', (second) => {
    const field = mesh(hinge, { triangle: [[0, 1, 2], second] });
    expect([count(field, 40), count(field, 41)]).toEqual([5, 4]);
    expect(count({ ...field, transform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1] }, 41)).toBe(5);
  });

  test('junctions and lines stay, and points go', () => {
    const sets = {
      vertex: [[0]],
      triangle: [
        [0, 1, 2],
        [1, 0, 3],
        [0, 1, 4],
      ],
      line: [[2, 3]],
    };
    const edges = outerEdges(mesh(hinge, sets, { cellArrays: [array('c', [1, 2, 3, 4, 5])] }), {
      angle: 180,
    });
    expect([...edges.cellArrays[0].values]).toEqual([5, 2, 2, 2, 3, 3, 4, 4]);
  });

  test('a flat strip and a polygon have only their borders', () => {
    expect(count(mesh(cube, { 'triangle-strip': [[0, 1, 3, 2, 2]] }))).toBe(4);
    expect(count(mesh(cube, { polygon: [[0, 1, 2, 3]] }))).toBe(4);
  });

  test('no edges give a warning, and a bad angle an error', () => {
    const warnings = [];
    outerEdges(block([2, 2, 2]), { angle: 100, onWarning: ({ code }) => warnings.push(code) });
    expect(warnings).toEqual(['empty']);
    for (const angle of [-1, 181, NaN])
      expect(thrown(() => count(block([2, 2]), angle)).code).toBe('bad-option');
  });
});
