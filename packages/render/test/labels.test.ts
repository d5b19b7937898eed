import { labelArray } from '@fieldloom/core/internal';
import { expect, test } from 'vitest';
import { array, draw, gray, mesh, readAxis, sphere, square, textsOf } from './pictures.js';

const line = (points, level = 1) =>
  mesh(points, 'polyline', [[...points.keys()]], {
    nodeArrays: [
      array(
        'level',
        points.map(() => level),
      ),
    ],
  });

function labels(points, texts, direction) {
  const directions = direction
    ? [
        array(
          'direction',
          points.flatMap(() => direction),
          { components: 3 },
        ),
      ]
    : [];
  const nodeArrays = [
    array(
      'level',
      points.map(() => 1),
    ),
    ...directions,
    labelArray('text', texts),
  ];
  return mesh(
    points,
    'vertex',
    points.map((_, i) => [i]),
    { nodeArrays },
  );
}

const labelsIn = ({ svg }) => textsOf(/<g class="labels".*?<\/g>/s.exec(svg)?.[0] ?? '');
const across = (y) => [0, 0.5, 1].map((x) => [x, y, 0]);

test.each([1, -1])('text follows its line and is upright, whichever way the line runs (%i)', (way) => {
  const diagonal = [0, 0.5, 1].map((at) => [at, at, 0]);
  const layers = [
    line(way > 0 ? diagonal : diagonal.toReversed()),
    labels([[0.5, 0.5, 0]], ['<1 & 2>'], [way, way, 0]),
  ];
  const [label] = labelsIn(draw(layers));
  expect(label.text).toBe('<1 & 2>');
  expect(label.markup).not.toMatch(/[<>]/);
  expect(label.turn[0]).toBeCloseTo(-45, 0);
});

test.each([{}, { azimuth: -90, elevation: 90 }])(
  'the line has a gap through which the map shows: %j',
  (view) => {
    const red = { data: line(across(0.5)), color: '#ff0000' };
    const redOf = (layers) => draw(layers, { ...gray, ...view }).where((r, g) => r > g + 60);
    const whole = redOf([square((x) => x), red]);
    const text = labels([[0.5, 0.5, 0]], ['`'.repeat(10)], [1, 0, 0]);
    const picture = draw([square((x) => x), red, text], { ...gray, ...view });
    const [x, y] = [whole.x, whole.y];
    expect(picture.pixel(x, y)).toEqual(
      draw(
        square((x) => x),
        { ...gray, ...view },
      ).pixel(x, y),
    );
    const cut = redOf([square((x) => x), red, text]);
    expect(cut.width).toBe(whole.width);
    expect(cut.count).toBeLessThan(0.9 * whole.count);
  },
);

test('text is white on dark colours and dark on light ones, and adds no key', () => {
  const { svg, words } = draw(
    [
      square((x) => x),
      labels(
        [
          [0.15, 0.5, 0],
          [0.85, 0.5, 0],
        ],
        ['a', 'b'],
        [1, 0, 0],
      ),
    ],
    gray,
  );
  expect(svg).toMatch(/fill="#ffffff"[^>]*>a</);
  expect(svg).toMatch(/fill="#1a1a1a"[^>]*>b</);
  expect(words.join()).not.toMatch(/level/);
});

test('labels slide along their lines, away from each other and from the frame', () => {
  const ys = [0.5, 0.51, 0.52];
  const picture = draw([
    square((x) => x),
    ...ys.map((y) => line(across(y))),
    labels(
      ys.map((y) => [0, y, 0]),
      ['100', '200', '300'],
      [1, 0, 0],
    ),
  ]);
  const placed = labelsIn(picture).sort((a, b) => a.x - b.x);
  const width = 3 * 0.64 * placed[0].font;
  expect(placed).toHaveLength(3);
  expect(placed[0].x - width / 2).toBeGreaterThan(readAxis(picture.svg, 'x-axis', 'x', 0));
  expect(Math.min(placed[1].x - placed[0].x, placed[2].x - placed[1].x)).toBeGreaterThan(width);
});

test('a label with no room is left out, with a warning', () => {
  const picture = draw([
    square((x) => x),
    labels(
      [
        [0.5, 0.5, 0],
        [0.51, 0.5, 0],
      ],
      ['one', 'two'],
      [1, 0, 0],
    ),
  ]);
  expect(labelsIn(picture).map(({ text }) => text)).toEqual(['one']);
  expect(picture.warnings.map(({ message }) => message)).toEqual([
    'There is no room to label 1 of the contours or points.',
  ]);
});

test('text with no direction stands beside its dot', () => {
  const picture = draw([square((x) => x), labels([[0.5, 0.5, 0]], ['peak'])]);
  const [{ y, font, turn }] = labelsIn(picture);
  expect(turn).toBeUndefined();
  expect(y).toBeLessThan(readAxis(picture.svg, 'y-axis', 'y', 0.5) - font / 2);
  expect(picture.svg).toMatch(/h0/);
});

test('in 3D, labels are projected, and hidden behind surfaces', () => {
  const layers = [
    sphere(),
    labels(
      [
        [1, 0, 0],
        [-1, 0, 0],
      ],
      ['east', 'west'],
      [0, 1, 1],
    ),
  ];
  const seen = (azimuth) =>
    labelsIn(draw(layers, { azimuth, elevation: 0 })).map(({ text, turn }) => [text, turn[0]]);
  expect(seen(0)).toEqual([['east', -45]]);
  expect(seen(180)).toEqual([['west', 45]]);
});
