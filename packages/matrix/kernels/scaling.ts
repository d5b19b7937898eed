import { imaginary, imaginaryPart, place } from './table';

// A shift is the exponent, an int32, of a power of two that multiplies a row or a column. Working with
// exponents is exact, and nothing overflows or vanishes between the scaling of rows and that of columns.

/** Stands for the exponent of zero. */
const NONE = -(1 << 30);

function exponentAt(at: usize): i32 {
  const bits = max(reinterpret<i64>(abs(load<f64>(at))), reinterpret<i64>(abs(imaginaryPart(at))));
  if (bits >> 52) return i32(bits >> 52) - 1023;
  return bits ? -1011 - i32(clz(bits)) : NONE;
}

function shiftFor(exponent: i32, wanted: i32): i32 {
  return exponent < NONE / 2 ? 0 : wanted - exponent;
}

/** Sets the row shifts that bring each row's largest entry into [1, 2), given the column shifts. */
export function fitRows(size: i32, rowShifts: usize, columnShifts: usize): void {
  for (let row = 0; row < size; row++) {
    let largest = NONE;
    for (let j = 0, at = place(row, 0); j < size; j++, at += 8)
      largest = max(largest, exponentAt(at) + load<i32>(columnShifts + 4 * j));
    store<i32>(rowShifts + 4 * row, shiftFor(largest, 0));
  }
}

/** Sets the shifts that give the largest entry of `count` columns the exponent `wanted`, given the row shifts. */
export function fitColumns(
  rows: i32,
  column: i32,
  count: i32,
  rowShifts: usize,
  columnShifts: usize,
  wanted: i32,
): void {
  const end = columnShifts + 4 * count;
  for (let to = columnShifts; to < end; to += 4) store<i32>(to, NONE);
  for (let row = 0; row < rows; row++) {
    const shift = load<i32>(rowShifts + 4 * row);
    for (let to = columnShifts, at = place(row, column); to < end; to += 4, at += 8)
      store<i32>(to, max(load<i32>(to), exponentAt(at) + shift));
  }
  for (let to = columnShifts; to < end; to += 4) store<i32>(to, shiftFor(load<i32>(to), wanted));
}

/** Applies row and column shifts to `count` columns from `column` on. */
export function rescale(rows: i32, column: i32, count: i32, rowShifts: usize, columnShifts: usize): void {
  for (let row = 0; row < rows; row++) {
    const rowShift = load<i32>(rowShifts + 4 * row);
    for (let j = 0, at = place(row, column); j < count; j++, at += 8) {
      let shift = rowShift + load<i32>(columnShifts + 4 * j);
      while (shift) {
        const step = min(max(shift, -1022), 1022);
        const factor = reinterpret<f64>(i64(step + 1023) << 52);
        store<f64>(at, load<f64>(at) * factor);
        if (imaginary) store<f64>(at + imaginary, load<f64>(at + imaginary) * factor);
        shift -= step;
      }
    }
  }
}
