import { uniformField } from '@fieldloom/core';
import { renderSvg } from '@fieldloom/render';
import { describe, expect, test } from 'vitest';
import {
  array,
  draw,
  gray,
  isBlue,
  isDrawn,
  isRed,
  mesh,
  sphere,
  square,
  ticksOf,
  WHITE,
  wordsOf,
} from './pictures.js';

const red = (data) => ({ data, color: '#ff0000' });
const blue = (data) => ({ data, color: '#0000ff' });
const small = { size: [300, 200] };
const fromAbove = { azimuth: -90, elevation: 90, axes: false };
const corners = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const tile = mesh(corners, 'quad', [[0, 1, 2, 3]]);
const cubeNodes = [0, 1].flatMap((z) => corners.map(([x, y]) => [x, y, z]));
const cube = mesh(cubeNodes, 'quad', [
  [0, 1, 2, 3],
  [4, 5, 6, 7],
  [0, 1, 5, 4],
  [1, 2, 6, 5],
  [2, 3, 7, 6],
  [3, 0, 4, 7],
]);

describe('the camera', () => {
  // The larger picture is drawn in two bands.
  test.each([[[400, 300]], [[1060, 1060]]])(
    'a sphere is a centred disc that fills a picture of %j',
    (size) => {
      const disc = draw(red(sphere([5, -3, 1e4], 2, 96)), { axes: false, size }).where((r, g) => g < 128);
      expect(Math.abs(2 * Math.sqrt(disc.count / Math.PI) - disc.width)).toBeLessThan(1.2);
      expect(Math.abs(disc.width - disc.height)).toBeLessThanOrEqual(1);
      expect(Math.hypot(disc.x - size[0] / 2, disc.y - size[1] / 2)).toBeLessThan(1);
      expect(disc.height).toBeGreaterThan(0.9 * size[1]);
    },
  );

  test.each([
    [undefined, undefined],
    [0, 0],
    [90, 10],
    [200, -40],
    [-90, 90],
  ])('azimuth %s, elevation %s', (azimuth, elevation) => {
    const [x, y, z] = [3, 5, 4];
    const picture = draw([blue(sphere()), red(sphere([x, y, z]))], { azimuth, elevation, axes: false });
    const [from, to] = [picture.where(isBlue), picture.where(isRed)];
    const [turn, tilt] = [azimuth ?? -60, elevation ?? 30].map((degrees) => (degrees * Math.PI) / 180);
    const radius = Math.sqrt(from.count / Math.PI);
    const right = y * Math.cos(turn) - x * Math.sin(turn);
    const up = z * Math.cos(tilt) - (x * Math.cos(turn) + y * Math.sin(turn)) * Math.sin(tilt);
    expect(Math.hypot((to.x - from.x) / radius - right, (from.y - to.y) / radius - up)).toBeLessThan(0.15);
  });

  test('aspect and transforms', () => {
    const ratio = (stretch, aspect) => {
      const transform = [stretch, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
      const { width, height } = draw(red({ ...cube, transform }), { ...fromAbove, aspect }).where(isRed);
      return width / height;
    };
    expect([ratio(3), ratio(3, 'fill'), ratio(1e9)].map((value) => value.toFixed(1))).toEqual([
      '3.0',
      '1.0',
      '1.0',
    ]);
  });

  test('ticks lie beside their coordinates, and the walls behind the data', () => {
    const picture = draw(red(cube), { azimuth: -90, elevation: 0 });
    const face = picture.where(isRed);
    const [xs, zs] = ['x-axis', 'z-axis'].map((name) => ticksOf(picture.svg, name));
    for (const { value, x } of xs) expect(Math.abs(x - face.left - value * face.width)).toBeLessThan(1.5);
    for (const { value, y } of zs) expect(Math.abs(face.bottom - y - value * face.height)).toBeLessThan(1.5);
    expect(Math.min(xs.length, zs.length)).toBeGreaterThan(2);
    expect(face.count).toBeGreaterThan(0.99 * face.width * face.height);
  });
});

describe('surfaces', () => {
  test('the nearer hides the farther, in either order', () => {
    const layers = [red(sphere([3, 0, 0])), blue(sphere([0, 0, 0], 0.8))];
    for (const list of [layers, layers.toReversed()]) {
      expect(draw(list, { azimuth: 0, elevation: 0 }).where(isBlue).count).toBe(0);
      expect(draw(list, { azimuth: 180, elevation: 0 }).where(isBlue).count).toBeGreaterThan(10_000);
    }
  });

  test('the outline is anti-aliased', () => {
    const picture = draw(red(sphere()), { axes: false });
    const rim = picture.where((r, g) => g > 50 && g < 230).count;
    expect(rim).toBeGreaterThan(0.5 * Math.PI * picture.where(isDrawn).width);
  });

  test('a coarse sphere is shaded smoothly, and a cube keeps its creases', () => {
    const ball = draw(red(sphere([0, 0, 0], 1, 20)), { axes: false });
    const reds = Array.from({ length: 200 }, (_, i) => ball.pixel(100 + i, 170)[0]);
    expect(Math.max(...reds.slice(1).map((value, i) => Math.abs(value - reds[i])))).toBeLessThanOrEqual(3);
    expect(Math.max(...reds) - Math.min(...reds)).toBeGreaterThan(50);
    const box = draw({ data: cube, color: '#800000' }, { axes: false });
    const shades = new Map();
    box.where((r, g, b) => isDrawn(r, g, b) && shades.set(r, (shades.get(r) ?? 0) + 1));
    expect([...shades.values()].filter((count) => count > 300)).toHaveLength(3);
  });

  test('given normals light the surface, from either side', () => {
    const brightness = (normal, elevation = 90) => {
      const nodeArrays = [array('n', Array(4).fill(normal).flat(), { components: 3, role: 'normals' })];
      return draw(red({ ...tile, nodeArrays }), { ...fromAbove, elevation }).pixel(200, 150)[0];
    };
    expect(brightness([0.8, 0, 0.6])).toBeLessThan(brightness([0, 0, 1]) - 50);
    expect([brightness([0, 0, -1]), brightness([0, 0, 1], -90), brightness([0, 0, 0])]).toEqual(
      Array(3).fill(brightness([0, 0, 1])),
    );
  });

  const ell = [
    [0, 0, 0],
    [2, 0, 0],
    [2, 1, 0],
    [1, 1, 0],
    [1, 2, 0],
    [0, 2, 0],
    [2, 2, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0.5, 0.5, 0],
  ];
  test.each([
    ['triangle', [0, 1, 5], 0.5],
    ['quad', [1, 9, 5, 0], 0.25],
    ['polygon', [2, 3, 4, 5, 0, 1], 0.75],
    ['triangle-strip', [0, 1, 8, 2, 5], 0.75],
    ['quadratic-triangle', [0, 1, 5, 7, 3, 8], 0.5],
    ['quadratic-quad', [0, 1, 6, 5, 7, 2, 4, 8], 1],
  ])('a %s covers its area', (type, cell, share) => {
    const { count, width, height } = draw(red(mesh(ell, type, [cell])), fromAbove).where((r, g) => g < 128);
    expect(Math.abs(count / width / height - share)).toBeLessThan(0.01);
  });

  test('node values colour it, and NaN is grey', () => {
    const picture = draw(
      square((x, y) => (y > 0.7 ? NaN : x)),
      { ...fromAbove, colormap: 'diverging' },
    );
    const [cold, warm] = [picture.where(isBlue), picture.where(isRed)];
    expect(warm.x - cold.x).toBeGreaterThan(100);
    expect(new Set(picture.pixel(60, 40)).size).toBe(1);
    expect(picture.pixel(60, 40)).not.toEqual(WHITE);
  });

  test('edges darken it', () => {
    const dark = (edges) =>
      draw(red(sphere([0, 0, 0], 1, 12)), { edges, axes: false }).where((r, g) => r < 105 && g < 50).count;
    expect(dark(true)).toBeGreaterThan(dark(false) + 300);
  });

  test('constant arrays get a key each, and different quantities a bar each', () => {
    const valued = (name, valueAt) => ({ ...cube, nodeArrays: [array(name, cubeNodes.map(valueAt))] });
    const levels = renderSvg([valued('psi', () => -0.05), valued('psi', () => 0.05)], small);
    expect(wordsOf(levels)).toEqual(expect.arrayContaining(['psi = −0.05', 'psi = 0.05']));
    expect(new Set(levels.match(/<rect x.*/g).map((rect) => rect.slice(-10))).size).toBe(2);
    expect(levels).not.toContain('color-bar');
    const bars = (...names) =>
      renderSvg(
        names.map((name) => valued(name, ([x]) => x)),
        small,
      ).match(/color-bar/g).length;
    expect([bars('a', 'a'), bars('a', 'b')]).toEqual([1, 2]);
  });
});

describe('lines and points', () => {
  const across = (z) => [
    [0, 0.5, z],
    [1, 0.5, z],
  ];

  test.each([
    ['line', [[0, 1]]],
    ['vertex', [[2]]],
  ])('a %s shows on a surface, but not behind it', (type, cells) => {
    const seen = (z) =>
      draw([red(mesh([...across(z), [0.5, 0.5, z]], type, cells)), blue(tile)], fromAbove).pixel(200, 150);
    expect(seen(0)[0]).toBeGreaterThan(80);
    expect(seen(-0.2)[0]).toBeLessThan(30);
  });

  test('isolines stand out from the surface that they were traced on', () => {
    const lines = mesh(across(0), 'line', [[0, 1]], { nodeArrays: [array('values', [0.5, 0.5])] });
    const picture = draw([square((x, y) => y), lines], fromAbove);
    expect(Math.min(picture.pixel(150, 149)[1], picture.pixel(150, 150)[1])).toBeLessThan(
      picture.pixel(150, 155)[1] - 30,
    );
  });
});

describe('volumes', () => {
  const [nx, ny, nz] = [3, 5, 7];
  const valueAt = (x, y, z) => 0.1 * x + 0.05 * y + 0.1 * z;
  const values = Array.from({ length: nx * ny * nz }, (_, i) =>
    valueAt(i % nx, Math.floor(i / nx) % ny, Math.floor(i / nx / ny)),
  );
  const volume = uniformField(values, { dims: [nx, ny, nz] });

  test('alone: three middle slices to one scale, with one bar', () => {
    const picture = draw(volume, { ...gray, size: [900, 400] });
    expect(picture.words).toEqual(expect.arrayContaining(['z = 3', 'y = 2', 'x = 1']));
    const boxes = [...picture.svg.matchAll(/<image x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)"/g)].map(
      (match) => match.slice(1).map(Number),
    );
    expect(boxes).toHaveLength(4);
    [valueAt(0.5, 3, 3), valueAt(0.5, 2, 4.5), valueAt(1, 1, 4.5)].forEach((expected, i) => {
      const [x, y, width, height] = boxes[i];
      expect(Math.abs(picture.pixel(x + width / 4, y + height / 4)[0] - 255 * expected)).toBeLessThan(3);
    });
    expect(boxes[2][2] / boxes[0][2]).toBeCloseTo(2, 1);
  });

  test('with a view, or when turned, the slices are in 3D', () => {
    const turned = { ...volume, transform: [0.8, -0.6, 0, 0, 0.6, 0.8, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] };
    for (const svg of [renderSvg(volume, { ...small, azimuth: 10 }), renderSvg(turned, small)])
      expect(svg).toContain('z-axis');
  });

  test('with geometry: its outline', () => {
    const picture = draw([volume, red(sphere([1, 2, 3], 0.5))], fromAbove);
    const [frame, ball] = [picture.where(isDrawn), picture.where(isRed)];
    expect(frame.height / ball.height).toBeCloseTo(4, 0);
    expect(frame.count - ball.count).toBeLessThan(0.1 * frame.width * frame.height);
  });
});

test('empty geometry gives an empty frame and a warning', () => {
  for (const nodeArrays of [[], [array('level', []), array('n', [], { components: 3, role: 'normals' })]]) {
    const picture = draw(mesh([], 'triangle', [], { nodeArrays }));
    expect(picture.warnings).toMatchObject([{ code: 'empty' }]);
    expect(picture.words).toContain('x');
    expect(picture.svg).not.toMatch(/NaN|color-bar/);
  }
});
