import { uniformField } from '@fieldloom/core';
import { blend, cellsToNodes, collapse, examine, fieldMath } from '@fieldloom/field-ops';
import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import expected from './fixtures/expected.json';
import { array, line, patch, valuesOf, warningsOf } from './helpers.js';

describe('collapse', () => {
  const volume = uniformField(Uint8Array.from(expected.volume), {
    dims: [2, 3, 4],
    components: 2,
    origin: [1, 2, 3],
    spacing: [4, 5, 6],
  });
  const powers = line({ a: [1, 2, 4, 8], b: [1, 1, 1, 1] });

  test.each([0, 1, 2])("axis %d gives NumPy's sums, in float64", (axis) => {
    const others = (list) => list.toSpliced(axis, 1);
    expect(collapse(volume, { axis })).toEqual(
      uniformField(expected.sums[axis], {
        dims: others([2, 3, 4]),
        components: 2,
        origin: others([1, 2, 3]),
        spacing: others([4, 5, 6]),
      }),
    );
  });

  test.each([
    ['collapse', [1], 15],
    ['slice', [2, 0], 4],
    ['collapse_except', [1, 3], 5],
    ['collapse_except', undefined, 15],
    ['collapse_except', [0, 1, 2, 3], 0],
    ['collapse_only', [3, 1, 3], 10],
  ])('%s of planes %j', (operation, planes, sum) => {
    expect(collapse(powers, { operation, planes })).toMatchObject({
      grid: { dims: [1] },
      nodeArrays: [array('a', [sum])],
    });
  });

  test('NaN is skipped, and the last axis is the default', () => {
    expect(valuesOf(collapse(uniformField([NaN, NaN, 1, 2, NaN, NaN], { dims: [3, 2] })))).toEqual([
      2,
      NaN,
      1,
    ]);
  });

  test('arrays are chosen, and those left out are mentioned', () => {
    expect(collapse(powers, { array: 'b' }).nodeArrays).toEqual([array('b', [4])]);
    expect(collapse(powers, { allArrays: true }).nodeArrays).toEqual([array('a', [15]), array('b', [4])]);
    expect(warningsOf((options) => collapse(powers, options))).toEqual([
      expect.stringContaining('Only "a" of 2'),
    ]);
  });

  test('other grids keep their coordinates', () => {
    const on = (grid) => ({ grid, nodeArrays: [array('a', [1, 2, 3, 4])], cellArrays: [] });
    const axes = [Float32Array.of(1, 4), Float32Array.of(10, 30)];
    expect(collapse(on({ kind: 'rectilinear', dims: [2, 2], axes }), { axis: 0 }).grid.axes).toEqual([
      axes[1],
    ]);
    const bent = on({
      kind: 'structured',
      dims: [2, 2],
      points: Float32Array.of(0, 0, 0, 2, 0, 0, 0, 4, 2, 4, 4, 0),
    });
    expect([...collapse(bent).grid.points]).toEqual([0, 2, 1, 3, 2, 0]);
    expect([...collapse(bent, { operation: 'slice', planes: [1] }).grid.points]).toEqual([0, 4, 2, 4, 4, 0]);
  });

  test.each([0, 1, 2])('under a transform, plane 0 of axis %d stays where it was', (axis) => {
    const skew = {
      ...uniformField(new Float32Array(24), { dims: [2, 3, 4] }),
      transform: [1, 2, 0, 7, 0, 3, 1, 8, 1, 0, 5, 9, 0, 0, 0, 1],
    };
    const plane = collapse(fieldMath(skew, { expression: 'position' }), {
      axis,
      operation: 'slice',
      planes: [0],
    });
    expect(valuesOf(fieldMath(plane, { expression: 'position' }))).toEqual(valuesOf(plane));
  });

  test.each([
    [patch, {}, 'no planes'],
    [powers, { axis: 1 }, 'has no axis 1'],
    [powers, { operation: 'slice' }, 'slice needs planes'],
    [powers, { operation: 'collapse_only', planes: [4] }, 'no plane 4: axis 0 has 4 planes'],
    [powers, { operation: 'slice', planes: [0.5] }, 'whole number'],
    [powers, { array: 'a', allArrays: true }, 'not both'],
    [powers, { limits: { maxBytes: 7 } }, 'over the limit'],
  ])('fault %# is named', (field, options, message) =>
    expect(thrown(() => collapse(field, options)).message).toContain(message),
  );
});

