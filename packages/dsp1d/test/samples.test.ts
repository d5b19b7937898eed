import {
  applyWindow,
  extractSignal,
  insertSignal,
  mirror,
  normalize,
  padSignal,
  scale,
  shift,
  subsample,
} from '@fieldloom/dsp1d';
import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import windows from './fixtures/windows.json';

const plain = (result) => (result.re ? { re: [...result.re], im: [...result.im] } : [...result]);
const ones = (length) => new Float32Array(length).fill(1);
const complex = { re: [1, 2], im: [3, 4] };

test.each([
  [padSignal, [1, 2], { length: 5, offset: 1, real: 9 }, [9, 1, 2, 9, 9]],
  [padSignal, [1], { offset: 2 }, [0, 0, 1]],
  [padSignal, complex, { length: 3, real: 7, imaginary: 8 }, { re: [1, 2, 7], im: [3, 4, 8] }],
  [extractSignal, [1, 2, 3, 4], { start: 1 }, [2, 3, 4]],
  [extractSignal, [1, 2, 3, 4], { start: 1, length: 2 }, [2, 3]],
  [mirror, [1, 2, 3], {}, [3, 2, 1, 2, 3]],
  [mirror, [5], {}, [5]],
  [mirror, complex, {}, { re: [2, 1, 2], im: [-4, 3, 4] }],
  [shift, [1, 2, 3], { by: 1, real: 9 }, [9, 1, 2]],
  [shift, [1, 2, 3], { by: -2 }, [3, 0, 0]],
  [shift, [1, 2, 3], { by: 7 }, [0, 0, 0]],
  [shift, [1, 2, 3], { by: -4, wrap: true }, [2, 3, 1]],
  [shift, complex, { by: 1, imaginary: 5 }, { re: [0, 1], im: [5, 3] }],
  [subsample, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9], { skip: 2 }, [0, 3, 6, 9]],
  [subsample, [0, 1, 2, 3, 4], { start: 1 }, [1, 3]],
  [subsample, [0, 1], { skip: 0 }, [0, 1]],
  [scale, Int16Array.of(1, -2), { factor: 1.5 }, [1.5, -3]],
  [normalize, [1, -4, NaN, Infinity], {}, [0.25, -1, NaN, Infinity]],
  [normalize, [0, 0], {}, [0, 0]],
  [normalize, [2, 4, NaN, 10], { mode: 'range', min: -1, max: 3 }, [-1, 0, NaN, 3]],
  [normalize, [-1.5e308, 1.5e308], { mode: 'range' }, [0, 1]],
  [normalize, [7, 7], { mode: 'range', min: 2, max: 3 }, [2, 2]],
  [normalize, { re: [3, 0], im: [4, -2.5] }, {}, { re: [0.6, 0], im: [0.8, -0.5] }],
  [normalize, { re: [3, 1], im: [4, 0] }, { mode: 'range', min: -1, max: -10 }, { re: [6, 0], im: [8, 0] }],
  [applyWindow, ones(6), { window: 'bartlett', width: 3 }, [0, 0, 1, 0, 0, 0]],
  [applyWindow, ones(3), { window: 'decay', damp: Math.LN2 }, [1, 0.5, expect.closeTo(0.25, 15)]],
  [applyWindow, { re: [2, 2, 2], im: [3, 3, 3] }, {}, { re: [0, 2, 0], im: [0, 3, 0] }],
])('%o of %j with %j', (operation, signal, options, expected) => {
  expect(plain(operation(signal, options))).toEqual(expected);
});

test('insertSignal opens the signal, and is complex if either input is', () => {
  expect(plain(insertSignal([1, 2], [9], { start: 1 }))).toEqual([1, 9, 2]);
  expect(plain(insertSignal([1, 2], [9], { start: 1, append: true }))).toEqual([1, 2, 9]);
  expect(plain(insertSignal([9], complex))).toEqual({ re: [1, 2, 9], im: [3, 4, 0] });
  expect(plain(insertSignal(complex, [9]))).toEqual({ re: [9, 1, 2], im: [0, 3, 4] });
});

test("windows are SciPy's", () => {
  for (const { window, periodic, values } of windows) {
    const ours = applyWindow(ones(values.length), { window, periodic, theta: 5, damp: 0.25 });
    expect(maxDifference(ours, values), `${window} ${periodic} ${values.length}`).toBeLessThan(1e-13);
  }
});

test('inverse pairs invert, and leave their input as it was', () => {
  fc.assert(
    fc.property(
      fc.float64Array({ minLength: 1, maxLength: 600, size: 'max' }),
      fc.nat(700),
      (signal, amount) => {
        const before = signal.slice();
        const { length } = signal;
        expect(extractSignal(padSignal(signal, { offset: amount }), { start: amount })).toEqual(before);
        expect(shift(shift(signal, { by: amount, wrap: true }), { by: -amount, wrap: true })).toEqual(before);
        expect(
          extractSignal(insertSignal(signal, signal, { start: amount % length }), {
            start: amount % length,
            length,
          }),
        ).toEqual(before);
        expect(extractSignal(mirror(signal), { length }).reverse()).toEqual(before);
        expect(signal).toEqual(before);
      },
    ),
    { numRuns: 30 },
  );
});

test.each([
  [
    () => padSignal([1, 2], { length: 2, offset: 1 }),
    'bad-input',
    'length is 2, but 2 samples at offset 1 need at least 3',
  ],
  [() => padSignal([1], { length: 1e12 }), 'limit-exceeded', 'TiB'],
  [() => mirror([1, 2], { limits: { maxBytes: 16 } }), 'limit-exceeded', '24 bytes'],
  [() => extractSignal([1, 2], { start: 1, length: 2 }), 'bad-input', 'only 1 of its 2'],
  [() => extractSignal([1, 2], { start: 2 }), 'bad-input', 'at most 1'],
  [() => insertSignal([1], [2], { start: 2 }), 'bad-input', 'at most 1'],
  [() => shift([1], { by: 0.5 }), 'bad-option', 'whole number'],
  [() => normalize([1], { mode: 'range', min: 2 }), 'bad-option', '2 and 1'],
  [() => applyWindow([1], { width: 2 }), 'bad-input', 'only 1'],
  [() => applyWindow([1], { window: 'hanning' }), 'bad-option', 'hann'],
  [() => scale([]), 'bad-input', 'none'],
  [() => scale(5), 'bad-input', 'array of numbers'],
  [() => scale({ re: [1], im: [] }), 'bad-input', '1 real parts, but 0'],
])('%s is refused', (action, code, words) => {
  expect(thrown(action)).toMatchObject({ code, message: expect.stringContaining(words) });
});
