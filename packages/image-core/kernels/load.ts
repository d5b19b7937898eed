// Types are numbered as in src/convert-values.ts: uint8, int16, int32, float32, float64, bit.

/** Two adjacent values of any type as f64x2. */
export function loadPair<T>(at: usize): v128 {
  if (isFloat<T>()) return sizeof<T>() === 8 ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
  if (sizeof<T>() === 4) return f64x2.convert_low_i32x4_s(v128.load64_zero(at));
  if (sizeof<T>() === 2) return f64x2.convert_low_i32x4_s(v128.load16x4_s(at));
  return f64x2.convert_low_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at)));
}
