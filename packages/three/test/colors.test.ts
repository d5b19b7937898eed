import { uniformField } from '@fieldloom/core';
import { toObject3D } from '@fieldloom/three';
import { expect, test } from 'vitest';
import { array, boxOf, colorAt, mesh } from './objects.js';

/** A square from 0 to 1 whose value runs from left to right. */
const ramp = (left, right) =>
  uniformField([left, right, left, right], { dims: [2, 2], name: 'p', unit: 'Pa' });
const pair = (rest) => mesh([0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0], 'triangle', [0, 1, 2, 1, 3, 2], rest);
const both = (object) => [colorAt(object, 0.2, 0.2), colorAt(object, 0.8, 0.8)];

// Entries 0, 128 and 255 of matplotlib's viridis.
const [LOW, MIDDLE, HIGH] = ['#440154', '#21918c', '#fde725'];

test('values are interpolated, not colours, and the key tells the scale', () => {
  const object = toObject3D(ramp(10, 30));
  expect([0.001, 0.501, 0.999].map((x) => colorAt(object, x, 0.3))).toEqual([LOW, MIDDLE, HIGH]);
  const [{ colors, ...bar }] = object.key.bars;
  expect(bar).toEqual({ label: 'p (Pa)', range: [10, 30], log: false });
  expect([colors[0], colors[128], colors[255]]).toEqual([LOW, MIDDLE, HIGH]);
});

test('a range ends within a face where its values do', () => {
  const object = toObject3D(ramp(0, 10), { range: [2, 4], colormap: 'gray' });
  expect([0.19, 0.301, 0.41].map((x) => colorAt(object, x, 0.3))).toEqual(['#000000', '#818181', '#ffffff']);
});

test('a logarithmic scale', () => {
  const object = toObject3D(pair({ cellArrays: [array('v', [10.01, -1])] }), { log: true, range: [1, 100] });
  expect(both(object)).toEqual([MIDDLE, '#b4b4b4']);
  expect(object.key.bars[0].log).toBe(true);
});

test('only the triangle that touches a missing value is grey', () => {
  const object = toObject3D(pair({ nodeArrays: [array('v', [0, 0, 0, NaN])] }), { range: [0, 1] });
  expect([colorAt(object, 0.49, 0.49), colorAt(object, 0.51, 0.51)]).toEqual([LOW, '#b4b4b4']);
});

test('array and component choose the values', () => {
  const field = pair({ cellArrays: [array('a', [0, 1]), array('b', [9, 0, 0, 1], 2)] });
  expect(both(toObject3D(field))).toEqual([LOW, HIGH]);
  expect(both(toObject3D(field, { array: 'b' }))).toEqual([HIGH, LOW]);
  expect(both(toObject3D(field, { array: 'b', component: 1 }))).toEqual([LOW, HIGH]);
  expect(() => toObject3D(field, { array: 'c' })).toThrow(/"c"/);
});

test('classes of cells are listed in the legend', () => {
  const object = toObject3D(pair({ cellArrays: [array('material', Int32Array.of(7, 300))] }));
  const [first, second] = both(object);
  expect(first).not.toBe(second);
  expect(object.key).toEqual({
    bars: [],
    legend: [
      { label: 'material = 7', color: first },
      { label: 'material = 300', color: second },
    ],
  });
});

test("a field's own colours, and a layer's colour and opacity", () => {
  const data = pair({
    cellArrays: [array('c', Uint8Array.of(255, 128, 0, 5, 16, 200), 3, { role: 'colors' })],
  });
  expect(both(toObject3D(data))).toEqual(['#ff8000', '#0510c8']);
  const object = toObject3D({ data, color: '#123456', opacity: 0.4 });
  expect(both(object)).toEqual(['#123456', '#123456']);
  expect(object.children[0].material).toMatchObject({ opacity: 0.4, transparent: true, depthWrite: false });
  const [depth] = object.children[0].children;
  expect(depth.material).toMatchObject({ colorWrite: false, depthWrite: true });
  expect(depth.renderOrder).toBeLessThan(depth.parent.renderOrder);
});

test('an image is one rectangle, whose y is the row', () => {
  const image = { width: 2, height: 2, bands: 1, type: 'uint8', data: Uint8Array.of(0, 85, 170, 255) };
  const object = toObject3D(image, { colormap: 'gray' });
  const [[left, bottom], [right, top]] = boxOf(object);
  const seen = [bottom + 0.4, top - 0.4].flatMap((y) =>
    [left + 0.4, right - 0.4].map((x) => colorAt(object, x, y)),
  );
  expect(seen).toEqual(['#000000', '#555555', '#aaaaaa', '#ffffff']);
});

test('a fine uniform plane is one rectangle too, sampled if it is too long for a texture', () => {
  const values = new Float32Array(5000 * 60).map((_, i) => Number(i % 5000 >= 1000 && i >= 5000 * 20));
  const object = toObject3D(uniformField(values, { dims: [5000, 60], origin: [10, 0], spacing: [2, 1] }));
  expect(boxOf(object)).toEqual([
    [10, 0, 0],
    [10008, 59, 0],
  ]);
  expect([object.children[0].geometry.index.count, object.children[0].material.map.image.width]).toEqual([
    6, 4096,
  ]);
  expect([colorAt(object, 2004, 30), colorAt(object, 2014, 19.6), colorAt(object, 2014, 19.4)]).toEqual([
    LOW,
    HIGH,
    LOW,
  ]);
});
