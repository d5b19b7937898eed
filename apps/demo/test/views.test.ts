import { uniformField } from '@fieldloom/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fit, panned, pointOf, sightOf, valuesAt, zoomed } from '../src/views/chart/viewport.js';
import { moduleAtFault } from '../src/views/fault.js';
import { entryText } from '../src/views/number-text.js';
import { readPlane } from '../src/views/plane/probe.js';
import { keptSamples, readCurves } from '../src/views/plot/trace.js';
import { present } from '../src/views/present.js';
import { spanAt, scrollLength } from '../src/views/table/span.js';

const size = { width: 400, height: 200 };
const fitted = (axes) => sightOf(axes, fit(axes, size), size);
const axesOver = (x, y, more = {}) => ({ x: { range: x, label: 'x' }, y: { range: y, label: 'y', ...more } });
const shown = async (data, options = {}) => (await present({ kind: 'data', data }, options, {})).presentation;
const readAt = (plane, at) =>
  Object.fromEntries(readPlane(plane, fitted(plane), pointOf(fitted(plane), at)).entries);

describe('the viewport', () => {
  it('fits data to one scale, in the middle', () => {
    const { x, y } = fitted({ ...axesOver([0, 10], [0, 10]), aspect: 1 });
    expect([x.scale.min, x.scale.max, y.scale.min, y.scale.max]).toEqual([-5, 15, 0, 10]);
  });

  it('lays a logarithmic axis out by decades', () => {
    expect(pointOf(fitted(axesOver([0, 1], [1, 100], { log: true })), [0, 10])[1]).toBeCloseTo(100);
  });

  it('keeps what is under the pointer there, in a zoom and in a drag', () => {
    const pixel = fc.integer({ min: 0, max: 200 });
    fc.assert(
      fc.property(
        pixel,
        pixel,
        fc.integer({ min: -9, max: 9 }),
        fc.boolean(),
        (left, top, power, reversed) => {
          const axes = axesOver([-3, 8], [100, 101], { reversed });
          const whole = fit(axes, size);
          const closer = zoomed(whole, whole, [2 ** power, 2 ** power], [left - 200, top - 100]);
          const point = pointOf(
            sightOf(axes, panned(closer, [7, -5]), size),
            valuesAt(fitted(axes), [left, top]),
          );
          expect(point[0]).toBeCloseTo(left + 7, 4);
          expect(point[1]).toBeCloseTo(top - 5, 4);
        },
      ),
      { seed: 1 },
    );
  });
});

describe('the value under the pointer', () => {
  it("is an image's stored sample, with row 0 at the top", async () => {
    const data = Uint8Array.from({ length: 18 }, (_, i) => i);
    const plane = await shown({ width: 3, height: 2, bands: 3, type: 'uint8', colorModel: 'rgb', data });
    expect(readAt(plane, [1.6, 0.6])).toEqual({ x: '2', y: '1', bands: '5, 11, 17' });
    expect(pointOf(fitted(plane), [0, -0.5])[1]).toBeCloseTo(0);
  });

  it('is that of the nearest node of an uneven, descending grid, and nothing outside it', async () => {
    const grid = {
      kind: 'rectilinear',
      dims: [3, 2],
      axes: [Float64Array.of(0, 1, 5), Float64Array.of(4, 0)],
    };
    const values = Float32Array.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
    const plane = await shown({ grid, nodeArrays: [{ name: 'u', components: 1, values }], cellArrays: [] });
    expect(readAt(plane, [2.9, 1])).toEqual({ x: '1', y: '0', u: '0.5' });
    expect(readAt(plane, [5.5, 1])).not.toHaveProperty('u');
  });

  it("is a cell's own value, even where colours go by rank", async () => {
    const points = Float32Array.of(0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1);
    const cellSets = [{ type: 'triangle', connectivity: Uint32Array.of(0, 1, 2, 0, 3, 2) }];
    const cellArrays = [{ name: 'material', components: 1, values: Int32Array.of(70, 3) }];
    const plane = await shown({
      grid: { kind: 'unstructured', points, cellSets },
      nodeArrays: [],
      cellArrays,
    });
    expect(plane.y.label).toBe('z');
    expect([readAt(plane, [0.8, 0.2]).material, readAt(plane, [0.2, 0.8]).material]).toEqual(['70', '3']);
  });

  it("is a curve's nearest sample", async () => {
    const plot = await shown(uniformField([3, 1, 4, 2], { dims: [4], spacing: [0.5] }));
    const { mark } = readCurves(plot.curves, fitted(plot), pointOf(fitted(plot), [1.2, 0]));
    expect(mark).toEqual([1, 4]);
  });

  it('is written with the digits of its type', () => {
    expect(entryText(Float32Array.of(1 / 3, -0.1), 0, true)).toBe('0.33333334 - 0.1i');
    expect(entryText(Float64Array.of(0.1 + 0.2), 0)).toBe('0.30000000000000004');
  });
});

describe('a long curve', () => {
  const positions = Float64Array.from({ length: 100_000 }, (_, i) => i);

  it('keeps every spike in a few samples for each pixel', () => {
    const values = positions.map(Math.sin).with(31_337, 9).with(31_338, -9);
    const kept = keptSamples({ positions, values }, fitted(axesOver([0, 1e5], [-9, 9])), 400);
    expect(kept.length).toBeLessThanOrEqual(1600);
    expect(kept).toEqual(expect.arrayContaining([0, 31_337, 31_338, 99_999]));
  });

  it('breaks at missing values, and runs on past the frame', () => {
    const kept = keptSamples(
      { positions, values: positions.with(52, NaN) },
      fitted(axesOver([49.5, 54.5], [0, 1])),
      400,
    );
    expect(kept).toEqual([0, 49, 50, 51, -1, 53, 54, 55, 99_999]);
  });
});

it('scrolls a table of any length from its first row to its last', () => {
  expect(spanAt(30, 50, 2000, 24)).toEqual({ indices: [1, 2, 3], shift: expect.closeTo(6) });
  for (const count of [1, 3, 2000, 16_000_000]) {
    expect(spanAt(0, 50, count, 24).indices[0]).toBe(0);
    expect(spanAt(scrollLength(count, 24) - 50, 50, count, 24).indices.at(-1)).toBe(count - 1);
  }
});

it('finds the module at fault upstream, even in a cycle', () => {
  const modules = {
    a: { inputs: { x: 'c' } },
    b: { inputs: { x: ['a.out[1]'] } },
    c: { inputs: { x: 'b' } },
    d: {},
  };
  const states = { a: { error: 'bad' }, b: {}, c: {}, d: { error: 'unrelated' } };
  expect(moduleAtFault({ modules }, states, 'c')).toBe('a');
});
