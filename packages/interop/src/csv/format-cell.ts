import type { NumericArray } from '@fieldloom/core';
import { formatReal } from '@fieldloom/core/internal';

/** The complex number whose real part is at `index`, as NumPy writes it. */
export function formatComplex(values: NumericArray, index: number, single: boolean): string {
  const imaginary = formatReal(values[index + 1], single);
  return `(${formatReal(values[index], single)}${imaginary.startsWith('-') ? '' : '+'}${imaginary}j)`;
}
