// A seed must give the same noise on every platform and in every release. So this file uses only arithmetic
// that IEEE 754 defines exactly: Math.log, on which libraries of distributions rest, may differ between engines.

/** Gives numbers that are evenly spread between 0 and 1, and never either. */
export type Random = () => number;

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/** The xoshiro128** generator. Each seed and stream, both whole numbers, start it at a different state. */
export function createRandom(seed: number, stream: number): Random {
  const state = Int32Array.of(seed % 2 ** 32, Math.floor(seed / 2 ** 32), stream, 0);
  for (let i = 0; i < 12; i++) state[i & 3] = scramble(state[i & 3] + state[(i + 3) & 3] + 0x9e3779b9);
  const next = (): number => {
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result >>> 6;
  };
  return () => (next() * 0x4000000 + next() + 0.5) / 0x10000000000000;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The natural logarithm of a positive, normal number, to within a few units in the last place. */
export function log(x: number): number {
  // x = m 2^exponent with m between √½ and √2, and ln m = 2 artanh((m - 1) / (m + 1)).
  bits.setFloat64(0, x);
  const high = bits.getInt32(0);
  const exponent = (high - 0x3fe6a09e) >> 20;
  bits.setInt32(0, high - (exponent << 20));
  const ratio = (bits.getFloat64(0) - 1) / (bits.getFloat64(0) + 1);
  let series = 0;
  for (let power = 21; power > 0; power -= 2) series = series * (ratio * ratio) + 1 / power;
  return exponent * Math.LN2 + 2 * ratio * series;
}

/** A standard normal number, by Marsaglia's polar method. */
export function normal(random: Random): number {
  for (;;) {
    const x = 2 * random() - 1;
    const y = 2 * random() - 1;
    const squared = x * x + y * y;
    if (squared < 1) return x * Math.sqrt((-2 * log(squared)) / squared);
  }
}

/** The logarithm of the chance of `count` events where `mean` are expected. */
function logPoissonChance(count: number, mean: number): number {
  if (count < 16) {
    let factorial = 1;
    for (let i = 2; i <= count; i++) factorial *= i;
    return count * log(mean) - mean - log(factorial);
  }
  // Stirling's series, arranged so that no large terms cancel.
  const correction = (1 / 12 - (1 / 360 - 1 / (1260 * count * count)) / (count * count)) / count;
  return count * log(mean / count) + (count - mean) - log(2 * Math.PI * count) / 2 - correction;
}

/** A Poisson count: by waiting times for a small mean, and else by Hörmann's transformed rejection (PTRS). */
export function poisson(random: Random, mean: number): number {
  if (mean < 10) {
    let count = 0;
    for (let waited = -log(random()); waited < mean; waited -= log(random())) count++;
    return count;
  }
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random() - 0.5;
    const v = random();
    const margin = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / margin + b) * u + mean + 0.43);
    if (margin >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return count;
    if (count < 0 || (margin < 0.013 && v > margin)) continue;
    if (
      log((v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (margin * margin) + b)) <= logPoissonChance(count, mean)
    )
      return count;
  }
}
