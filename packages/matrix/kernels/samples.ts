// A piece of samples has a row per variable, `stride` bytes apart. Rows have room for two more samples.

/** Parts `count` complex values into their real and imaginary parts. */
export function splitPairs(from: usize, count: i32, re: usize, im: usize): void {
  for (let i = 0; i < count; i++, from += 16) {
    store<f64>(re + 8 * i, load<f64>(from));
    store<f64>(im + 8 * i, load<f64>(from, 8));
  }
}

/** Removes the samples in which any variable is not finite, and returns how many are left. */
export function dropMissing(piece: usize, stride: usize, rows: i32, count: i32, marks: usize): i32 {
  const bytes: usize = 8 * count;
  memory.fill(marks, 0, bytes);
  const end = piece + stride * rows;
  for (let row = piece; row < end; row += stride) {
    for (let offset: usize = 0; offset < bytes; offset += 16) {
      const values = v128.load(row + offset);
      v128.store(marks + offset, v128.or(v128.load(marks + offset), f64x2.sub(values, values)));
    }
  }
  let kept = 0;
  for (let i = 0; i < count; i++) kept += i32(load<f64>(marks + 8 * i) === 0);
  for (let row = piece; kept < count && row < end; row += stride) {
    for (let offset: usize = 0, to = row; offset < bytes; offset += 8) {
      store<f64>(to, load<f64>(row + offset));
      if (load<f64>(marks + offset) === 0) to += 8;
    }
  }
  return kept;
}

/**
 * Replaces samples by `scale` times their distance from the piece's mean, and appends one whose products make up
 * for the distance between that mean and the mean of the `seen` earlier samples (Chan's update).
 * `state` holds two numbers per variable: its very first sample, and the running mean's distance from it.
 */
export function centre(
  piece: usize,
  stride: usize,
  rows: i32,
  count: i32,
  seen: f64,
  scale: f64,
  state: usize,
): void {
  const share = f64(count) / (seen + f64(count));
  const scales = f64x2.splat(scale);
  for (; rows > 0; rows--, piece += stride, state += 16) {
    if (seen === 0) v128.store(state, v128.load64_zero(piece));
    const end = piece + 8 * count;
    const first = v128.load64_splat(state);
    v128.store(end, first); // Adds nothing if the loop runs past an odd count.
    let sums = f64x2.splat(0);
    for (let at = piece; at < end; at += 16) sums = f64x2.add(sums, f64x2.sub(v128.load(at), first));
    const mean = (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1)) / f64(count);
    const means = f64x2.splat(mean);
    for (let at = piece; at < end; at += 16)
      v128.store(at, f64x2.mul(scales, f64x2.sub(f64x2.sub(v128.load(at), first), means)));
    const change = mean - load<f64>(state, 8);
    store<f64>(end, scale * change * sqrt(seen * share));
    store<f64>(state, load<f64>(state, 8) + change * share, 8);
  }
}
