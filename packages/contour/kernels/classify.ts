// Nodes are classified at one bit each, 32 nodes of a row to a word. Every row of words ends in a spare
// word of zeros. Values are f64 if `doubles` is set, and else f32.

export function wordsPerRow(width: i32): i32 {
  return ((width + 31) >> 5) + 1;
}

/** A bit for each of the 16 bytes' values that, less the bits that `keep` clears, reaches the threshold. */
function compare<T>(at: usize, keep: v128, threshold: v128): i32 {
  const reached = v128.ge<T>(v128.and(v128.load(at), keep), threshold);
  return sizeof<T>() === 4 ? i32x4.bitmask(reached) : i64x2.bitmask(reached);
}

function markRows<T>(values: usize, width: i32, rows: i32, keep: v128, threshold: v128, bits: usize): void {
  const lanes: i32 = 16 / sizeof<T>();
  for (let row = 0; row < rows; row++) {
    let at = values + <usize>(row * width) * sizeof<T>();
    for (let left = width; left > 0; left -= 32, bits += 4) {
      let word = 0;
      for (let shift = 0; shift < 32; shift += 4 * lanes, at += 64) {
        const low = compare<T>(at, keep, threshold) | (compare<T>(at + 16, keep, threshold) << lanes);
        const high = compare<T>(at + 32, keep, threshold) | (compare<T>(at + 48, keep, threshold) << lanes);
        word |= (low | (high << (2 * lanes))) << shift;
      }
      store<i32>(bits, left < 32 ? word & ~(-1 << left) : word);
    }
    store<i32>(bits, 0);
    bits += 4;
  }
}

/** The lowest f32 that reaches a level. */
function roundUp(level: f64): f32 {
  const nearest = <f32>level;
  if (<f64>nearest >= level) return nearest;
  const pattern = reinterpret<i32>(nearest);
  return reinterpret<f32>(pattern < 0 ? pattern - 1 : pattern + 1);
}

/** Marks the values that reach a level. */
export function markInside(
  values: usize,
  doubles: bool,
  width: i32,
  rows: i32,
  level: f64,
  bits: usize,
): void {
  const all = i32x4.splat(-1);
  if (doubles) markRows<f64>(values, width, rows, all, f64x2.splat(level), bits);
  else markRows<f32>(values, width, rows, all, f32x4.splat(roundUp(level)), bits);
}

/** Marks the values that are finite, and returns how many are not. */
export function markFinite(values: usize, doubles: bool, width: i32, rows: i32, bits: usize): i32 {
  // With only its exponent kept, NaN is infinite too. So this marks the missing values, and the loop inverts that.
  if (doubles) markRows<f64>(values, width, rows, f64x2.splat(Infinity), f64x2.splat(Infinity), bits);
  else markRows<f32>(values, width, rows, f32x4.splat(<f32>Infinity), f32x4.splat(<f32>Infinity), bits);
  let missing = 0;
  for (let row = 0; row < rows; row++, bits += 4) {
    for (let left = width; left > 0; left -= 32, bits += 4) {
      const word = load<i32>(bits);
      missing += popcnt(word);
      store<i32>(bits, left < 32 ? ~word & ~(-1 << left) : ~word);
    }
  }
  return missing;
}
