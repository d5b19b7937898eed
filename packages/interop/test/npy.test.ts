import { join } from 'node:path';
import { isImage, uniformField } from '@fieldloom/core';
import { checkField, checkImage } from '@fieldloom/core/internal';
import { isNpy, readNpy, writeNpy } from '@fieldloom/interop/npy';
import { hasPython, maxDifference, runPython, scratchFolder } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  casesIn,
  expectCutsNamed,
  expectRefusal,
  expectSafeUnderMutation,
  fixture,
  image,
  latin1,
  load,
  saved,
  textOf,
  throughTextMode,
  withWarnings,
} from './helpers.js';

const fixtures = casesIn(fixture('npy'));
const volume = load(fixture('npy/f4-little-2x3x4-C-v1.npy'));

function byHand(descr, shape, values = new Uint8Array()) {
  const header = `{'descr': ${descr}, 'fortran_order': False, 'shape': ${shape}, }`.padEnd(117);
  return latin1(`\x93NUMPY\x01\x00\x76\x00${header}\n${textOf(values.buffer)}`);
}

function expectAsNumPy({ name, bytes, expected: { dtype, shape, values } }) {
  const { data } = readNpy(bytes);
  const sizes = shape.toReversed();
  const complex = dtype[1] === 'c';
  expect(isImage(data), name).toBe(
    shape.length < 3 || (shape.length === 3 && (complex || values.length === 0)),
  );
  if (isImage(data)) {
    checkImage(data);
    expect([data.width, data.height, data.bands], name).toEqual([...sizes, 1, 1, 1].slice(0, 3));
  } else expect(data.grid.dims, name).toEqual(sizes.slice(-3));
  expect(maxDifference(data.data ?? data.nodeArrays[0].values, values), name).toBe(0);
}

describe('reading', () => {
  test.each(fixtures)('$name', expectAsNumPy);

  test.each([
    ['|b1', Uint8Array.of(0, 7), 'bit', [0, 1]],
    ['|i1', Int8Array.of(-128, 127), 'int16', [-128, 127]],
    ['<u2', Uint16Array.of(0, 65535), 'int32', [0, 65535]],
    ['<u4', Uint32Array.of(0, 2 ** 31 - 1), 'int32', [0, 2 ** 31 - 1]],
    ['<u4', Uint32Array.of(0, 2 ** 31), 'float64', [0, 2 ** 31]],
    ['<i8', BigInt64Array.of(-(2n ** 53n), 1n), 'float64', [-(2 ** 53), 1]],
    ['<f2', Uint16Array.of(0x0001, 0xfc00), 'float32', [2 ** -24, -Infinity]],
  ])('%s widens without loss', (dtype, values, type, expected) => {
    const { data } = readNpy(byHand(`'${dtype}'`, '(2L,)', values));
    expect([data.type, [...data.data]]).toEqual([type, expected]);
  });

  test('readAs decides what the axes mean', () => {
    expect(readNpy(volume, { readAs: 'bands' }).data).toMatchObject({ width: 4, height: 3, bands: 2 });
    const vectors = readNpy(volume, { readAs: 'components' }).data;
    expect([vectors.grid.dims, vectors.nodeArrays[0].components]).toEqual([[3, 2], 4]);
    expect(
      readNpy(byHand("'|u1'", '(1, 2)', new Uint8Array(2)), { readAs: 'volume' }).data.grid.dims,
    ).toEqual([2, 1]);
    expectRefusal(() => readNpy(volume, { readAs: 'rows' }), 'bad-option', /readAs/);
    expectRefusal(() => readNpy(byHand("'|u1'", '(1, 1, 1, 1)'), { readAs: 'bands' }), 'bad-input', /4 axes/);
    expectRefusal(() => readNpy(byHand("'|u1'", '(0, 1)'), { readAs: 'volume' }), 'bad-input', /empty/);
  });

  test('aligned values are a view, and others a copy', () => {
    const { values } = readNpy(volume).data.nodeArrays[0];
    expect(values.buffer).toBe(volume.buffer);
    expect(readNpy(Uint8Array.of(0, ...volume).subarray(1)).data.nodeArrays[0].values).toEqual(values);
  });

  test.each([
    [byHand("[('x', '<f4')]", '(0,)'), 'unsupported', /structured/],
    [byHand("'|O'", '(0,)'), 'unsupported', /Python objects/],
    [byHand("'<U3'", '(0,)'), 'unsupported', /strings/],
    [byHand("'<M8[s]'", '(0,)'), 'unsupported', /datetime64/],
    [byHand("'<f16'", '(0,)'), 'unsupported', /long doubles/],
    [byHand("'<i8'", '(1,)', BigInt64Array.of(2n ** 53n + 1n)), 'unsupported', /exactly/],
    [byHand("'|u1'", '(1, 1, 1, 1, 1)'), 'unsupported', /5 axes/],
    [byHand("'|u1'", '(-1,)'), 'bad-file', /shape/],
    [byHand("'<f8'", '(100000, 100000)'), 'limit-exceeded', /2 GiB/],
    [latin1('PK\x03\x04rest'), 'unsupported', /\.npz/],
    [throughTextMode(volume), 'damaged', /text-mode/],
  ])('refusal %#', (bytes, code, pattern) => expectRefusal(() => readNpy(bytes), code, pattern));

  test('limits, signature and leftovers', () => {
    expectRefusal(() => readNpy(volume, { limits: { maxBytes: 95 } }), 'limit-exceeded', /96 bytes/);
    expect([isNpy(volume), isNpy(volume.subarray(1))]).toEqual([true, false]);
    expect(readNpy(Uint8Array.of(...volume, ...volume)).warnings[0].message).toMatch(/several arrays/);
    expect(readNpy(Uint8Array.of(...volume, 1, 2)).warnings[0].message).toMatch(/2 bytes/);
  });

  test('a file cut anywhere is named as cut', () => expectCutsNamed(volume, readNpy));

  test('changed files give sound data or a FieldloomError', () => {
    expectSafeUnderMutation(
      fixtures.map(({ bytes }) => bytes),
      (bytes) => {
        const { data } = readNpy(bytes);
        (isImage(data) ? checkImage : checkField)(data);
      },
    );
  });
});

