import type { NumericArray } from '@fieldloom/core';
import { formatNumber } from '@fieldloom/core/internal';

/** A stored value in the fewest digits that tell it from its neighbours in its own type. */
export function exactText(values: NumericArray, index: number): string {
  const value = values[index];
  if (!(values instanceof Float32Array) || !Number.isFinite(value)) return String(value);
  const digits = [6, 7, 8].find((count) => Math.fround(Number(value.toPrecision(count))) === value);
  return formatNumber(value, digits ?? 9);
}

/** A real or complex entry, exactly or to a number of digits. */
export function entryText(values: NumericArray, index: number, complex = false, digits?: number): string {
  const text = (at: number): string => (digits ? formatNumber(values[at], digits) : exactText(values, at));
  if (!complex) return text(index);
  const imaginary = text(2 * index + 1);
  return `${text(2 * index)} ${imaginary.startsWith('-') ? `- ${imaginary.slice(1)}` : `+ ${imaginary}`}i`;
}
