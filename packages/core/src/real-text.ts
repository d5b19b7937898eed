import { exactPowersOfTen } from './decimal.js';

/** The double with fewest digits that rounds to the same float32. */
function shortestSingle(value: number): number {
  const size = Math.abs(value);
  const exponent = Math.floor(Math.log10(size));
  // Up to six digits always survive in a normal float32, so rounding to six finds any shorter form too.
  for (let digits = size < 2 ** -126 ? 1 : 6; digits <= 9; digits++) {
    const places = digits - 1 - exponent;
    const rounded =
      places >= 0 && places < exactPowersOfTen.length
        ? Math.round(value * exactPowersOfTen[places]) / exactPowersOfTen[places]
        : Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

/** A number in the shortest form that reads back exactly, as float32 if `single`. */
export function formatReal(value: number, single: boolean): string {
  if (value === 0) return 1 / value < 0 ? '-0.0' : '0';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : value < 0 ? '-inf' : 'nan';
  return String(single ? shortestSingle(value) : value);
}
