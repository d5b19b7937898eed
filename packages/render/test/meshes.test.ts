import { uniformField } from '@fieldloom/core';
import { toUnstructured } from '@fieldloom/core/internal';
import { describe, expect, test } from 'vitest';
import { array, draw, gray, isBlue, isDrawn, isRed, mesh, square, ticksOf, WHITE } from './pictures.js';

const corners = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const bare = { axes: false, size: [200, 150] };
const colors = (...bytes) => ({ name: 'rgb', role: 'colors', components: 3, values: Uint8Array.from(bytes) });

/** A unit square or cube, of `cells` cells along each side. */
function block(cells, dimensions, more = {}) {
  const all = (value) => Array(dimensions).fill(value);
  const grid = toUnstructured({
    kind: 'uniform',
    dims: all(cells + 1),
    origin: all(0),
    spacing: all(1 / cells),
  });
  return { grid, nodeArrays: [], cellArrays: [], ...more };
}

describe('solids', () => {
  test('a cube shows three even shades, whatever its cells', () => {
    const { data, where } = draw({ data: block(3, 3), color: '#ff0000' }, bare);
    const counts = new Map();
    for (let i = 0; i < data.length; i += 3)
      if (isRed(...data.subarray(i, i + 3))) counts.set(data[i], (counts.get(data[i]) ?? 0) + 1);
    const [a, b, c] = [...counts.values()].sort((p, q) => q - p);
    expect(c).toBeGreaterThan(0.15 * where(isRed).count);
    expect(a + b + c).toBeGreaterThan(0.94 * where(isRed).count);
  });

  test('a face has the colour of its own cell', () => {
    const values = [...Array(8).keys()].flatMap((cell) => (cell < 4 ? [255, 0, 0] : [0, 0, 255]));
    const { where } = draw(block(2, 3, { cellArrays: [colors(...values)] }), { ...bare, elevation: 0 });
    expect(where(isBlue).bottom).toBeLessThanOrEqual(where(isRed).top + 1);
    expect(where(isBlue).count / where(isRed).count).toBeCloseTo(1, 1);
  });

  test('a surface cell hides the face that it lies on', () => {
    const { grid, ...rest } = block(1, 3, { cellArrays: [colors(0, 0, 255, 255, 0, 0)] });
    grid.points[23] = 1.3; // Warps the top, so that its two diagonals differ.
    const cellSets = [...grid.cellSets, { type: 'quad', connectivity: Uint32Array.of(5, 7, 6, 4) }];
    const { where } = draw(
      { ...rest, grid: { ...grid, cellSets } },
      { ...bare, azimuth: -90, elevation: 90 },
    );
    expect(where(isRed).count).toBeGreaterThan(0.95 * where(isDrawn).count);
  });

  test('a solid becomes its outline around a surface within it, but not beside one', () => {
    const seen = (z) => {
      const sheet = mesh(
        corners.map(([x, y]) => [x, y, z]),
        'quad',
        [[0, 1, 2, 3]],
      );
      const { where } = draw(
        [
          { data: block(2, 3), color: '#0000ff' },
          { data: sheet, color: '#ff0000' },
        ],
        bare,
      );
      return where(isRed).count > where(isBlue).count;
    };
    expect([seen(0.5), seen(1.5)]).toEqual([true, false]);
  });
});

describe('edges', () => {
  test('a mesh of one colour has faint ones unless told otherwise', () => {
    const light = (field, edges) => draw(field, { ...bare, edges }).data.reduce((sum, byte) => sum + byte, 0);
    const [none, faint, full] = [false, undefined, true].map((edges) => light(block(3, 3), edges));
    expect([none > faint, faint > full]).toEqual([true, true]);
    const varied = block(1, 2, { nodeArrays: [array('v', [0, 1, 2, 3])] });
    expect(light(varied, undefined)).toBe(light(varied, false));
  });

  test('a face has no diagonal', () => {
    const { at } = draw({ data: block(2, 2), color: '#ff0000' }, { edges: true });
    expect([at(0.25, 0.25), at(0.75, 0.25)]).toEqual([
      [255, 0, 0],
      [255, 0, 0],
    ]);
    expect(Math.min(...[-0.004, 0, 0.004].map((shift) => at(0.5 + shift, 0.25)[0]))).toBeLessThan(235);
  });

  test.each([block(300, 2), square(() => 0, 301)])('dense ones leave the colours readable: %#', (data) => {
    const { where } = draw({ data, color: '#ff0000' }, { ...bare, edges: true });
    expect(where((r, g) => r > 190 && r < 240 && g < 30).count).toBeGreaterThan(0.9 * where(isDrawn).count);
  });
});

