import { divide, imaginary, imaginaryPart, place, setEntry, subtractMultiple } from './table';

// These work on an equilibrated square matrix, so squares overflow only if it is singular anyway.
// The table's row after the matrix holds their vector.

function modulus(at: usize): f64 {
  const re = load<f64>(at);
  const im = imaginaryPart(at);
  return im === 0 ? abs(re) : sqrt(re * re + im * im);
}

/** The largest sum of absolute values down a column. */
export function norm1(size: i32): f64 {
  const sums = place(size, 0);
  let largest: f64 = 0;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const sum = (row ? load<f64>(sums + 8 * column) : 0) + modulus(place(row, column));
      store<f64>(sums + 8 * column, sum);
      if (sum > largest) largest = sum;
    }
  }
  return largest;
}

function dot(a: usize, b: usize, count: i32): f64 {
  let sums = f64x2.splat(0);
  for (; count > 1; count -= 2, a += 16, b += 16)
    sums = f64x2.add(sums, f64x2.mul(v128.load(a), v128.load(b)));
  const sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  return count > 0 ? sum + load<f64>(a) * load<f64>(b) : sum;
}

function subtractDot(at: usize, a: usize, b: usize, count: i32): void {
  let re = load<f64>(at) - dot(a, b, count);
  let im = imaginaryPart(at);
  if (imaginary) {
    re += dot(a + imaginary, b + imaginary, count);
    im -= dot(a, b + imaginary, count) + dot(a + imaginary, b, count);
  }
  setEntry(at, re, im);
}

/** Replaces x by (LU)⁻¹x, and returns its 1-norm. */
function solve(x: usize, size: i32): f64 {
  for (let i = 1; i < size; i++) subtractDot(x + 8 * i, place(i, 0), x, i);
  let sum: f64 = 0;
  for (let i = size - 1; i >= 0; i--) {
    const at = x + 8 * i;
    subtractDot(at, place(i, i + 1), at + 8, size - 1 - i);
    divide(at, 8, 1, place(i, i));
    sum += modulus(at);
  }
  return sum;
}

/** The column of (LU)⁻¹ toward which the norm grows fastest, given the last solution x. */
function steepestColumn(x: usize, size: i32): i32 {
  for (let at = x; at < x + 8 * size; at += 8) {
    const length = modulus(at);
    if (length === 0) setEntry(at, 1, 0);
    else setEntry(at, load<f64>(at) / length, -imaginaryPart(at) / length);
  }
  for (let i = 0; i < size; i++) {
    divide(x + 8 * i, 8, 1, place(i, i));
    subtractMultiple(x + 8 * (i + 1), place(i, i + 1), size - 1 - i, x + 8 * i);
  }
  let best = size - 1;
  for (let i = size - 1; i >= 0; i--) {
    subtractMultiple(x, place(i, 0), i, x + 8 * i);
    if (modulus(x + 8 * i) >= modulus(x + 8 * best)) best = i;
  }
  return best;
}

/** A close lower bound on the 1-norm of (LU)⁻¹, by Hager's and Higham's method. Not finite if U is singular. */
export function estimateInverseNorm(size: i32): f64 {
  const x = place(size, 0);
  for (let i = 0; i < size; i++) setEntry(x + 8 * i, 1 / f64(size), 0);
  let estimate = solve(x, size);
  if (size === 1) return estimate;
  for (let step = 0, last = -1; step < 5; step++) {
    const column = steepestColumn(x, size);
    if (column === last) break;
    last = column;
    for (let i = 0; i < size; i++) setEntry(x + 8 * i, i === column ? 1 : 0, 0);
    estimate = max(estimate, solve(x, size));
  }
  // An alternating ramp catches the matrices that mislead the ascent.
  for (let i = 0; i < size; i++) setEntry(x + 8 * i, (i & 1 ? -1.0 : 1.0) * (1 + f64(i) / f64(size - 1)), 0);
  return max(estimate, solve(x, size) / (1.5 * f64(size)));
}
