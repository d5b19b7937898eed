import { bounds, uniformField } from '@fieldloom/core';
import { readFld, writeFld } from '@fieldloom/fld-io';
import { thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { host, join, open, pack } from './files.js';

/** The header's keys, the bytes after it, and the warnings. */
function write(field, options = {}) {
  const codes = [];
  const file = Buffer.from(writeFld(field, { ...options, onWarning: ({ code }) => codes.push(code) }));
  const end = file.indexOf('\f\f');
  const lines = file.subarray(0, end).toString().split('\n');
  expect(lines[0]).toBe('# AVS field file');
  const keys = Object.fromEntries(lines.filter((line) => /^\w/.test(line)).map((line) => line.split('=')));
  return { keys, payload: file.subarray(end + 2), codes };
}

const onGrid = (grid, ...nodeArrays) => ({ grid, nodeArrays, cellArrays: [] });
const scalar = (name, values) => ({ name, components: 1, values });
const line = { kind: 'rectilinear', dims: [2], axes: [Float64Array.of(1, 3)] };

test.each([
  ['Int16', 'short', 'Int16'],
  ['Int8', 'short', 'Int16'],
  ['Uint16', 'integer', 'Int32'],
  ['Int32', 'integer', 'Int32'],
  ['Uint32', 'double', 'Float64'],
  ['Float32', 'float', 'Float32'],
  ['Float64', 'double', 'Float64'],
])('%s is written as %s, then the extents', (type, data, stored) => {
  const field = uniformField(globalThis[`${type}Array`].of(1, 2, 9), {
    dims: [3],
    origin: [4],
    spacing: [0.5],
    name: 'T',
    unit: 'K',
  });
  for (const [xdr, order] of [
    [false, host],
    [true, 'big'],
  ]) {
    expect(write(field, { xdr })).toEqual({
      keys: {
        ndim: '1',
        dim1: '3',
        nspace: '1',
        veclen: '1',
        data: xdr ? `xdr_${data}` : data,
        field: 'uniform',
        min_ext: '4',
        max_ext: '5',
        label: 'T',
        unit: 'K',
        min_val: '1',
        max_val: '9',
      },
      payload: join(pack(stored, [1, 2, 9], order), pack('Float32', [4, 5], order)),
      codes: [],
    });
  }
});

test('portable bytes have no binary extents, and widen where coordinates must follow', () => {
  const values = Uint8Array.of(1, 255);
  expect(write(uniformField(values, { dims: [2] }), { xdr: true })).toMatchObject({
    keys: { data: 'byte' },
    payload: join(values),
  });
  expect(write(onGrid(line, scalar('a', values)), { xdr: true })).toMatchObject({
    keys: { data: 'xdr_integer', field: 'rectilinear' },
    payload: join(pack('Int32', [1, 255], 'big'), pack('Float32', [1, 3], 'big')),
  });
});

test('vector components stand side by side, and irregular coordinates axis by axis', () => {
  const grid = { kind: 'structured', dims: [2], points: Float32Array.of(1, 2, 3, 4, 5, 6) };
  const wind = { name: 'wind', unit: 'm/s', components: 2, values: Float32Array.of(10, 11, 20, 21) };
  expect(write(onGrid(grid, wind, scalar('id', Uint8Array.of(7, 8))))).toMatchObject({
    keys: { nspace: '3', veclen: '3', field: 'irregular', label: 'wind_x wind_y id', unit: 'm/s m/s ""' },
    payload: pack('Float32', [10, 11, 7, 20, 21, 8, 1, 4, 2, 5, 3, 6]),
  });
});

test('a transform is applied', () => {
  const transform = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 5, 0, 0, 0, 1];
  expect(open(writeFld({ ...onGrid(line), transform })).points).toEqual([0, 1, 5, 0, 3, 5]);
});

test('lost cells, cell arrays and digits get warnings', () => {
  const points = Float64Array.of(1e9, 0, 0, 1e9 + 1, 0, 0);
  const grid = {
    kind: 'unstructured',
    points,
    cellSets: [{ type: 'line', connectivity: Uint32Array.of(0, 1) }],
  };
  expect(write({ ...onGrid(grid), cellArrays: [scalar('c', Int32Array.of(1))] }).codes).toEqual([
    'lossy',
    'lossy',
    'lossy',
  ]);
});

test('a name cannot break the header', () => {
  const names = ['a\ndim1=9\f\f', 'b # "c"', 'd[0]', 'e[m]'];
  const field = onGrid(line, ...names.map((name) => scalar(name, Uint8Array.of(1, 2))));
  expect(open(writeFld(field))).toMatchObject({
    names: ['a dim1=9  ', "b # 'c'", 'd[0]', 'e[m]'],
    codes: [],
  });
});

test('fields that do not hold together, or pass the limit, are refused', () => {
  expect(thrown(() => writeFld(onGrid(line, scalar('a', Uint8Array.of(1))))).code).toBe('bad-input');
  const field = onGrid(line, scalar('a', Int8Array.of(1, 2)));
  expect(thrown(() => writeFld(field, { limits: { maxBytes: 3 } })).code).toBe('limit-exceeded');
});

test('any values and bounds come back exactly, with no guess', () => {
  const arrays = fc.oneof(
    ...[fc.uint8Array, fc.int16Array, fc.int32Array, fc.float32Array, fc.float64Array].map((make) =>
      make({ minLength: 2 }),
    ),
  );
  fc.assert(
    fc.property(arrays, fc.boolean(), fc.integer(), (values, xdr, start) => {
      const field = uniformField(values, { dims: [values.length], origin: [start / 8], spacing: [0.125] });
      const { data, warnings } = readFld(writeFld(field, { xdr }));
      expect([data.nodeArrays, bounds(data), warnings]).toEqual([field.nodeArrays, bounds(field), []]);
    }),
    { numRuns: 500 },
  );
});
