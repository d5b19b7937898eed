import { readCsv, writeCsv } from '@fieldloom/interop/csv';
import { hasPython, runPython, seededRandom } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectRefusal, fixture, image, saved, textOf, withWarnings } from './helpers.js';

const table = (columns, values, rest = {}) => ({
  rows: values.length / columns / (rest.complex ? 2 : 1),
  columns,
  values: Float64Array.from(values),
  ...rest,
});
const written = (data, options) => textOf(writeCsv(data, options));

it('writes one band as it lies, and several as a row for each pixel', () => {
  expect(written(image('float32', Float32Array.of(0.1, NaN, 1e-45, 16777216), 2))).toBe(
    '0.1,\n1e-45,16777216\n',
  );
  expect(written(image('uint8', Uint8Array.of(1, 2, 3, 4), 1, 2))).toBe(
    'x,y,band_0,band_1\n0,0,1,3\n0,1,2,4\n',
  );
  expect(written(table(2, [1, 2]), { delimiter: 'tab' })).toBe('1\t2\n');
  expect(written(table(1, [1, NaN, 2]))).toBe('1\nNaN\n2\n');
});

it('writes a field as coordinates and arrays', () => {
  const { bytes, said } = withWarnings(writeCsv, {
    grid: { kind: 'uniform', dims: [2], origin: [5], spacing: [0.5] },
    nodeArrays: [{ name: '=v', unit: 'm', components: 2, values: Int16Array.of(1, 2, 3, 4) }],
    cellArrays: [{ name: 'c', components: 1, values: Uint8Array.of(1) }],
  });
  expect(textOf(bytes)).toBe(`x,"'=v_0 [m]","'=v_1 [m]"\n5,1,2\n5.5,3,4\n`);
  expect(said).toMatch(/cell arrays are left out/);
});

it('refuses a table whose parts disagree, and text past the limit', () => {
  expectRefusal(() => writeCsv({ ...table(2, [1, 2]), rows: 2 }), 'bad-input', /4 values, but has 2/);
  expectRefusal(() => writeCsv(table(2, [1, 2], { names: ['a'] })), 'bad-input', /1 name/);
  expectRefusal(() => writeCsv(table(2, [1, 2]), { limits: { maxBytes: 3 } }), 'limit-exceeded', /text/);
});

it.skipIf(!hasPython('numpy'))('writes what NumPy and the csv module read', () => {
  const random = seededRandom(1);
  const singles = Float32Array.from({ length: 3000 }, () => (random() - 0.5) * 10 ** (random() * 40 - 25));
  const real = table(2, [Math.PI, -0, 5e-324, -Infinity]);
  const waves = table(2, [1, -2, NaN, 1e-7, 0, Infinity, 1e21, -0], { complex: true });
  const labelled = table(3, [1, NaN, 2], { names: ['a,"b"\nc', '@x', 'é'] });
  const files = [real, waves, labelled, image('float32', singles, 1)].map((data) => ['csv', writeCsv(data)]);
  const seen = runPython(fixture('csv_peer.py'), 'read', ...saved(files));
  expect(seen[0].values.map(Number)).toEqual([...real.values]);
  expect(seen[1].values.map(Number)).toEqual([...waves.values]);
  expect(seen[2].cells).toEqual([
    ['a,"b"\nc', "'@x", 'é'],
    ['1', '', '2'],
  ]);
  expect(Float32Array.from(seen[3].values, Number)).toEqual(singles);
  const digits = (text) => Number(text).toExponential().length;
  expect(seen[3].values.map(digits)).toEqual(seen[3].shortest.map(digits));
});

it('reads back whatever it writes', () => {
  const value = fc.oneof(fc.double(), fc.nat(1200), fc.constantFrom(NaN, NaN, 0, -0, 1, 1.234, 5e-7));
  const name = fc.oneof(
    fc.string(),
    fc.string({ unit: fc.constantFrom(...'1a ,;\t\n"\'=#é-'), maxLength: 4 }),
  );
  const tables = fc
    .tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4 }), fc.boolean(), fc.boolean())
    .chain(([columns, rows, complex, named]) => {
      const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
      return fc
        .tuple(exactly(value, rows * columns * (complex ? 2 : 1)), exactly(name, columns))
        .map(([values, names]) =>
          table(columns, values, { ...(complex && { complex }), ...(named && { names }) }),
        );
    });
  fc.assert(
    fc.property(tables, fc.constantFrom('comma', 'tab'), (data, delimiter) => {
      const bytes = writeCsv(data, { delimiter });
      expect(readCsv(bytes).data, textOf(bytes)).toEqual(data);
    }),
    { numRuns: 1500 },
  );
});
