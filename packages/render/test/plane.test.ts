import { uniformField } from '@fieldloom/core';
import { maxDifference, seededRandom } from '@fieldloom/testing';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import {
  array,
  draw,
  gray,
  image,
  isDrawn,
  isRed,
  mesh,
  rasterizer,
  readAxis,
  square,
  ticksOf,
  viridis,
  WHITE,
} from './pictures.js';

const ramp = square((x) => x);
const near = (actual, expected, tolerance = 4) =>
  expect(maxDifference(actual, expected), `${actual} for ${expected}`).toBeLessThanOrEqual(tolerance);
const shade = (picture, x, y, value) => near([picture.at(x, y)[0]], [255 * value]);
const corners = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];
const barRange = ({ svg }) =>
  ticksOf(svg, 'color-bar')
    .map(({ value }) => value)
    .filter((_, i, all) => i % (all.length - 1) === 0);
const arrows = ({ svg }) => svg.match(/<path d="[^"]*Z" fill="#/g)?.length ?? 0;

describe('fields', () => {
  test('values are interpolated before the look-up, and the bar agrees', () => {
    const picture = draw(square((x) => x, 2));
    for (const x of [0.25, 0.5, 0.75]) {
      near(picture.at(x, 0.3), viridis[x]);
      const [, left] = [...picture.svg.matchAll(/<image x="(\d+)"/g)].at(-1);
      near(picture.pixel(Number(left) + 3, readAxis(picture.svg, 'color-bar', 'y', x)), viridis[x]);
    }
  });

  test('y runs up', () => {
    const { svg } = draw(ramp);
    expect(readAxis(svg, 'y-axis', 'y', 1)).toBeLessThan(readAxis(svg, 'y-axis', 'y', 0));
  });

  test('the SVG embeds the pixels of the PNG', () => {
    const picture = draw(square((x, y) => x * y));
    const [, x, y, base64] = /<image x="(\d+)" y="(\d+)".*?base64,(.*?)"/.exec(picture.svg);
    const { data, width } = decode(Buffer.from(base64, 'base64'));
    const start = 4 * (30 * width + 70);
    expect([...data.subarray(start, start + 3)]).toEqual(picture.pixel(Number(x) + 70, Number(y) + 30));
  });

  test('a viewer shows the SVG as the PNG looks', () => {
    const line = mesh(corners, 'polyline', [[0, 2]]);
    const picture = draw([ramp, line], { title: 'Same' });
    const shown = rasterizer.rasterize(picture.svg).filter((_, i) => i % 4 < 3);
    expect(maxDifference(shown, picture.data)).toBeLessThanOrEqual(3);
  });

  const rectilinear = (xs, values) => ({
    grid: { kind: 'rectilinear', dims: [xs.length, 2], axes: [Float64Array.from(xs), Float64Array.of(0, 1)] },
    nodeArrays: [array('v', [...values, ...values])],
    cellArrays: [],
  });

  test('uneven, descending and repeated coordinates', () => {
    const picture = draw(rectilinear([1, 0.8, 0.8, 0], [1, 1, 0.4, 0]), gray);
    shade(picture, 0.4, 0.5, 0.2);
    shade(picture, 0.78, 0.5, 0.39);
    shade(picture, 0.82, 0.5, 1);
  });

  test('a layer thinner than a pixel leaves a trace', () => {
    const picture = draw(rectilinear([0, 0.5, 0.5, 0.501, 0.501, 1], [0, 0, 1, 1, 0, 0]), gray);
    const row = [-2, -1, 0, 1, 2].map(
      (step) => picture.pixel(readAxis(picture.svg, 'x-axis', 'x', 0.5) + step, 150)[0],
    );
    expect(Math.max(...row)).toBeGreaterThan(20);
  });

  test('a curvilinear grid lies at its coordinates', () => {
    const [points, radii] = [[], []];
    for (let j = 0; j <= 40; j++) {
      for (const radius of [0.5, 1]) {
        points.push(radius * Math.cos((j * Math.PI) / 80), radius * Math.sin((j * Math.PI) / 80), 0);
        radii.push(radius);
      }
    }
    const grid = { kind: 'structured', dims: [2, 41], points: Float64Array.from(points) };
    const picture = draw({ grid, nodeArrays: [array('r', radii)], cellArrays: [] }, gray);
    shade(picture, 0.36, 0.48, 0.6);
    expect(picture.at(0.2, 0.2)).toEqual(WHITE);
  });

  test('a quad is bilinear', () => {
    const picture = draw(
      mesh(corners, 'quad', [[0, 1, 2, 3]], { nodeArrays: [array('xy', [0, 0, 1, 0])] }),
      gray,
    );
    for (const [x, y] of [
      [0.5, 0.5],
      [0.8, 0.3],
      [0.3, 0.8],
    ])
      shade(picture, x, y, x * y);
  });

  test('cell values are flat', () => {
    const triangles = mesh(
      corners,
      'triangle',
      [
        [0, 1, 2],
        [0, 2, 3],
      ],
      { cellArrays: [array('c', [0.2, 0.6])] },
    );
    const lattice = { ...square(() => 0, 3), cellArrays: [array('c', [0.6, 0.2, 0.6, 0])] };
    for (const picture of [draw(triangles, gray), draw(lattice, { ...gray, array: 'c' })]) {
      shade(picture, 0.55, 0.45, 0.2);
      shade(picture, 0.45, 0.55, 0.6);
    }
  });

  test('a grid of [n, 1, m] is drawn in x and z', () => {
    const picture = draw(uniformField([0, 0, 1, 1], { dims: [2, 1, 2], origin: [0, 5, 0] }), gray);
    expect(picture.words).toContain('z');
    shade(picture, 0.5, 0.7, 0.7);
  });

  test('a transform turns and moves the field', () => {
    const transform = [0, -1, 0, 11, 1, 0, 0, 20, 0, 0, 1, 0, 0, 0, 0, 1];
    shade(draw({ ...ramp, transform }, gray), 10.2, 20.7, 0.7);
  });

  test.each([undefined, [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]])(
    'NaN shows no colour',
    (transform) => {
      const picture = draw({
        ...square((x, y) => (Math.hypot(x - 0.5, y - 0.5) < 0.01 ? NaN : x)),
        transform,
      });
      expect(picture.at(0.55, 0.55)).toEqual(WHITE);
      near(picture.at(0.25, 0.5), viridis[0.25]);
    },
  );

  test('a constant field has a key, and one of NaN a warning', () => {
    const constant = draw(square(() => 2.5, 3, { name: 'T', unit: 'K' }));
    expect(constant.words).toContain('T = 2.5 K');
    expect(constant.svg).not.toContain('color-bar');
    expect(draw(square(() => NaN)).warnings).toMatchObject([{ code: 'empty' }]);
  });
});

