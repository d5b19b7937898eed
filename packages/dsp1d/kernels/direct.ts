/** Outputs that are summed together, in registers. */
const TILE = 16;

function addTo(at: usize, values: v128): void {
  v128.store(at, f64x2.add(v128.load(at), values));
}

/**
 * Adds taps[j] · signal[first + k − j] over all j to sums[k], for `count` values of k rounded up to a whole
 * tile. Samples beyond the signal are zero: a tile's length of memory on each side of it is cleared.
 */
export function addProducts(
  signal: usize,
  length: i32,
  taps: usize,
  tapCount: i32,
  first: i32,
  count: i32,
  sums: usize,
): void {
  const zero = f64x2.splat(0);
  for (let offset = 0; offset < 8 * TILE; offset += 16) {
    v128.store(signal - 8 * TILE + offset, zero);
    v128.store(signal + 8 * length + offset, zero);
  }
  for (let k = first; k < first + count; k += TILE, sums += 8 * TILE) {
    const firstTap = max(0, k - length + 1);
    const end = taps + 8 * min(tapCount, max(0, k + TILE));
    let at = signal + 8 * (k - firstTap);
    let sum0 = zero;
    let sum1 = zero;
    let sum2 = zero;
    let sum3 = zero;
    let sum4 = zero;
    let sum5 = zero;
    let sum6 = zero;
    let sum7 = zero;
    for (let tap = taps + 8 * firstTap; tap < end; tap += 8, at -= 8) {
      const weight = v128.load64_splat(tap);
      sum0 = f64x2.add(sum0, f64x2.mul(weight, v128.load(at)));
      sum1 = f64x2.add(sum1, f64x2.mul(weight, v128.load(at, 16)));
      sum2 = f64x2.add(sum2, f64x2.mul(weight, v128.load(at, 32)));
      sum3 = f64x2.add(sum3, f64x2.mul(weight, v128.load(at, 48)));
      sum4 = f64x2.add(sum4, f64x2.mul(weight, v128.load(at, 64)));
      sum5 = f64x2.add(sum5, f64x2.mul(weight, v128.load(at, 80)));
      sum6 = f64x2.add(sum6, f64x2.mul(weight, v128.load(at, 96)));
      sum7 = f64x2.add(sum7, f64x2.mul(weight, v128.load(at, 112)));
    }
    addTo(sums, sum0);
    addTo(sums + 16, sum1);
    addTo(sums + 32, sum2);
    addTo(sums + 48, sum3);
    addTo(sums + 64, sum4);
    addTo(sums + 80, sum5);
    addTo(sums + 96, sum6);
    addTo(sums + 112, sum7);
  }
}
