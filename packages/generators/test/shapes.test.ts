import { pulse, sinc, sinusoid, window } from '@fieldloom/generators';
import { maxDifference, thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';

const half = Math.SQRT1_2;

test.each([
  [sinusoid, { rate: 8, frequency: 1, amplitude: 2 }, [2, 2 * half, 0, -2 * half, -2]],
  [sinusoid, { rate: 4, frequency: 1, phase: Math.PI / 2, delay: 2 }, [0, 0, 0, -1, 0, 1]],
  [sinusoid, { rate: 99, frequency: Math.PI / 3, sampling: 'radians' }, [1, 0.5, -0.5, -1]],
  [sinc, { rate: 4, frequency: 1, amplitude: 3 }, [0, 6 / Math.PI, 3, 6 / Math.PI]],
  [sinc, { rate: 4, frequency: 1, align: 'left', delay: 1 }, [0, 1, 2 / Math.PI, 0, -2 / (3 * Math.PI)]],
  [sinc, { frequency: 0 }, [1]],
  [
    pulse,
    { min: 1, max: 5, period: 8, rise: 2, width: 1, fall: 4, delay: 1 },
    [0, 1, 3, 5, 5, 4, 3, 2, 1, 1, 3],
  ],
  [pulse, { period: 3, rise: 2, width: 13 }, [0, 0.5, 1, 0, 0.5]],
  [pulse, { rate: 2, period: 2 }, [1, 1, 0, 0, 1]],
  [window, { window: 'hamming' }, [0.08, 1, 0.08]],
  [window, { periodic: true }, [0, 0.5, 1, 0.5]],
])('%o with %j', (generator, options, expected) => {
  expect(maxDifference(generator({ ...options, points: expected.length }), expected)).toBeLessThan(1e-14);
});

test('a complex sinusoid turns; the other shapes have no imaginary part', () => {
  expect(
    maxDifference(sinusoid({ frequency: 0.25, points: 4, complex: true }).im, [0, 1, 0, -1]),
  ).toBeLessThan(1e-15);
  for (const generator of [sinc, pulse, window]) {
    expect(generator({ points: 3, complex: true })).toEqual({
      re: generator({ points: 3 }),
      im: new Float64Array(3),
    });
  }
});

test('steps at times that binary fractions miss stay on their samples', () => {
  const values = pulse({ rate: 10, period: 0.3, width: 0.1, points: 30_000 });
  expect(values.findIndex((value, i) => value !== +(i % 3 === 0))).toBe(-1);
});

test('a long sinusoid keeps its phase', () => {
  expect(sinusoid({ rate: 100, frequency: 25, points: 1_000_002 }).at(-1)).toBeCloseTo(0, 15);
});

test('aliasing is warned of, and impossible options are refused', () => {
  const warnings = [];
  sinusoid({ frequency: 5, onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining('over half the rate')]);
  for (const action of [
    () => sinusoid({ rate: 0 }),
    () => pulse({ period: 0 }),
    () => sinc({ delay: -1 }),
    () => sinc({ align: 'right' }),
  ]) {
    expect(thrown(action).code).toBe('bad-option');
  }
});