describe('options', () => {
  // The middle of matplotlib's maps. d3 fits turbo with a polynomial, and the diverging map with a spline.
  test.each([
    ['magma', [183, 55, 121], 4],
    ['turbo', [164, 252, 60], 24],
    ['gray', [128, 128, 128], 2],
    ['diverging', [246, 247, 247], 10],
  ])('colormap %s', (colormap, middle, tolerance) =>
    near(draw(ramp, { colormap }).at(0.5, 0.5), middle, tolerance),
  );

  test('diverging is centred on 0 unless a range is given', () => {
    const field = square((x) => 4 * x - 1);
    const picture = draw(field, { colormap: 'diverging' });
    expect(barRange(picture)).toEqual([-3, 3]);
    expect(Math.min(...picture.at(0.25, 0.5))).toBeGreaterThan(230);
    expect(isRed(...picture.at(0.9, 0.5))).toBe(true);
    expect(barRange(draw(field, { colormap: 'diverging', range: [-1, 3] }))).toEqual([-1, 3]);
  });

  test('range clamps, with an arrow at each end that cuts data off', () => {
    const picture = draw(ramp, { range: [0.2, 0.6] });
    near(picture.at(0.4, 0.5), viridis[0.5], 6);
    expect([picture.at(0.1, 0.5), picture.at(0.9, 0.5)]).toEqual([viridis[0], viridis[1]]);
    expect([picture, draw(ramp, { range: [0, 0.6] }), draw(ramp)].map(arrows)).toEqual([2, 1, 0]);
  });

  test('log', () => {
    const picture = draw(
      square((x, y) => (y > 0.8 ? 0 : 10 ** (4 * x)), 101),
      { log: true },
    );
    near(picture.at(0.75, 0.5), viridis[0.75]);
    expect(picture.at(0.5, 0.9)).toEqual(WHITE);
    expect(picture.words).toContain('10³');
    expect(picture.warnings[0].message).toContain('2020 values');
  });

  test('array and component', () => {
    const wind = array('wind', Array(4).fill([0.3, 0.4]).flat(), { components: 2, unit: 'm/s' });
    const field = { ...square(() => 0, 2), nodeArrays: [array('first', [0.9, 0.9, 0.9, 0.9]), wind] };
    shade(draw(field, gray), 0.5, 0.5, 0.9);
    shade(draw(field, { ...gray, array: 1, component: 1 }), 0.5, 0.5, 0.4);
    shade(draw({ data: field, array: 'wind', component: 0 }, { ...gray, array: 0 }), 0.5, 0.5, 0.3);
    const picture = draw(field, { ...gray, array: 'wind' });
    shade(picture, 0.5, 0.5, 0.5);
    expect(picture.words).toContain('wind magnitude (m/s)');
  });

  test('aspect', () => {
    const ratio = (width, aspect) => {
      const data = uniformField([0, 0, 0, 0], { dims: [2, 2], spacing: [width, 1] });
      const red = draw({ data, color: '#ff0000' }, { aspect }).where(isRed);
      return red.width / red.height;
    };
    expect(ratio(3)).toBeCloseTo(3, 1);
    expect(ratio(3, 'fill')).toBeLessThan(1.6);
    expect(ratio(40)).toBeLessThan(1.6);
    expect(ratio(40, 'equal')).toBeGreaterThan(35);
  });

  test('edges follow cells, not the diagonals of quads', () => {
    const flat = square(() => 1, 3);
    for (const data of [flat, { ...flat, transform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] }]) {
      const darkest = (edges, x, y) => {
        const picture = draw({ data, color: '#ff0000' }, { edges });
        return Math.min(...[-1, 0, 1].map((step) => picture.at(x + step / 250, y)[0]));
      };
      expect([darkest(false, 0.5, 0.25), darkest(true, 0.25, 0.25)]).toEqual([255, 255]);
      expect(darkest(true, 0.5, 0.25)).toBeLessThan(230);
    }
  });

  test('size, title, labels and axes', () => {
    const picture = draw(ramp, { size: [333, 222], title: 'Top', xLabel: 'across', yLabel: 'up' });
    expect([picture.width, picture.height]).toEqual([333, 222]);
    expect(picture.words).toEqual(expect.arrayContaining(['Top', 'across', 'up']));
    expect(draw({ data: ramp, color: '#ff0000' }, { axes: false }).words).toEqual([]);
    const titled = draw({ data: ramp, color: '#ffffff' }, { axes: false, title: 'Top' }).where(isDrawn);
    expect(titled.count).toBeGreaterThan(40);
    expect(titled.bottom).toBeLessThan(30);
  });
});

