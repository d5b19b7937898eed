/** The powers of ten that a double holds exactly. */
export const exactPowersOfTen = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));

// Within this range no product below overflows, or loses bits as a denormal.
const MAX_EXPONENT = 250;
/** Ten to each power as the sum of two doubles, worked out on first use. */
const powers = /* @__PURE__ */ new Float64Array(2 * (2 * MAX_EXPONENT + 1));

function storePower(exponent: number, slot: number): void {
  const shift = exponent < 0 ? 128 - Math.floor(exponent * 3.33) : 0;
  const scaled = exponent < 0 ? (1n << BigInt(shift)) / 10n ** BigInt(-exponent) : 10n ** BigInt(exponent);
  const high = Number(scaled);
  powers[slot] = high / 2 ** shift;
  powers[slot + 1] = Number(scaled - BigInt(high)) / 2 ** shift;
}

/** What rounding took from `rounded` = a * b (Dekker's exact product). */
function productError(a: number, b: number, rounded: number): number {
  const splitA = 134217729 * a;
  const highA = splitA - (splitA - a);
  const splitB = 134217729 * b;
  const highB = splitB - (splitB - b);
  return highA * highB - rounded + highA * (b - highB) + (a - highA) * highB + (a - highA) * (b - highB);
}

/**
 * The double nearest to (head * 10^tailDigits + tail) * 10^exponent, where head and tail have at most 15
 * digits each. Works in about 100 bits, and gives NaN in the rare case that those cannot decide.
 */
export function scaleDecimal(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (tailDigits > 15 || Math.abs(exponent) > MAX_EXPONENT) return NaN;
  const slot = 2 * (exponent + MAX_EXPONENT);
  if (powers[slot] === 0) storePower(exponent, slot);

  const shifted = head * exactPowersOfTen[tailDigits];
  const digits = shifted + tail;
  const digitsError = tail - (digits - shifted) + productError(head, exactPowersOfTen[tailDigits], shifted);

  const high = digits * powers[slot];
  const low =
    productError(digits, powers[slot], high) + (digits * powers[slot + 1] + digitsError * powers[slot]);
  const doubt = high * 2 ** -95;
  return high + (low + doubt) === high + (low - doubt) ? high + low : NaN;
}
