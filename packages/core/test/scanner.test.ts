import { decodeText, parseNumber, TextScanner, toTextBytes } from '@fieldloom/core/internal';
import { thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const scan = (text) => new TextScanner(Buffer.from(text));

function numbersOf(text) {
  const values = new Float64Array(16);
  return [...values.subarray(0, scan(text).readNumbers(values))];
}

describe('numbers round as Number() does', () => {
  const check = (texts) =>
    fc.assert(
      fc.property(texts, (text) => Object.is(scan(text).readNumber(), Number(text))),
      { numRuns: 20000 },
    );
  const digits = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(...'01234567890099'), minLength, maxLength, size: 'max' });
  const exponents = fc.oneof(fc.integer({ min: -30, max: 30 }), fc.integer({ min: -350, max: 320 }));

  test('any digits and exponent', () => {
    check(
      fc
        .tuple(fc.constantFrom('', '-', '+'), digits(1, 18), digits(0, 20), exponents)
        .map(([sign, whole, part, exponent]) => `${sign}${whole}.${part}e${exponent}`),
    );
  });

  test('doubles as programs print them', () => {
    check(
      fc
        .tuple(fc.double({ noNaN: true }), fc.integer({ min: 1, max: 30 }))
        .map(([value, count]) => value.toPrecision(count)),
    );
  });

  test('at and beside the midpoints between doubles', () => {
    const midpoints = fc.tuple(
      fc.bigInt(2n ** 52n, 2n ** 53n - 1n),
      fc.integer({ min: -60, max: 60 }),
      fc.integer({ min: 17, max: 32 }),
      fc.bigInt(-1n, 1n),
    );
    check(
      midpoints.map(([significand, power, kept, nudge]) => {
        const exact = String(
          (2n * significand + 1n) * (power < 0 ? 5n ** BigInt(-power) : 2n ** BigInt(power)),
        );
        return `${BigInt(exact.slice(0, kept)) + nudge}e${Math.min(power, 0) + Math.max(exact.length - kept, 0)}`;
      }),
    );
  });

  test.each([
    '-0',
    '0e999',
    '5e-324',
    '2.4703282292062327e-324',
    '2.2250738585072011e-308',
    '1.7976931348623158e308',
    '1.8e308',
    '9007199254740993',
    '1e23',
    '.5',
    '5.',
    `0.${'0'.repeat(100000)}1e100001`,
  ])('hard case %#', (text) => {
    expect(scan(text).readNumber()).toBe(Number(text));
  });
});

describe('spellings', () => {
  test.each([
    ['1.5D+02', 150],
    ['1.5d-1', 0.15],
    ['1.5Q0', 1.5],
    ['0.25-105', 0.25e-105],
    ['0.25+105', 0.25e105],
    ['NaN', NaN],
    ['-nan(ind)', NaN],
    ['1.#QNAN0', NaN],
    ['-1.#IND00', NaN],
    ['-1.#INF00e+000', -Infinity],
    ['+Infinity', Infinity],
  ])('%s', (text, value) => {
    expect([scan(text).readNumber(), parseNumber(text)]).toEqual([value, value]);
  });

  test.each(['-', '.', 'e5', '1e', '1e+', '1.2.3', '0x10', '12abc', '1-2', '2024-001', '1_000', '*****'])(
    '%s is no number',
    (text) => {
      expect(parseNumber(text)).toBeUndefined();
      expect(thrown(() => numbersOf(`1\r\n2\r${text} 3`))).toMatchObject({
        code: 'bad-file',
        place: { line: 3 },
      });
    },
  );

  test('Fortran columns with no blank before a minus sign', () => {
    expect(numbersOf('1.5E+00-2.5E+00-.5-12.25')).toEqual([1.5, -2.5, -0.5, -12.25]);
  });
});

test('columns are picked whatever the line ends, and words between them are passed over', () => {
  const columns = [new Float64Array(3), new Float64Array(3)];
  expect(scan('a 1.0-2.0 3\nb,4\n5\t6 c 7').readColumns(columns, [1, 3], 4)).toBe(2);
  expect(columns.map((column) => [...column.subarray(0, 2)])).toEqual([
    [1, 4],
    [3, 6],
  ]);
});

test('lines end in LF, CR LF, CR or CR CR LF', () => {
  const scanner = scan('a\nb\r\nc\rd\r\r\n\r\re');
  expect(Array.from({ length: 8 }, () => scanner.readLine())).toEqual([
    'a',
    'b',
    'c',
    'd',
    '',
    '',
    'e',
    undefined,
  ]);
});

test('words, and the end of the text', () => {
  const scanner = scan(' tet,7\x1a');
  expect([scanner.readWord(), scanner.readNumber(), scanner.readWord()]).toEqual(['tet', 7, undefined]);
  expect(thrown(() => scanner.readNumber()).code).toBe('truncated');
});

test('text in every encoding', () => {
  const text = '# 5 µm';
  const wide = (start) => Buffer.from(start + text, 'utf16le');
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text, 'latin1'),
    wide(''),
    wide('\ufeff'),
    wide('').swap16(),
    wide('\ufeff').swap16(),
  ])
    expect(decodeText(toTextBytes(bytes))).toBe(text);
});