const cloud = {
  grid: { kind: 'unstructured', points: new Float32Array(6), cellSets: [] },
  nodeArrays: [
    { name: 'a', components: 1, values: Uint8Array.of(200, 201) },
    { name: 'b', components: 2, values: Int8Array.of(-1, -2, -3, -4) },
  ],
  cellArrays: [],
};

describe('writing', () => {
  test("the bytes are NumPy's", () => expect(writeNpy(readNpy(volume).data)).toEqual(volume));

  test('what is lost is named', () => {
    const map = { scheme: 'shared', type: 'uint8', entries: 1, columns: 1, data: Uint8Array.of(9) };
    expect(withWarnings(writeNpy, readNpy(volume).data).said).toBe('');
    expect(withWarnings(writeNpy, cloud).said).toMatch(/row for each node/);
    expect(withWarnings(writeNpy, uniformField([1], { dims: [1], origin: [4] })).said).toMatch(/coordinates/);
    expect(withWarnings(writeNpy, image('uint8', Uint8Array.of(0), 1, 1, { map })).said).toMatch(/map/);
    expectRefusal(() => writeNpy({ ...cloud, nodeArrays: [] }), 'bad-input', /no array/);
    expectRefusal(() => writeNpy(cloud, { limits: { maxBytes: 4 } }), 'limit-exceeded', /side by side/);
  });

  test('any image comes back', () => {
    const size = fc.integer({ min: 1, max: 4 });
    const values = fc.float64Array({ minLength: 128, maxLength: 128 });
    fc.assert(
      fc.property(size, size, size, fc.boolean(), values, (width, height, bands, complex, all) => {
        const data = all.slice(0, width * height * bands * (complex ? 2 : 1));
        const original = image(complex ? 'complex128' : 'float64', data, width, bands);
        expect(readNpy(writeNpy(original), { readAs: 'bands' }).data).toEqual(original);
      }),
    );
  });
});

describe.skipIf(!hasPython('numpy'))('against NumPy', () => {
  test('every type, shape, order and version that it writes', () => {
    const folder = scratchFolder(onTestFinished);
    expect(runPython(fixture('npy_peer.py'), 'write', folder, 'all')).toHaveLength(448);
    casesIn(folder).forEach(expectAsNumPy);
    const halves = new Float32Array(load(join(folder, 'halves.float32')).buffer);
    expect(maxDifference(readNpy(load(join(folder, 'halves.npy'))).data.data, halves)).toBe(0);
  });

  test('it reads what we write', () => {
    const six = [1, 2, 3, 4, 5, 6];
    const onCells = { ...uniformField(new Uint8Array(12), { dims: [4, 3] }), nodeArrays: [] };
    const cases = [
      [image('bit', Uint8Array.of(1, 0), 2), '|b1', [1, 2], [1, 0]],
      [image('int16', Int16Array.from(six), 1, 3), '<i2', [3, 2, 1], six],
      [image('complex64', Float32Array.from(six), 3), '<c8', [1, 3], six],
      [{ width: 0, height: 2, bands: 1, type: 'float64', data: new Float64Array() }, '<f8', [2, 0], []],
      [uniformField(Uint32Array.from(six), { dims: [1, 3, 1], components: 2 }), '<u4', [1, 3, 1, 2], six],
      [uniformField(Int8Array.from(six), { dims: [6] }), '|i1', [6], six],
      [
        { ...onCells, cellArrays: [{ name: 'c', components: 1, values: Uint8Array.from(six) }] },
        '|u1',
        [2, 3],
        six,
      ],
      [cloud, '<i2', [2, 3], [200, -1, -2, 201, -3, -4]],
    ];
    const paths = saved(cases.map(([data]) => ['npy', writeNpy(data)]));
    expect(runPython(fixture('npy_peer.py'), 'read', ...paths)).toEqual(
      cases.map(([, dtype, shape, values]) => ({ dtype, shape, values })),
    );
  });
});