describe('extreme values', () => {
  test('a few outliers are cut off, with an arrow and a warning', () => {
    const field = square((x, y) => (x === 0.5 && y < 0.1 ? 1e6 : x), 41);
    const picture = draw(field);
    near(picture.at(0.75, 0.5), viridis[0.75]);
    expect(arrows(picture)).toBe(1);
    expect(picture.warnings).toMatchObject([{ code: 'assumed' }]);
    expect(draw(field, { range: [0, 1e6] }).warnings).toEqual([]);
  });

  test('a well shows beside a broad wall', () => {
    expect(barRange(draw(square((x) => (x < 0.5 ? -2 * x : 1e5 * (x - 0.5) - 1), 41)))).toEqual([-1, 1]);
  });

  test.each([0.02, 0.05, 0.2])('a peak of width %d is left whole', (width) => {
    const random = seededRandom(1);
    const peak = (x, y) => Math.exp(-((x - 0.5) ** 2 + (y - 0.5) ** 2) / width ** 2);
    expect(draw(square(peak, 101)).warnings).toEqual([]);
    if (width > 0.1)
      expect(draw(square((x, y) => peak(x, y) + 1e-5 * (random() - 0.5), 101)).warnings).toEqual([]);
  });
});

describe('lines', () => {
  const points = [
    [0, 0.25, 0],
    [1, 0.25, 0],
    [0, 0.75, 0],
    [1, 0.75, 0],
  ];
  const lines = mesh(
    points,
    'polyline',
    [
      [0, 1],
      [2, 3],
    ],
    { nodeArrays: [array('level', [1, 1, 2, 2])] },
  );

  test('alone they are paths coloured by level', () => {
    const { svg, words } = draw(lines);
    const [, y] = /<path d="M[\d.]+ ([\d.]+)L[^"]*" fill="none" stroke="#fde725"/.exec(svg);
    near([Number(y)], [readAxis(svg, 'y-axis', 'y', 0.75)], 1);
    expect(words).toContain('level');
  });

  test('over a field they show on dark and on light', () => {
    const picture = draw([ramp, lines], { array: 'values', size: [800, 600] });
    const greens = (x) => [-2, -1, 0, 1, 2].map((step) => picture.at(x, 0.25 + step / 520)[1]);
    expect(Math.max(...greens(0.02))).toBeGreaterThan(80);
    expect(Math.min(...greens(0.98))).toBeLessThan(150);
    expect(picture.words).not.toContain('level');
    expect(draw([ramp, { data: lines, array: 'level' }]).words).toContain('level');
  });

  test('points are dots', () => {
    const picture = draw({
      data: mesh([...corners, [0.3, 0.6, 0]], 'polyvertex', [[0, 2, 4]]),
      color: '#ff0000',
    });
    expect([isRed(...picture.at(0.3, 0.6)), isRed(...picture.at(1, 0))]).toEqual([true, false]);
  });
});

