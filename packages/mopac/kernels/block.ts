// The points being worked on. A row holds one number for each of them.

export const BLOCK = 64;
/** The bytes in a row. */
export const ROW: usize = 8 * BLOCK;

/** Rows of x, y and z in bohr, in the kernel's own page. */
export const POINTS: usize = 32768;

/** Coordinates are cut off here, where every function has vanished, so that their powers stay finite. */
const FARTHEST: f64 = 1e6;

/**
 * Takes `count` points from three rows, times `scale`; the last point fills the rest of the block. Each sum
 * starts as 0, or as NaN for a point that is not finite.
 */
export function startBlock(from: usize, count: i32, scale: f64, sums: usize): void {
  const high = f64x2.splat(FARTHEST);
  const low = f64x2.neg(high);
  memory.fill(sums, 0, ROW);
  for (let row: usize = 0; row < 3 * ROW; row += ROW) {
    for (let i = count; i < BLOCK; i++)
      store<f64>(from + row + 8 * i, load<f64>(from + row + 8 * (count - 1)));
    for (let at: usize = 0; at < ROW; at += 16) {
      const given = v128.load(from + row + at);
      v128.store(sums + at, f64x2.add(v128.load(sums + at), f64x2.sub(given, given)));
      v128.store(row + at, f64x2.pmax(f64x2.pmin(f64x2.mul(given, f64x2.splat(scale)), high), low), POINTS);
    }
  }
}
