import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { uniformField } from '@fieldloom/core';
import { renderSvg } from '@fieldloom/render';
import { Resvg } from '@resvg/resvg-wasm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { array, draw, square, textsOf, ticksOf, wordsOf } from './pictures.js';

const fontBuffers = [
  readFileSync(createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf')),
];
const advances = new Map();

/** A character's advance in font sizes, as resvg sets it. */
function advanceOf(character) {
  const inkWidth = (text) => {
    const svg = `<svg xmlns="http://www.w3.org/2000/svg"><text font-size="100">${text}</text></svg>`;
    return new Resvg(svg, { font: { fontBuffers } }).getBBox().width / 100;
  };
  if (!advances.has(character))
    advances.set(character, inkWidth(`|&#${character.codePointAt(0)};|`) - inkWidth('||'));
  return advances.get(character);
}

/** The corners of a text, from the top of its capitals to the foot of its descenders. */
function cornersOf({ text, x, y, font, anchor, turn = [0, 0, 0] }) {
  const width = font * [...text].reduce((sum, character) => sum + advanceOf(character), 0);
  const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const [top, bottom] = [y - 0.76 * font, y + (/[gjpqy_(]/.test(text) ? 0.21 * font : 0)];
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((turn[0] * Math.PI) / 180));
  return [
    [left, top],
    [left + width, top],
    [left + width, bottom],
    [left, bottom],
  ]
    .map(([px, py]) => [px - turn[1], py - turn[2]])
    .map(([dx, dy]) => [turn[1] + cos * dx - sin * dy, turn[2] + sin * dx + cos * dy]);
}

/** Whether a side of one rectangle has the whole of another beyond it. */
function separates(own, other) {
  return own.some(([x, y], i) => {
    const [nextX, nextY] = own[(i + 1) % 4];
    return other.every(([px, py]) => (nextX - x) * (py - y) - (nextY - y) * (px - x) <= 0);
  });
}

function faultsOf(svg, [width, height]) {
  const texts = textsOf(svg).map((text) => ({ ...text, corners: cornersOf(text) }));
  const images = [...svg.matchAll(/<image x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g)].map((match) =>
    match.slice(1).map(Number),
  );
  const outside = ([x, y]) => !(x >= 0 && y >= 0 && x <= width && y <= height);
  return [
    ...(svg.replace(/base64.*/g, '').match(/NaN|Infinity/) ?? []),
    ...images
      .filter(([x, y, w, h]) => outside([x, y]) || outside([x + w, y + h]))
      .map((box) => `image at ${box}`),
    ...texts.filter(({ corners }) => corners.some(outside)).map(({ text }) => `${text} is clipped`),
    ...texts.flatMap((a, i) =>
      texts
        .slice(0, i)
        .filter((b) => !separates(a.corners, b.corners) && !separates(b.corners, a.corners))
        .map((b) => `${a.text} meets ${b.text}`),
    ),
  ];
}

const ranges = [
  [0, 1],
  [-310, 1000],
  [0, 1e-12],
  [-3e9, 1e9],
  [1000000.1, 1000000.2],
  [-1.2345e-7, -1.2344e-7],
  [1e-30, 1e30],
  [5, 5.5],
];

test('text never overlaps and is never clipped', () => {
  const range = fc.constantFrom(...ranges);
  const name = fc.constantFrom('v', 'Density of states (1/eV/nm)', 'WM_long_name_'.repeat(12), 'ρ × 10³ Å');
  const side = fc.oneof(fc.integer({ min: 1, max: 200 }), fc.integer({ min: 200, max: 600 }));
  const options = fc.record(
    {
      size: fc.tuple(side, side),
      title: name,
      xLabel: name,
      yLabel: name,
      log: fc.boolean(),
      aspect: fc.constantFrom('equal', 'fill'),
    },
    { requiredKeys: ['size'] },
  );
  const angle = fc.oneof(fc.integer({ min: -180, max: 180 }), fc.constantFrom(0, 90, -90));
  const view = fc.option(fc.record({ azimuth: angle, elevation: angle }), { freq: 2, nil: undefined });
  const figure = fc.record({
    box: fc.array(range, { minLength: 1, maxLength: 3 }),
    range,
    name,
    options,
    view,
    arrays: fc.constantFrom(1, 3, 40),
  });
  fc.assert(
    fc.property(figure, ({ box, range, name, options, view, arrays }) => {
      const values = Array.from({ length: 2 ** box.length }, (_, i) => range[i % 2]);
      const grid = {
        dims: box.map(() => 2),
        origin: box.map(([min]) => min),
        spacing: box.map(([min, max]) => max - min),
      };
      const nodeArrays = Array.from({ length: arrays }, (_, i) => array(name + i, values));
      const svg = renderSvg({ ...uniformField(values, grid), nodeArrays }, { ...options, ...view });
      expect(faultsOf(svg, options.size)).toEqual([]);
    }),
    { numRuns: 100 },
  );
});

test.each([...ranges, [-1.7e308, 1.7e308]])(
  'ticks from %d to %d are distinct and spell their values',
  (min, max) => {
    const ticks = ticksOf(
      renderSvg(uniformField([min, max], { dims: [2] }), { range: [min, max] }),
      'y-axis',
    );
    expect(ticks.length).toBeGreaterThan(2);
    const fraction = ({ value }) => (value / 2 - min / 2) / (max / 2 - min / 2);
    const slope = (ticks.at(-1).y - ticks[0].y) / (fraction(ticks.at(-1)) - fraction(ticks[0]));
    expect(-slope).toBeGreaterThan(600);
    for (const tick of ticks)
      expect(Math.abs(ticks[0].y + slope * (fraction(tick) - fraction(ticks[0])) - tick.y)).toBeLessThan(1.2);
  },
);

test('names from files stay text', () => {
  const name = '</text><a b="c">&\0';
  const picture = draw(
    square((x) => x, 2, { name }),
    { title: name },
  );
  expect(picture.svg).not.toContain('<a ');
  expect(picture.words.filter((word) => word === '</text><a b="c">&\uFFFD')).toHaveLength(2);
});

test('a legend counts the entries that do not fit', () => {
  const nodeArrays = Array.from({ length: 200 }, (_, i) => array(`curve ${i}`, [0, i]));
  const words = wordsOf(renderSvg({ ...uniformField([0, 0], { dims: [2] }), nodeArrays }));
  expect(words).toContain(`+ ${200 - words.filter((word) => word.startsWith('curve')).length} more`);
});

test('a tiny picture keeps the data and says what it leaves out', () => {
  const picture = draw(
    square((x) => x),
    { size: [24, 24] },
  );
  expect(picture.words).toEqual([]);
  expect(picture.where((r, g, b) => b < 200).count).toBeGreaterThan(400);
  expect(picture.warnings.map(({ code }) => code)).toEqual(['lossy', 'lossy']);
});