test('among point cells, unused nodes are grey dots', () => {
  const { svg } = draw({ data: mesh(corners, 'vertex', [[2]]), color: '#ff0000' });
  const dots = (color) =>
    svg
      .split('\n')
      .find((line) => line.includes(`stroke="${color}"`))
      .match(/h0/g).length;
  expect([dots('#ff0000'), dots('#b4b4b4')]).toEqual([1, 3]);
});

describe('second order', () => {
  // The top edge is the parabola y = 1 + 2x(1 - x).
  const points = [...corners, [0.5, 0, 0], [1, 0.5, 0], [0.5, 1.5, 0], [0, 0.5, 0]];
  const arch = mesh(points, 'quadratic-quad', [[...points.keys()]], {
    nodeArrays: [
      array(
        'v',
        points.map(([x]) => x * x),
      ),
    ],
  });

  test('a quad follows its parabola, with quadratic values and no inner edges', () => {
    const { at, data } = draw(arch, { ...gray, edges: true });
    expect([at(0.25, 1.33)[0] < 40, at(0.25, 1.42)]).toEqual([true, WHITE]);
    for (const x of [0.25, 0.5, 0.75]) expect(Math.abs(at(x, 0.5)[0] - 255 * x * x)).toBeLessThan(4);
    expect(data).not.toEqual(draw(arch, gray).data);
  });

  test('triangles that share a curved edge leave no gap, and keep their cell values', () => {
    const nodes = [...points.with(6, [0.5, 1, 0]), [0.35, 0.65, 0]];
    const cells = [
      [0, 1, 2, 4, 5, 8],
      [0, 2, 3, 8, 6, 7],
    ];
    const { at, where } = draw(
      mesh(nodes, 'quadratic-triangle', cells, { cellArrays: [colors(255, 0, 0, 0, 0, 255)] }),
    );
    expect([at(0.17, 0.33), at(0.1, 0.4)]).toEqual([
      [255, 0, 0],
      [0, 0, 255],
    ]);
    // The parabola adds two thirds of its chord times its height, 0.2, to one half of the square.
    expect(where(isRed).count / where(isBlue).count).toBeCloseTo(0.7 / 0.3, 1);
  });
});

describe('colours', () => {
  const materials = (values) => block(2, 2, { cellArrays: [{ name: 'material', components: 1, values }] });
  const barOf = (field, options) => ticksOf(draw(field, options).svg, 'color-bar').map(({ value }) => value);

  test('a few integers on cells get a band each', () => {
    const field = materials(Int32Array.of(1, 2, 1000, 2));
    expect(barOf(field)).toEqual([1, 2, 1000]);
    const { at } = draw(field, { colormap: 'gray' });
    expect([at(0.2, 0.2)[0], at(0.7, 0.2)[0], at(0.2, 0.7)[0]]).toEqual([38, 140, 242]);
  });

  test('other integers get whole ticks', () => {
    expect(barOf(materials(Int32Array.of(1, 2, 1, 2)), { range: [0, 2] })).toEqual([0, 1, 2]);
    expect(barOf(materials(Float32Array.of(1, 2, 1, 2)), { range: [0, 2] })).toContain(0.4);
  });

  test("a field's own colours need no bar, and give way to an array that is asked for", () => {
    const nodeArrays = [array('heat', [0, 1, 2, 3]), colors(...Array(4).fill([200, 10, 30]).flat())];
    for (const field of [block(1, 2, { nodeArrays }), { ...square(() => 0, 2), nodeArrays }]) {
      const own = draw(field);
      expect(own.at(0.5, 0.5)).toEqual([200, 10, 30]);
      expect(own.svg).not.toContain('color-bar');
      expect(draw(field, { array: 'heat' }).words).toContain('heat');
    }
  });

  test('own colours show on lines and on the slices of a volume', () => {
    const cellArrays = [colors(255, 0, 0)];
    expect(draw(mesh(corners, 'line', [[0, 2]], { cellArrays })).svg).toContain('stroke="#ff0000"');
    const volume = { ...uniformField(new Float32Array(8), { dims: [2, 2, 2] }), cellArrays };
    const { where } = draw(volume, bare);
    expect(where(isRed).count).toBeGreaterThan(0.95 * where(isDrawn).count);
  });
});
