import { optionError } from '@fieldloom/core/internal';

const MAX_LENGTH = 100;
const MAX_WIDTH = 40;

/** The most digits that a format may ask for after the point. */
export const MAX_PRECISION = 30;

const FORMAT = /^((?:[^%]|%%)*)%([-+ #0]*)([1-9]\d*)?(?:\.(\d*))?(?:ll?|L)?([dieEfFgG])((?:[^%]|%%)*)$/;

/** The whole number nearest to size · 10^power, from the exact binary value; a tie goes to the even one. */
function scaled(size: number, power: number): bigint {
  const bits = new BigUint64Array(Float64Array.of(size).buffer)[0];
  const biased = Number(bits >> 52n);
  const mantissa = BigInt.asUintN(52, bits) + (biased > 0 ? 1n << 52n : 0n);
  const exponent = Math.max(biased, 1) - 1075;
  const factor = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  const [above, below] = [mantissa * factor(exponent, power), factor(-exponent, -power)];
  const [whole, excess] = [above / below, 2n * (above % below) - below];
  return excess > 0n || (excess === 0n && whole % 2n === 1n) ? whole + 1n : whole;
}

/** `count` significant digits, and the power of ten of the first. */
function significant(size: number, count: number): { digits: string; exponent: number } {
  if (size === 0) return { digits: '0'.repeat(count), exponent: 0 };
  // The logarithm may be off by one, and rounding may carry.
  for (let exponent = Math.floor(Math.log10(size)) - 1; ; exponent++) {
    const digits = String(scaled(size, count - 1 - exponent));
    if (digits.length <= count) return { digits, exponent };
  }
}

/** Always with a point. */
function fixed(size: number, decimals: number): string {
  const digits = String(scaled(size, decimals)).padStart(decimals + 1, '0');
  return `${digits.slice(0, digits.length - decimals)}.${digits.slice(digits.length - decimals)}`;
}

function unsigned(size: number, kind: string, precision: number | undefined, keepsPoint: boolean): string {
  if (!Number.isFinite(size)) return size > 0 ? 'inf' : 'nan';
  if (kind === 'd' || kind === 'i') return String(scaled(size, 0)).padStart(precision ?? 0, '0');
  const tidy = (text: string): string =>
    keepsPoint ? text : text.replace(kind === 'g' ? /\.?0*$/ : /\.$/, '');
  const places = precision ?? 6;
  if (kind === 'f') return tidy(fixed(size, places));
  const count = kind === 'e' ? places + 1 : places || 1;
  const { digits, exponent } = significant(size, count);
  if (kind === 'g' && exponent >= -4 && exponent < count) return tidy(fixed(size, count - 1 - exponent));
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${tidy(`${digits[0]}.${digits.slice(1)}`)}e${power}`;
}

/** A function that writes numbers as C's printf does under `format`. `%d` rounds to a whole number. */
export function compileFormat(format: string): (value: number) => string {
  const refuse = (needed: string): Error => optionError('the label format', format, needed);
  if (typeof format !== 'string' || format.length > MAX_LENGTH || /\p{Cc}/u.test(format))
    throw refuse(`one line of at most ${MAX_LENGTH} characters`);
  const match = FORMAT.exec(format);
  if (!match)
    throw refuse('text with exactly one of %f, %e, %g or %d, as in "%.1f m", and %% for a percent sign');
  const [, before, flags, , , letter, after] = match;
  const [width = 0, precision] = [match.at(3), match.at(4)].map((text) =>
    text === undefined ? text : Number(text),
  );
  if (width > MAX_WIDTH || (precision ?? 0) > MAX_PRECISION)
    throw refuse(`at most ${MAX_WIDTH} wide, with a precision of at most ${MAX_PRECISION}`);
  const kind = letter.toLowerCase();
  const plus = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

  return (value) => {
    const digits = unsigned(Math.abs(value), kind, precision, flags.includes('#'));
    const isWholeZero = 'di'.includes(kind) && Number(digits) === 0;
    const sign = (value < 0 || Object.is(value, -0)) && !isWholeZero ? '-' : plus;
    const body = kind === letter ? digits : digits.toUpperCase();
    const zeros =
      flags.includes('0') && Number.isFinite(value) && !('di'.includes(kind) && precision !== undefined);
    const number = flags.includes('-')
      ? (sign + body).padEnd(width)
      : (sign + (zeros ? body.padStart(width - sign.length, '0') : body)).padStart(width);
    return before.replaceAll('%%', '%') + number + after.replaceAll('%%', '%');
  };
}
