import { ROW } from './block';

// Constants are read from memory: the compiler would otherwise rebuild each one on every turn of a loop.

/** Taylor's series of 2^x, from its term in x. */
const SERIES = memory.data<f64>([
  0.6931471805599453, 0.2402265069591007, 0.055504108664821576, 0.009618129107628477, 0.0013333558146428441,
  0.00015403530393381606, 1.5252733804059838e-5, 1.3215486790144305e-6,
]);
/**
 * The lowest power, which keeps products clear of slow subnormal numbers; then 1.5 · 2^52 + 1023, which
 * rounds what it is added to and leaves it in the low bits as a biased exponent.
 */
const LIMITS = memory.data<f64>([-400, 6755399441056767]);

/** Two terms of the series, over the power of x in the first. */
function pair(terms: usize, x: v128): v128 {
  return f64x2.add(v128.load64_splat(terms), f64x2.mul(x, v128.load64_splat(terms, 8)));
}

/** Writes factor · exp(−exponent · r) for a row of distances r, with a relative error under 3e-10. */
export function writeDecay(distances: usize, exponent: f64, factor: f64, to: usize): void {
  const rate = f64x2.splat(-Math.LOG2E * exponent);
  const scale = f64x2.splat(factor);
  for (let at: usize = 0; at < ROW; at += 16) {
    const power = f64x2.pmax(f64x2.mul(rate, v128.load(distances + at)), v128.load64_splat(LIMITS));
    const rounder = v128.load64_splat(LIMITS + 8);
    const rounded = f64x2.add(power, rounder);
    const x = f64x2.sub(power, f64x2.sub(rounded, rounder));
    const square = f64x2.mul(x, x);
    const low = f64x2.add(pair(SERIES, x), f64x2.mul(square, pair(SERIES + 16, x)));
    const high = f64x2.add(pair(SERIES + 32, x), f64x2.mul(square, pair(SERIES + 48, x)));
    const series = f64x2.add(low, f64x2.mul(f64x2.mul(square, square), high));
    const whole = f64x2.mul(scale, i64x2.shl(rounded, 52));
    v128.store(to + at, f64x2.add(whole, f64x2.mul(f64x2.mul(whole, x), series)));
  }
}
