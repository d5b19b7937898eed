import { uniformField } from '@fieldloom/core';
import * as render from '@fieldloom/render';
import * as node from '@fieldloom/render/node';
import { thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import { image, mesh, rasterizer, square } from './pictures.js';

const { renderPng, renderSvg } = render;
const field = square((x) => x);

test('the exports', () => {
  expect(Object.keys(render).sort()).toEqual(['createRasterizer', 'renderPng', 'renderSvg']);
  expect(Object.keys(node)).toEqual(['loadRasterizer']);
});

test('a second rasterizer draws the same', async () => {
  const options = { size: [200, 150] };
  expect(renderPng(field, await node.loadRasterizer(), options)).toEqual(
    renderPng(field, rasterizer, options),
  );
});

test('undefined options are defaults, and inputs do not change', () => {
  const copy = structuredClone(field);
  const names = 'size azimuth elevation colormap range log array component title axes aspect edges'.split(
    ' ',
  );
  expect(renderSvg(field, Object.fromEntries(names.map((name) => [name, undefined])))).toBe(renderSvg(field));
  expect(field).toEqual(copy);
});

test.each([
  [{ size: [0, 10] }, 'bad-option', /width/],
  [{ size: [10] }, 'bad-option', /a width and a height/],
  [{ range: [2, 1] }, 'bad-option', /greater maximum/],
  [{ range: [0, NaN] }, 'bad-option', /finite/],
  [{ range: [0, 1], log: true }, 'bad-option', /above 0/],
  [{ colormap: 'jet' }, 'bad-option', /viridis/],
  [{ aspect: 'wide' }, 'bad-option', /equal/],
  [{ azimuth: NaN }, 'bad-option', /azimuth/],
  [{ array: 'speed' }, 'bad-input', /no array "speed". It has: 0 values/],
  [{ component: 2 }, 'bad-input', /no component 2/],
  [{ limits: { maxBytes: 1e5 } }, 'limit-exceeded', /960 x 720 pixels/],
])('%j is refused', (options, code, message) => {
  expect(thrown(() => renderSvg(field, options))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each([
  [[], 'bad-input', /at least one layer/],
  [[null], 'bad-input', /a layer must be/],
  [{ data: field, color: 'red' }, 'bad-option', /color must be/],
  [image(0, 0, 1, []), 'bad-input', /empty/],
  [{ ...uniformField([1, 2], { dims: [2] }), nodeArrays: [] }, 'bad-input', /no array/],
  [mesh([[0, 0, 0]], 'line', [[0, 1]]), 'bad-input', /uses node 1/],
])('bad layers are refused: %#', (layers, code, message) => {
  expect(thrown(() => renderSvg(layers))).toMatchObject({ code, message: expect.stringMatching(message) });
});

test('renderPng needs a rasterizer', () => {
  expect(thrown(() => renderPng(field, { size: [10, 10] })).message).toMatch(/loadRasterizer/);
});
