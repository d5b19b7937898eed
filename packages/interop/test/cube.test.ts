import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { uniformField } from '@fieldloom/core';
import { encodeText, toUnstructured } from '@fieldloom/core/internal';
import { hasPython, maxDifference, runPython, scratchFolder, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { isCube, readCube, writeCube } from '../src/cube/index.js';

const BOHR = 0.529177210903;
const values = Array.from({ length: 42 }, (_, i) => (i - 20) / 8);
const field = uniformField(values, {
  dims: [2, 3, 7],
  origin: [-1, 0, 2],
  spacing: [0.5, 0.25, 1],
  name: 'orbital',
});
const atoms = { atomicNumbers: Uint8Array.of(8, 1), positions: Float64Array.of(-1, 0, 2, -0.5, 0.5, 5) };
const textOf = (bytes) => new TextDecoder().decode(bytes);
const read = (text) => readCube(encodeText(text));

const gaussian = ` Title Card Required mo=all
 MO coefficients
   -1   -1.000000    0.000000    0.000000    1
    2    2.000000    0.000000    0.000000
    1    0.000000    1.000000    0.000000
    2    0.000000    0.000000    1.000000
    8    8.000000    0.000000    0.000000    1.000000
    2    5    6
  1.00000E+00 -1.00000E+00  2.00000E+00 -2.00000E+00
  3.00000E+00 -3.00000E+00  4.00000E+00 -4.00000-100
`;

test.skipIf(!hasPython('numpy', 'vtkmodules'))('VTK and NumPy find the values and the atoms', () => {
  const path = join(scratchFolder(onTestFinished), 'a.cube');
  writeFileSync(path, writeCube(field, { atoms }));
  const found = runPython(fileURLToPath(new URL('cube_peers.py', import.meta.url)), path);
  expect(found).toMatchObject({ values, vtkValues: values, vtkDims: [2, 3, 7] });
  const vectors = [-1, 0, 2, 0.5, 0, 0, 0, 0.25, 0, 0, 0, 1].map((length) => length / BOHR);
  expect(maxDifference(found.vectors, vectors)).toBeLessThan(1e-6);
  expect(maxDifference(found.atoms[1], [1, 1, -0.5 / BOHR, 0.5 / BOHR, 5 / BOHR])).toBeLessThan(1e-6);
  expect(maxDifference(found.vtkAtomIndices, [0, 0, 0, 1, 2, 3])).toBeLessThan(1e-4);
});

test("several orbitals in Gaussian's layout", () => {
  expect(isCube(encodeText(gaussian))).toBe(true);
  const { data, atoms, warnings } = read(gaussian);
  expect(data.grid).toEqual({
    kind: 'uniform',
    dims: [2, 1, 2],
    origin: [-BOHR, 0, 0],
    spacing: [2 * BOHR, BOHR, BOHR],
  });
  expect(data.nodeArrays.map(({ name, values }) => [name, ...values])).toEqual([
    ['orbital_5', 1, 3, 2, 4],
    ['orbital_6', -1, -3, -2, -4e-100],
  ]);
  expect([...atoms.atomicNumbers, ...atoms.positions]).toEqual([8, 0, 0, BOHR]);
  expect(warnings).toEqual([]);
});

test('a negative count means Å, and skewed axes become a transform that is written back', () => {
  const { data, warnings } = read(
    gaussian.replace('    2    2.000000    0.000000', '   -2    2.000000    0.500000'),
  );
  expect(data.transform).toEqual([2, 0, 0, -1, 0.5, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]);
  expect(warnings[0].message).toMatch(/in Å/);
  expect(textOf(writeCube(data)).split('\n')[3]).toBe('    2    3.779452    0.944863    0.000000');
});

test('a table is not taken for a cube', () => {
  expect(isCube(encodeText('n x y z\n' + '1 0.5 0.5 0.5\n'.repeat(8)))).toBe(false);
});

test('a file cut anywhere is refused, and a huge grid allocates nothing', () => {
  const bytes = writeCube(field, { atoms });
  for (let length = 0; length < bytes.length - 1; length++)
    expect(thrown(() => readCube(bytes.subarray(0, length))).code, `at ${length}`).toBe('truncated');
  expect(thrown(() => read(gaussian.replace('    1    0.0', '999999999 0.0'))).code).toBe('truncated');
  expect(thrown(() => readCube(bytes, { limits: { maxBytes: 99 } })).code).toBe('limit-exceeded');
});

test('every value is written to six digits', () => {
  const size = fc.oneof(
    fc.double({ min: 1e-98, max: 1e99, noNaN: true }),
    fc.constantFrom(9.999996, 1e-5, 1000),
  );
  const property = fc.property(size, fc.constantFrom(1, -1), (size, sign) => {
    const text = textOf(writeCube(uniformField([sign * size], { dims: [1] }))).slice(-14);
    expect(text).toMatch(/^ [ -][1-9]\.\d{5}E[+-]\d\d\n$/);
    expect(Math.abs(Number(text) / (sign * size) - 1)).toBeLessThan(5.001e-6);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});

test('array chooses, and what is lost is named', () => {
  const extra = {
    name: 'density',
    unit: 'e/bohr^3',
    components: 1,
    values: new Float32Array(42).fill(NaN, 40),
  };
  const both = { ...field, nodeArrays: [...field.nodeArrays, extra] };
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  writeCube(both, { onWarning });
  const [back] = readCube(writeCube(both, { array: 'density', onWarning })).data.nodeArrays;
  expect(back).toEqual({ ...extra, values: new Float64Array(42) });
  expect(warnings).toEqual([
    expect.stringMatching(/only "orbital"/),
    expect.stringMatching(/0 stands for 2 values/),
  ]);
});

test('grids and arrays that a cube cannot hold are refused', () => {
  const message = (changes) => thrown(() => writeCube({ ...field, ...changes })).message;
  const axes = [Float64Array.of(0, 1), Float64Array.of(0, 1, 3), Float64Array.of(0, 1, 2, 3, 4, 5, 6)];
  expect(message({ grid: { kind: 'rectilinear', dims: [2, 3, 7], axes } })).toMatch(/along y are uneven/);
  expect(message({ grid: toUnstructured(field.grid) })).toMatch(/this is an unstructured grid/);
  expect(message({ nodeArrays: [{ name: 'v', components: 2, values: new Float32Array(84) }] })).toMatch(
    /has 2/,
  );
});
