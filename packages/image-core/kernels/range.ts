import { loadPair } from './load';

function widenRange<T>(at: usize, count: i32, range: usize): void {
  let low = v128.load(range);
  let high = v128.load(range, 16);
  for (let left = count; left > 0; left -= 4, at += 4 * sizeof<T>()) {
    let first = loadPair<T>(at);
    let second = loadPair<T>(at + 2 * sizeof<T>());
    if (isFloat<T>()) {
      // This turns infinities into NaN, which pmin and pmax pass over as their second operand.
      first = f64x2.add(first, f64x2.sub(first, first));
      second = f64x2.add(second, f64x2.sub(second, second));
    }
    low = f64x2.pmin(f64x2.pmin(low, first), second);
    high = f64x2.pmax(f64x2.pmax(high, first), second);
  }
  v128.store(range, low);
  v128.store(range, high, 16);
}

/** Widens `range`, two minima then two maxima, to hold the finite values. It reads whole groups of four. */
export function findRange(values: usize, type: i32, count: i32, range: usize): void {
  if (type === 1) widenRange<i16>(values, count, range);
  else if (type === 2) widenRange<i32>(values, count, range);
  else if (type === 3) widenRange<f32>(values, count, range);
  else if (type === 4) widenRange<f64>(values, count, range);
  else widenRange<u8>(values, count, range);
}
