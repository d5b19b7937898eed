import { fileURLToPath } from 'node:url';
import { labelTexts, uniformField } from '@fieldloom/core';
import { labelNodes } from '@fieldloom/geometry';
import { hasPython, runPython, seededRandom, thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';

function spell(values, options = {}) {
  const warnings = [];
  const field = uniformField(Float64Array.from(values), { dims: [values.length] });
  const onWarning = ({ message }) => warnings.push(message);
  return { texts: labelTexts(labelNodes(field, { count: values.length, onWarning, ...options })), warnings };
}

test.each([
  ['%.2f', [0.125, 0.375, 2.675, -0.001], ['0.12', '0.38', '2.67', '-0.00']],
  ['%.0f', [0.5, 1.5, 2.5, 1e22], ['0', '2', '2', '10000000000000000000000']],
  ['%g', [100000, 999999.5, 0.0001, 0.00001], ['100000', '1e+06', '0.0001', '1e-05']],
  ['%+08.1E', [12.5, -0.25], ['+1.2E+01', '-2.5E-01']],
  ['≈%-5d%% µm', [2.5, 3.5, -0.2], ['≈2    % µm', '≈4    % µm', '≈0    % µm']],
  ['%5.3li', [7], ['  007']],
])('%s', (labelFormat, values, expected) => {
  expect(spell(values, { labelFormat }).texts).toEqual(expected);
});

test.skipIf(!hasPython('json'))("formats agree with Python's % operator", () => {
  const random = seededRandom(6);
  const values = [0, -0, 5e-324, 2.2250738585072014e-308, Number.MAX_VALUE, 9.5, 99.95, 1e23, 0.00009999995];
  for (let i = 0; i < 150; i++) {
    values.push((random() - 0.5) * 10 ** Math.round(30 * random() - 15));
    values.push(Math.round(4000 * random()) / 2 ** (i % 9));
    values.push(Number(`1e${i - 75}`) * (1 + ((i % 3) - 1) * Number.EPSILON));
  }
  const formats = [...'feEgG'].flatMap((kind) =>
    ['', '.0', '.1', '.2', '#.0', '#.3', '+012.3', '- 14.4', '.17', '.30'].map(
      (middle) => `%${middle}${kind}`,
    ),
  );
  const script = fileURLToPath(new URL('printf.py', import.meta.url));
  const exact = values.map((value) => (Object.is(value, -0) ? '-0' : String(value)));
  const expected = runPython(script, JSON.stringify(formats), JSON.stringify(exact));
  expect(formats.map((labelFormat) => spell(values, { labelFormat }).texts)).toEqual(expected);
});

test.each([
  '',
  'm',
  '%s',
  '%n',
  '%x',
  '%f %f',
  '%*f',
  '%1$f',
  '%f%',
  '%%f',
  '%41f',
  '%.31f',
  '%f\n',
  `%f${'m'.repeat(99)}`,
])('the format %j is refused', (labelFormat) =>
  expect(thrown(() => spell([1], { labelFormat })).code).toBe('bad-option'),
);

test('two decimals are the default, and give way where they would say nothing', () => {
  expect(spell([1, 2.345])).toEqual({ texts: ['1.00', '2.35'], warnings: [] });
  expect(spell([1, 2.345], { decimals: 1 }).texts).toEqual(['1.0', '2.3']);
  expect(spell([1e-6, 2.5e-6])).toEqual({
    texts: ['1e-06', '2.5e-06'],
    warnings: [expect.stringMatching(/%g/)],
  });
  expect(spell([1.23456789e18, 3.3333333e18]).texts).toEqual(['1.23e+18', '3.33e+18']);
  expect(spell([1e-6, 2e-6], { decimals: 2 })).toEqual({
    texts: ['0.00', '0.00'],
    warnings: [expect.stringMatching(/read alike/)],
  });
});

test.each([
  [
    [0.25, 0.5, 400],
    ['0.25', '0.5', '400'],
  ],
  [
    [-1 / 3, -1e-17, 1 / 3],
    ['-0.333', '0.000', '0.333'],
  ],
  [
    [269.551, 331.575],
    ['270', '332'],
  ],
  [
    [1000.0011, 1000.0022],
    ['1000.0011', '1000.0022'],
  ],
])('auto spells %j with as few digits as serve', (values, texts) => {
  expect(spell(values, { labelFormat: 'auto' })).toEqual({ texts, warnings: [] });
});
