import { loadPair } from './load';

let scale: f64 = 1;
let offset: f64 = 0;
let span: f64 = 1;
let peak: f64 = 1;

/** A value v becomes (v * scale - offset) / span * peak, in double precision. */
export function setMapping(newScale: f64, newOffset: f64, newSpan: f64, newPeak: f64): void {
  scale = newScale;
  offset = newOffset;
  span = newSpan;
  peak = newPeak;
}

/** The low words of four doubles. */
function lowWords(first: v128, second: v128): v128 {
  return v128.shuffle<i32>(first, second, 0, 2, 4, 6);
}

/** Works on four values at a time, so up to three past the end. Returns how many NaN became 0. */
function convertAs<From, To>(from: usize, to: usize, count: i32, toBits: bool): i32 {
  const normalizes = offset !== 0 || span !== 1 || peak !== 1;
  const scales = f64x2.splat(scale);
  const offsets = f64x2.splat(offset);
  const spans = f64x2.splat(span);
  const peaks = f64x2.splat(peak);
  const lowest = f64x2.splat(sizeof<To>() === 1 ? 0 : sizeof<To>() === 2 ? -32768 : -2147483648);
  const highest = f64x2.splat(sizeof<To>() === 1 ? 255 : sizeof<To>() === 2 ? 32767 : 2147483647);
  // Adding 1.5 * 2^52 rounds to the nearest whole number, ties to even, and leaves it in the low word.
  const rounder = f64x2.splat(6755399441055744);
  let missing = i32x4.splat(0);
  for (let left = count; left > 0; left -= 4, from += 4 * sizeof<From>(), to += 4 * sizeof<To>()) {
    let first = f64x2.mul(loadPair<From>(from), scales);
    let second = f64x2.mul(loadPair<From>(from + 2 * sizeof<From>()), scales);
    if (normalizes) {
      first = f64x2.mul(f64x2.div(f64x2.sub(first, offsets), spans), peaks);
      second = f64x2.mul(f64x2.div(f64x2.sub(second, offsets), spans), peaks);
    }
    if (isFloat<To>()) {
      if (sizeof<To>() === 8) {
        v128.store(to, first);
        v128.store(to, second, 16);
      } else {
        v128.store64_lane(to, f32x4.demote_f64x2_zero(first), 0);
        v128.store64_lane(to + 8, f32x4.demote_f64x2_zero(second), 0);
      }
    } else {
      let words = lowWords(
        f64x2.add(f64x2.pmin(highest, f64x2.pmax(lowest, first)), rounder),
        f64x2.add(f64x2.pmin(highest, f64x2.pmax(lowest, second)), rounder),
      );
      if (sizeof<To>() === 1 && toBits)
        words = i32x4.neg(lowWords(f64x2.ne(first, lowest), f64x2.ne(second, lowest)));
      if (isFloat<From>()) {
        const isMissing = lowWords(f64x2.ne(first, first), f64x2.ne(second, second));
        missing = i32x4.sub(missing, isMissing);
        words = v128.andnot(words, isMissing);
      }
      const halves = i16x8.narrow_i32x4_s(words, words);
      if (sizeof<To>() === 4) v128.store(to, words);
      else if (sizeof<To>() === 2) v128.store64_lane(to, halves, 0);
      else v128.store32_lane(to, i8x16.narrow_i16x8_u(halves, halves), 0);
    }
  }
  missing = i32x4.add(missing, v128.shuffle<i32>(missing, missing, 2, 3, 0, 1));
  return i32x4.extract_lane(missing, 0) + i32x4.extract_lane(missing, 1);
}

function convertFrom<From>(from: usize, to: usize, toType: i32, count: i32): i32 {
  if (toType === 1) return convertAs<From, i16>(from, to, count, false);
  if (toType === 2) return convertAs<From, i32>(from, to, count, false);
  if (toType === 3) return convertAs<From, f32>(from, to, count, false);
  if (toType === 4) return convertAs<From, f64>(from, to, count, false);
  return convertAs<From, u8>(from, to, count, toType === 5);
}

/** Maps, rounds and saturates values. Returns how many NaN became 0. */
export function convert(from: usize, fromType: i32, to: usize, toType: i32, count: i32): i32 {
  if (fromType === 1) return convertFrom<i16>(from, to, toType, count);
  if (fromType === 2) return convertFrom<i32>(from, to, toType, count);
  if (fromType === 3) return convertFrom<f32>(from, to, toType, count);
  if (fromType === 4) return convertFrom<f64>(from, to, toType, count);
  return convertFrom<u8>(from, to, toType, count);
}