describe('blend', () => {
  const typed = (Type, ...values) => uniformField(Type.from(values), { dims: [values.length] });

  test("the manual's 70% and 30%", () => {
    expect(
      maxDifference(valuesOf(blend(line({ a: [100, 0] }), line({ a: [0, 100] }), { ratio: 0.3 })), [70, 30]),
    ).toBeLessThan(1e-13);
  });

  test('integers round, and differing types widen', () => {
    expect(blend(typed(Uint8Array, 0, 255, 1), typed(Uint8Array, 3, 0, 2), { ratio: 0.25 })).toEqual(
      typed(Uint8Array, 1, 191, 1),
    );
    expect(blend(typed(Uint8Array, 200), typed(Int8Array, -100))).toEqual(typed(Int16Array, 50));
    expect(blend(typed(Uint8Array, 1), typed(Float32Array, 2))).toEqual(typed(Float32Array, 1.5));
  });

  test('arrays longer than a block', () => {
    const ramp = Array.from({ length: 9000 }, (_, i) => i);
    expect(valuesOf(blend(line({ a: ramp }), line({ a: ramp.map((i) => 3 * i) })))).toEqual(
      ramp.map((i) => 2 * i),
    );
  });

  test('the ends are exact, and a field blended with itself is unchanged', () => {
    fc.assert(
      fc.property(fc.double(), fc.double(), fc.double({ min: 0, max: 1, noNaN: true }), (p, q, ratio) => {
        const at = (second, share) =>
          valuesOf(blend(line({ a: [p] }), line({ a: [second] }), { ratio: share }))[0];
        expect([at(q, 0), at(q, 1), at(p, ratio)]).toEqual([p, q, p]);
      }),
      {
        examples: [
          [1, NaN, 0.5],
          [NaN, Infinity, 0.5],
        ],
      },
    );
    expect(valuesOf(blend(line({ a: [1] }), line({ a: [NaN] })))).toEqual([NaN]);
  });

  test('arrays pair by name where they can, else by position with a warning', () => {
    expect(blend(line({ a: [0], b: [10] }), line({ b: [20], a: [2] }))).toEqual(line({ a: [1], b: [15] }));
    expect(warningsOf((options) => blend(line({ a: [0] }), line({ c: [0] }), options))).toEqual([
      '"a" is blended with "c".',
    ]);
  });

  test('cell arrays, node ids and normals', () => {
    expect(
      blend(patch, { ...patch, cellArrays: [array('stress', [20, 1], 1, Int16Array)] }).cellArrays[0].values,
    ).toEqual(Int16Array.of(15, 11));
    const [first, second] = [
      { ...patch, nodeIds: Int32Array.of(1, 2, 3, 4, 5, 6) },
      { ...patch, cellArrays: [], nodeIds: Int32Array.of(2, 1, 3, 4, 5, 6) },
    ];
    expect(warningsOf((options) => blend(first, second, options)).join()).toMatch(
      /unblended.*number their nodes differently/,
    );
    const facing = (...normal) => ({
      ...line({ a: [0] }),
      nodeArrays: [{ ...array('n', normal, 3), role: 'normals' }],
    });
    expect(
      maxDifference(valuesOf(blend(facing(1, 0, 0), facing(0, 1, 0))), [Math.SQRT1_2, Math.SQRT1_2, 0]),
    ).toBeLessThan(1e-15);
  });

  test.each([
    [line({ a: [1, 2] }), {}, 'have 6 and 2'],
    [
      uniformField(new Float32Array(6), { dims: [3, 2] }),
      {},
      '2 x 3 nodes do not match those of a uniform grid of 3 x 2',
    ],
    [uniformField(new Float32Array(12), { dims: [2, 3], components: 2 }), {}, 'has 1 component, but'],
    [{ ...patch, nodeArrays: [] }, {}, '1 node array, but the second has 0'],
    [patch, { ratio: 1.5 }, 'from 0 to 1'],
  ])('mismatch %# is named', (second, options, message) => {
    expect(
      thrown(() => blend(uniformField(new Float32Array(6), { dims: [2, 3] }), second, options)).message,
    ).toContain(message);
  });
});