describe('images', () => {
  test('y runs down, and enlarged pixels are flat squares', () => {
    const picture = draw(image(3, 2, 1, [0, 0.2, 0.4, 0.6, NaN, 0.8], { pixelSize: [1, 1] }), gray);
    expect(readAxis(picture.svg, 'y-axis', 'y', 1)).toBeGreaterThan(readAxis(picture.svg, 'y-axis', 'y', 0));
    shade(picture, 1.4, 0.4, 0.2);
    shade(picture, 1.6, 0.6, 0.8);
    expect(picture.at(1, 1)).toEqual(WHITE);
    const red = draw({
      data: image(3, 2, 1, Array(6).fill(0), { pixelSize: [5, 1] }),
      color: '#ff0000',
    }).where(isRed);
    expect(red.width / red.height).toBeCloseTo(1.5, 1);
  });

  test('shrunk pixels are averaged', () => {
    const board = Array.from({ length: 1001 * 1001 }, (_, i) => i % 2);
    const picture = draw(image(1001, 1001, 1, board), gray);
    for (const x of [100, 333, 707]) near([picture.at(x, x / 2)[0]], [128], 10);
  });

  test('RGB and palettes are colours, unless a band is chosen', () => {
    const rgb = image(2, 2, 3, Uint8Array.of(10, 0, 0, 40, 20, 0, 0, 50, 30, 0, 0, 60));
    expect(draw(rgb).at(1, 1)).toEqual([40, 50, 60]);
    shade(draw(rgb, { ...gray, range: [0, 100], component: 1 }), 1, 1, 0.5);
    const map = {
      scheme: 'shared',
      type: 'uint8',
      entries: 2,
      columns: 3,
      data: Uint8Array.of(1, 2, 3, 4, 5, 6),
    };
    expect(draw(image(2, 2, 1, Uint8Array.of(0, 1, 0, 0), { map })).at(1, 0)).toEqual([2, 4, 6]);
  });

  test('complex samples show their magnitude', () => {
    shade(draw(image(2, 2, 1, [0, 0, 0.3, -0.4, 0, 0, 0, 0], { type: 'complex128' }), gray), 1, 0, 0.5);
  });

  test('explicit locations are honoured', () => {
    const locations = { dimensions: 2, data: Float32Array.of(10, 20, 10, 20, 0, 0, 10, 10) };
    shade(draw(image(2, 2, 1, [0, 1, 0, 1], { locations }), gray), 17, 5, 0.7);
  });
});
