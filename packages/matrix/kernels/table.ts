// The table that elimination works in, and operations on runs of entries in its rows.

let origin: usize = 0;
/** Bytes from one row to the next. */
export let stride: usize = 0;
/** Bytes from a real part to its imaginary part; 0 in a real table. */
export let imaginary: usize = 0;

export function setTable(address: usize, rowBytes: usize, imaginaryBytes: usize): void {
  origin = address;
  stride = rowBytes;
  imaginary = imaginaryBytes;
}

export function place(row: i32, column: i32): usize {
  return origin + stride * row + 8 * column;
}

export function imaginaryPart(at: usize): f64 {
  return imaginary ? load<f64>(at + imaginary) : 0;
}

export function setEntry(at: usize, re: f64, im: f64): void {
  store<f64>(at, re);
  if (imaginary) store<f64>(at + imaginary, im);
}

function subtractReal(to: usize, from: usize, count: i32, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (; count > 1; count -= 2, to += 16, from += 16)
    v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(factors, v128.load(from))));
  if (count > 0) store<f64>(to, load<f64>(to) - factor * load<f64>(from));
}

/** Subtracts the run at `from`, times the entry at `factor`, from the run at `to`. */
export function subtractMultiple(to: usize, from: usize, count: i32, factor: usize): void {
  const re = load<f64>(factor);
  subtractReal(to, from, count, re);
  if (!imaginary) return;
  const im = load<f64>(factor + imaginary);
  subtractReal(to, from + imaginary, count, -im);
  subtractReal(to + imaginary, from + imaginary, count, re);
  subtractReal(to + imaginary, from, count, im);
}

/** Divides `count` entries, `step` bytes apart, by the entry at `divisor`. Smith's method squares nothing. */
export function divide(at: usize, step: usize, count: i32, divisor: usize): void {
  const re = load<f64>(divisor);
  if (!imaginary) {
    for (; count > 0; count--, at += step) store<f64>(at, load<f64>(at) / re);
    return;
  }
  const im = load<f64>(divisor + imaginary);
  // Halving keeps the sums finite near the largest number.
  const larger = max(abs(re), abs(im));
  const damping = larger > 1e300 ? 0.5 : 1.0;
  const cos = (re / larger) * damping;
  const sin = (im / larger) * damping;
  const size = re * cos + im * sin;
  for (; count > 0; count--, at += step) {
    const x = load<f64>(at);
    const y = load<f64>(at + imaginary);
    setEntry(at, (x * cos + y * sin) / size, (y * cos - x * sin) / size);
  }
}