describe('cellsToNodes', () => {
  const averaged = (grid, cells) =>
    valuesOf(cellsToNodes({ grid, nodeArrays: [], cellArrays: [array('v', cells, 2)] }));

  test.each(expected.lattices)('a lattice of $dims is as in VTK', ({ dims, cells, nodes }) => {
    const grid = { kind: 'uniform', dims, origin: dims, spacing: dims };
    expect(maxDifference(averaged(grid, cells), nodes)).toBeLessThan(1e-13);
  });

  test('mixed cells are as in VTK', () => {
    const { sets, cells, nodes } = expected.mixed;
    const cellSets = sets.map(([type, list]) => ({
      type,
      connectivity: Uint32Array.from(list),
      ...(type === 'polyline' && { offsets: Uint32Array.of(0, list.length) }),
    }));
    expect(
      maxDifference(averaged({ kind: 'unstructured', points: new Float32Array(36), cellSets }, cells), nodes),
    ).toBeLessThan(1e-13);
  });

  test('integers are not cut, an unused node is NaN, and NaN is skipped', () => {
    expect(cellsToNodes(patch)).toEqual({
      ...patch,
      nodeArrays: [...patch.nodeArrays, array('stress', [10, 15.5, 15.5, 21, 21, NaN], 1, Float32Array)],
      cellArrays: [],
    });
    expect(averaged(patch.grid, [NaN, 1, 5, 3]).slice(0, 4)).toEqual([NaN, 1, 5, 2]);
    expect(averaged(line({ a: [0, 0, 0] }).grid, [NaN, 1, 5, 3])).toEqual([NaN, 1, 5, 2, 5, 3]);
  });

  test('a cell that lists a node twice counts once', () => {
    const cellSets = [{ type: 'quad', connectivity: Uint32Array.of(0, 1, 2, 2, 1, 3, 4, 2) }];
    expect(averaged({ ...patch.grid, cellSets }, [0, 0, 6, 6])[4]).toBe(3);
  });

  test('array, keepCells and a name that is taken', () => {
    const two = { ...patch, cellArrays: [...patch.cellArrays, array('heat', [1, 2])] };
    const names = ({ nodeArrays, cellArrays }) =>
      [nodeArrays, cellArrays].map((list) => list.map(({ name }) => name).join());
    expect(names(cellsToNodes(two, { array: 1 }))).toEqual(['heat,heat_2', 'stress']);
    expect(names(cellsToNodes(two, { array: 'stress', keepCells: true }))).toEqual([
      'heat,stress',
      'stress,heat',
    ]);
    expect(thrown(() => cellsToNodes(patch, { array: 'heat' })).message).toContain(
      'no cell array "heat". It has: 0 stress',
    );
    expect(warningsOf((options) => cellsToNodes(line({ a: [1] }), options))).toEqual([
      expect.stringContaining('unchanged'),
    ]);
  });
});

describe('examine', () => {
  test("the manual's example, to the letter", () => {
    const { text, rows } = examine({
      grid: { kind: 'structured', dims: [40, 32, 32], points: new Float32Array(122880) },
      nodeArrays: [{ name: 'density', components: 1, values: new Float32Array(40960) }],
      cellArrays: [],
    });
    expect(text).toBe(
      '2 arrays\n(1 gr, 1 nd, 0 cd, 0 co).\n\n1 - ?\nfloat [122880], 480kb\n\n2 - density\nfloat [40960], 160kb',
    );
    expect(rows).toBe(8);
  });

  test('the order is grid, node data, cell data, connectivity', () => {
    expect(examine(patch).text.split('\n\n')).toEqual([
      '5 arrays\n(1 gr, 1 nd, 1 cd, 2 co).',
      '1 - ?\nfloat [18], 72 bytes',
      '2 - heat\nfloat [6], 24 bytes',
      '3 - stress\nshort [2], 4 bytes',
      '4 - ?\nint [3], 12 bytes',
      '5 - ?\nint [4], 16 bytes',
    ]);
  });

  test.each([
    [1023, '1023 bytes'],
    [1024, '1kb'],
    [3000, '2kb'],
  ])('a uniform grid has no array, and %d bytes are %s', (size, words) => {
    expect(examine(uniformField(new Uint8Array(size), { dims: [size] })).text).toBe(
      `1 arrays\n(0 gr, 1 nd, 0 cd, 0 co).\n\n1 - values\nbyte [${size}], ${words}`,
    );
  });
});
