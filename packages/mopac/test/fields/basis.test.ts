import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inverseRootOverlap } from '../../src/basis/coefficients.js';
import { overlapMatrix } from '../../src/basis/overlap.js';
import { orbitalAt } from '../../src/index.js';
import { BOHR } from '../../src/wavefunction.js';
import { fixture, load } from './reference.js';

const lowerTriangle = ({ rows, re }: { rows: number; re: Float64Array }) =>
  re.filter((_, at) => at % rows <= at / rows);

const hydrogens = (a: number, b: number, bohrs: number) => ({
  ...load('formyl'),
  atomicNumbers: Uint8Array.of(1, 1),
  basisSizes: Uint8Array.of(1, 1),
  exponents: Float64Array.of(a, 0, 0, b, 0, 0),
  positions: Float64Array.of(0, 0, 0, 0, 0, -bohrs * BOHR),
});

test.each(['titanium', 'formyl'])("the overlap of %s is MOPAC's", (name) => {
  const expected = fixture(`${name}.txt`).toString().trim().split(/\s+/).map(Number);
  expect(maxDifference(lowerTriangle(overlapMatrix(load(name))), expected)).toBeLessThan(2e-6);
});

test('without d shells, S^(-1/2) is the stored one', () => {
  const text = fixture('formyl.mgf').toString().split('INVERSE_MATRIX')[1].split('Keywords')[0];
  const stored = [...text.matchAll(/-?\d\.\d+D.\d\d/g)].map(([word]) => Number(word.replace('D', 'e')));
  expect(maxDifference(lowerTriangle(inverseRootOverlap(load('formyl'))), stored)).toBeLessThan(1e-6);
});

test('two 1s functions overlap as in the closed forms, near and far', () => {
  const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  const property = fc.property(between(0.5, 3), between(0.3, 4), between(0.1, 80), (a, gap, r) => {
    const equal = Math.exp(-a * r) * (1 + a * r + (a * r) ** 2 / 3);
    expect(overlapMatrix(hydrogens(a, a, r)).re[1]).toBeCloseTo(equal, 12);
    const b = a + gap;
    const d = b * b - a * a;
    const terms = b * (r * d - 4 * a) * Math.exp(-a * r) + a * (r * d + 4 * b) * Math.exp(-b * r);
    expect(overlapMatrix(hydrogens(a, b, r)).re[1]).toBeCloseTo(
      (8 * (a * b) ** 1.5 * terms) / (r * d ** 3),
      10,
    );
  });
  fc.assert(property, { seed: 7 });
});

test('S^(-1/2) of two functions is the closed form, even where they are nearly the same', () => {
  for (const bohrs of [20, 1.4, 0.1, 0.001]) {
    const pair = hydrogens(1, 1, bohrs);
    const overlap = overlapMatrix(pair).re[1];
    const [even, odd] = [1 + overlap, 1 - overlap].map((value) => value ** -0.5 / 2);
    const expected = [even + odd, even - odd, even - odd, even + odd];
    expect(maxDifference(inverseRootOverlap(pair).re, expected)).toBeLessThan(1e-8 * odd);
  }
});

test('atoms in one place are refused', () => {
  expect(thrown(() => overlapMatrix(hydrogens(1, 1, 0))).message).toMatch(
    'atoms 1 and 2 are in the same place',
  );
  expect(thrown(() => inverseRootOverlap(hydrogens(1, 1, 2e-6))).message).toMatch('not independent');
});

test('the matrix is within the limits, and is computed once', () => {
  const titanium = load('titanium');
  expect(thrown(() => orbitalAt(titanium, [0, 0, 0], { limits: { maxBytes: 999 } })).message).toMatch(
    'overlap',
  );
  expect(inverseRootOverlap(titanium)).toBe(inverseRootOverlap(titanium));
});
