// Four consecutive samples of a profile are taken at once. A position is the address of its cell and two
// 30-bit fractions, so its precision does not fall with distance. A cell is four f32: the height at its
// first corner, then the factors of u, v and u·v. The corner's height is kept apart from the rest until
// two samples are subtracted, so a large common offset costs no precision.

const FRACTION_BITS = 30;
const WHOLE: f64 = 0x40000000;
const LANES = memory.data(48, 16);
/** Vectors that are summed in f32 before the sum moves to f64. */
const BLOCK = 16;

function fixed(value: f64): i32 {
  return <i32>nearest(value * WHOLE);
}

/** Where four samples lie before the first stride: 3, 2, 1 and 0 steps behind the start. */
function behind(step: f64): v128 {
  return i32x4(fixed(-3 * step), fixed(-2 * step), fixed(-step), 0);
}

/** Each lane less the one before it; the first lane follows the last of `earlier`. */
function rises(earlier: v128, later: v128): v128 {
  return f32x4.sub(later, v128.shuffle<f32>(earlier, later, 3, 4, 5, 6));
}

/**
 * The length of the profile from the first corner of the cell at `start` to the node `dx`, `dy` away, whose height
 * is `endHeight`, in `steps` equal steps (at least 10, of at most 0.1 pixel) that each cover `run` on the level.
 * The table needs a spare row before and after it. The result is not finite if a cell on the way is not.
 */
export function profileLength(
  start: usize,
  rowBytes: i32,
  dx: i32,
  dy: i32,
  steps: i32,
  run: f64,
  endHeight: f64,
): f64 {
  const xStep = <f64>dx / steps;
  const yStep = <f64>dy / steps;
  const xStride = i32x4.splat(fixed(4 * xStep));
  const yStride = i32x4.splat(fixed(4 * yStep));
  const rowStride = i32x4.splat(rowBytes);
  const fraction = i32x4.splat((1 << FRACTION_BITS) - 1);
  const unit = f32x4.splat(<f32>(1 / WHOLE));
  const runSquared = f32x4.splat(<f32>(run * run));
  let x = behind(xStep);
  let y = behind(yStep);
  let cells = i32x4.splat(<i32>start);
  let corners = v128.load32_splat(start);
  let parts = f32x4.splat(0);
  let lengths = f32x4.splat(0);
  let total = f64x2.splat(0);
  for (let left = (steps + 2) >> 2; left > 0; left -= BLOCK) {
    let sum = f32x4.splat(0);
    for (let i = min(left, BLOCK); i > 0; i--) {
      x = i32x4.add(x, xStride);
      y = i32x4.add(y, yStride);
      const columns = i32x4.shl(i32x4.shr_s(x, FRACTION_BITS), 4);
      cells = i32x4.add(cells, i32x4.add(columns, i32x4.mul(i32x4.shr_s(y, FRACTION_BITS), rowStride)));
      x = v128.and(x, fraction);
      y = v128.and(y, fraction);
      const first = v128.load(i32x4.extract_lane(cells, 0));
      const second = v128.load(i32x4.extract_lane(cells, 1));
      const third = v128.load(i32x4.extract_lane(cells, 2));
      const fourth = v128.load(i32x4.extract_lane(cells, 3));
      const earlyLow = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
      const lateLow = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
      const earlyHigh = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
      const lateHigh = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
      const u = f32x4.mul(f32x4.convert_i32x4_s(x), unit);
      const v = f32x4.mul(f32x4.convert_i32x4_s(y), unit);
      const alongV = f32x4.add(
        v128.shuffle<f64>(earlyHigh, lateHigh, 0, 2),
        f32x4.mul(v128.shuffle<f64>(earlyHigh, lateHigh, 1, 3), u),
      );
      const nextParts = f32x4.add(
        f32x4.mul(v128.shuffle<f64>(earlyLow, lateLow, 1, 3), u),
        f32x4.mul(alongV, v),
      );
      const nextCorners = v128.shuffle<f64>(earlyLow, lateLow, 0, 2);
      const rise = f32x4.add(rises(corners, nextCorners), rises(parts, nextParts));
      corners = nextCorners;
      parts = nextParts;
      // Each vector is added a round late, since the last may reach past the end.
      sum = f32x4.add(sum, lengths);
      lengths = f32x4.sqrt(f32x4.add(runSquared, f32x4.mul(rise, rise)));
    }
    total = f64x2.add(total, f64x2.promote_low_f32x4(sum));
    total = f64x2.add(total, f64x2.promote_low_f32x4(v128.shuffle<f64>(sum, sum, 1, 1)));
  }
  v128.store(LANES, lengths);
  v128.store(LANES + 16, corners);
  v128.store(LANES + 32, parts);
  const last = LANES + 4 * ((steps - 2) & 3);
  let length = f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
  for (let at = LANES; at <= last; at += 4) length += load<f32>(at);
  const lastRise = endHeight - load<f32>(last + 16) - load<f32>(last + 32);
  return length + sqrt(run * run + lastRise * lastRise);
}
