import { uniformField } from '@fieldloom/core';
import { renderSvg } from '@fieldloom/render';
import { expect, test } from 'vitest';
import { array, draw, image, isRed, readAxis, ticksOf, wordsOf } from './pictures.js';

/** The path data of each curve, and its points. */
function curvesOf(svg) {
  const plot = /overflow="hidden">(.*?)<\/svg>/s.exec(svg)[1];
  return [...plot.matchAll(/ d="(.*?)"/g)].map(([, d]) => ({
    d,
    points: [...d.matchAll(/[ML]([-\d.]+) ([-\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]),
  }));
}

const parabola = uniformField([0, 1, 4, 9], { dims: [4], origin: [10], spacing: [2], name: 'E', unit: 'eV' });

test('points lie at their coordinates', () => {
  const svg = renderSvg(parabola);
  const { points } = curvesOf(svg)[0];
  expect(points).toHaveLength(4);
  points.forEach(([x, y], i) => {
    expect(Math.abs(x - readAxis(svg, 'x-axis', 'x', 10 + 2 * i))).toBeLessThan(1.2);
    expect(Math.abs(y - readAxis(svg, 'y-axis', 'y', i * i))).toBeLessThan(1.2);
  });
  expect(wordsOf(svg)).toContain('E (eV)');
});

test('all arrays are drawn, with a legend, unless one is chosen', () => {
  const field = { ...parabola, cellArrays: [array('n', [3, 2, 1], { unit: 'K' })] };
  const svg = renderSvg(field);
  expect(wordsOf(svg)).toEqual(expect.arrayContaining(['E (eV)', 'n (K)']));
  expect(Math.abs(curvesOf(svg)[1].points[0][0] - readAxis(svg, 'x-axis', 'x', 11))).toBeLessThan(1.2);
  expect(curvesOf(renderSvg(field, { array: 'n' }))).toHaveLength(1);
});

test('a row or column of an image gives a curve per band', () => {
  for (const [width, height] of [
    [3, 1],
    [1, 3],
  ]) {
    const svg = renderSvg(image(width, height, 2, [1, 2, 3, 6, 5, 4]));
    expect(curvesOf(svg).map(({ points }) => Math.sign(points[2][1] - points[0][1]))).toEqual([-1, 1]);
    expect(wordsOf(svg)).toContain('band 1');
  }
  expect(curvesOf(renderSvg(image(1, 1, 5, [1, 2, 3, 4, 5])))[0].points).toHaveLength(5);
});

test('log makes an exponential straight', () => {
  const [a, b, c] = curvesOf(renderSvg(uniformField([1, 100, 1e4], { dims: [3] }), { log: true }))[0].points;
  expect(b[1]).toBeCloseTo((a[1] + c[1]) / 2, 1);
});

test('range sets the y axis and clips the curve', () => {
  const picture = draw({ data: parabola, color: '#ff0000' }, { range: [2, 5], title: 'Room above' });
  const ticks = ticksOf(picture.svg, 'y-axis');
  expect([ticks[0].value, ticks.at(-1).value]).toEqual([2, 5]);
  const { top, bottom } = picture.where(isRed);
  expect(Math.abs(top - ticks.at(-1).y) + Math.abs(bottom - ticks[0].y)).toBeLessThan(3);
});

test('NaN breaks the line, and a point on its own still shows', () => {
  const data = uniformField([0, 1, NaN, 2, NaN, 3, 4], { dims: [7] });
  const picture = draw({ data, color: '#ff0000' }, { size: [800, 600] });
  expect(curvesOf(picture.svg)[0].d.match(/M/g)).toHaveLength(3);
  expect([isRed(...picture.at(3, 2)), isRed(...picture.at(2, 1.5))]).toEqual([true, false]);
});

test('a million points stay small and keep a spike', () => {
  const values = new Float32Array(1e6).map((_, i) => (i % 7 === 0 ? NaN : Math.sin(i)));
  values[654_321] = 5;
  const svg = renderSvg(uniformField(values, { dims: [1e6] }));
  expect(svg.length).toBeLessThan(80_000);
  const [x, y] = curvesOf(svg)[0].points.reduce((top, point) => (point[1] < top[1] ? point : top));
  expect(Math.abs(x - readAxis(svg, 'x-axis', 'x', 654_321))).toBeLessThan(2);
  expect(Math.abs(y - readAxis(svg, 'y-axis', 'y', 5))).toBeLessThan(1.2);
});
