import { renderSvg } from '@fieldloom/render';
import { expect, test } from 'vitest';
import { array, draw, mesh } from './pictures.js';

const fromAbove = { azimuth: -90, elevation: 90, axes: false, size: [120, 120] };
const tile = (z, reach = 1, more = {}) =>
  mesh(
    [
      [-reach, -reach, z],
      [reach, -reach, z],
      [reach, reach, z],
      [-reach, reach, z],
    ],
    'quad',
    [[0, 1, 2, 3]],
    more,
  );
const red = { data: tile(0, 0.3), color: '#ff0000' };
const blue = (z, opacity) => ({ data: tile(z), color: '#0000ff', opacity });
const middle = (layers) => draw(layers, fromAbove).pixel(60, 60);

test('a translucent layer is mixed with what lies behind it, or with the page', () => {
  const [front, back] = [middle([blue(1)]), middle([red])];
  const picture = draw([blue(1, 0.25), red], fromAbove);
  front.forEach((channel, c) => {
    expect(picture.pixel(60, 60)[c]).toBe(Math.round(0.25 * channel + 0.75 * back[c]));
    expect(picture.pixel(25, 60)[c]).toBe(Math.round(0.25 * channel + 0.75 * 255));
  });
});

test('an opaque layer hides a translucent one, and only the nearest translucent one shows', () => {
  expect(middle([blue(-1, 0.5), red])).toEqual(middle([red]));
  expect(middle([blue(1, 0), red])).toEqual(middle([red]));
  const green = { data: tile(0.5), color: '#00ff00', opacity: 0.8 };
  expect(middle([green, blue(1, 0.5), red])).toEqual(middle([blue(1, 0.5), red]));
  expect(middle([blue(1, 0.5), green, red])).toEqual(middle([blue(1, 0.5), red]));
});

test.each([-0.1, 2, NaN])('an opacity of %d is refused', (opacity) => {
  expect(() => renderSvg(blue(0, opacity))).toThrow(/opacity must be from 0 to 1/);
});

test('red-blue is red below 0 and blue above', () => {
  const ramp = { ...tile(0), nodeArrays: [array('v', [-1, 1, 1, -1])] };
  const picture = draw(ramp, { ...fromAbove, size: [400, 300], colormap: 'red-blue' });
  const reds = picture.where((r, g, b) => r > b + 60);
  const blues = picture.where((r, g, b) => b > r + 60);
  expect(reds.x).toBeLessThan(blues.x - 50);
});
