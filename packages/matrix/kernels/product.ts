// A panel is four rows of the left factor or four columns of the right, stored in the order they are read.
// Steps and strides are in bytes.

/** Room for one 4 x 4 tile in the kernel's own page. */
const TILE: usize = 32768;

/** Copies `lanes` rows or columns of `depth` entries, times `sign`, into panels. Zeros fill the last one. */
export function pack(
  from: usize,
  laneStep: usize,
  depthStep: usize,
  lanes: i32,
  depth: i32,
  sign: f64,
  to: usize,
): void {
  const signs = f64x2.splat(sign);
  for (; lanes > 0; lanes -= 4, from += 4 * laneStep) {
    const end = to + 32 * depth;
    if (lanes < 4) {
      for (let at = from; to < end; to += 32, at += depthStep) {
        for (let lane = 0; lane < 4; lane++)
          store<f64>(to + 8 * lane, lane < lanes ? sign * load<f64>(at + laneStep * lane) : 0);
      }
      return;
    }
    for (let at = from; to < end; to += 32, at += depthStep) {
      const low = v128.load64_lane(at + laneStep, v128.load64_zero(at), 1);
      const high = v128.load64_lane(at + 3 * laneStep, v128.load64_zero(at + 2 * laneStep), 1);
      v128.store(to, f64x2.mul(signs, low));
      v128.store(to, f64x2.mul(signs, high), 16);
    }
  }
}

function addFour(at: usize, low: v128, high: v128): void {
  v128.store(at, f64x2.add(v128.load(at), low));
  v128.store(at, f64x2.add(v128.load(at, 16), high), 16);
}

/** Adds the product of two panels to a 4 x 4 tile, which is summed in registers. */
function addTile(left: usize, right: usize, depth: i32, to: usize, stride: usize): void {
  let low0 = f64x2.splat(0);
  let low1 = low0;
  let low2 = low0;
  let low3 = low0;
  let high0 = low0;
  let high1 = low0;
  let high2 = low0;
  let high3 = low0;
  const end = left + 32 * depth;
  do {
    const low = v128.load(right);
    const high = v128.load(right, 16);
    let weight = v128.load64_splat(left);
    low0 = f64x2.add(low0, f64x2.mul(weight, low));
    high0 = f64x2.add(high0, f64x2.mul(weight, high));
    weight = v128.load64_splat(left, 8);
    low1 = f64x2.add(low1, f64x2.mul(weight, low));
    high1 = f64x2.add(high1, f64x2.mul(weight, high));
    weight = v128.load64_splat(left, 16);
    low2 = f64x2.add(low2, f64x2.mul(weight, low));
    high2 = f64x2.add(high2, f64x2.mul(weight, high));
    weight = v128.load64_splat(left, 24);
    low3 = f64x2.add(low3, f64x2.mul(weight, low));
    high3 = f64x2.add(high3, f64x2.mul(weight, high));
    left += 32;
    right += 32;
  } while (left < end);
  addFour(to, low0, high0);
  addFour(to + stride, low1, high1);
  addFour(to + 2 * stride, low2, high2);
  addFour(to + 3 * stride, low3, high3);
}

/**
 * Adds the product of packed factors to the block at `to`. Only entries with column ≤ row + `reach` are
 * needed; tiles that hold none are skipped.
 */
export function multiplyPanels(
  left: usize,
  right: usize,
  rows: i32,
  columns: i32,
  depth: i32,
  to: usize,
  stride: usize,
  reach: i32,
): void {
  for (let row = 0; row < rows; row += 4, left += 32 * depth, to += 4 * stride) {
    const end = min(columns, row + 4 + reach);
    for (let column = 0; column < end; column += 4) {
      const panel = right + 8 * column * depth;
      if (row + 4 <= rows && column + 4 <= columns) {
        addTile(left, panel, depth, to + 8 * column, stride);
        continue;
      }
      for (let offset = 0; offset < 128; offset += 16) v128.store(TILE + offset, f64x2.splat(0));
      addTile(left, panel, depth, TILE, 32);
      for (let i = 0; i < min(4, rows - row); i++) {
        for (let j = 0; j < min(4, columns - column); j++) {
          const at = to + stride * i + 8 * (column + j);
          store<f64>(at, load<f64>(at) + load<f64>(TILE + 32 * i + 8 * j));
        }
      }
    }
  }
}

/** Whether an even `count` of values are all finite. */
export function allFinite(at: usize, count: i32): bool {
  let marks = f64x2.splat(0);
  for (; count > 0; count -= 2, at += 16) marks = v128.or(marks, f64x2.sub(v128.load(at), v128.load(at)));
  return !v128.any_true(f64x2.abs(marks));
}
