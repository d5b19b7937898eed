import type { Matrix } from '../matrix.js';
import { factorScaled } from './scaled-factors.js';
import { withTable } from './table.js';

/** value · 2^exponent, where the power alone may be out of range. */
function shifted(value: number, exponent: number): number {
  const half = Math.min(Math.max(Math.trunc(exponent / 2), -1022), 1022);
  return value * 2 ** half * 2 ** Math.min(exponent - half, 1023) + 0;
}

/** The determinant of a finite square matrix. It is infinite or underflows only if the result itself is out of range. */
export function determinant(a: Matrix): { re: number; im: number } {
  return withTable(a.rows, a.rows, a.im !== undefined, (table) => {
    const { values, stride, imaginary, pivots, rowShifts, columnShifts } = table;
    factorScaled(table, a);
    let [re, im, exponent] = [1, 0, 0];
    for (let i = 0; i < a.rows; i++) {
      const sign = pivots[i] === i ? 1 : -1;
      const x = sign * values[i * stride + i];
      const y = imaginary ? sign * values[i * stride + i + imaginary] : 0;
      [re, im] = [re * x - im * y, re * y + im * x];
      if (re === 0 && im === 0) return { re: 0, im: 0 };
      const shift = Math.floor(Math.log2(Math.max(Math.abs(re), Math.abs(im))));
      [re, im] = [shifted(re, -shift), shifted(im, -shift)];
      exponent += shift - rowShifts[i] - columnShifts[i];
    }
    return { re: shifted(re, exponent), im: shifted(im, exponent) };
  });
}
