// Chooses the shells that a block can do without, from a strict bound on what each adds.
import { POINTS, ROW } from './block';
import { Shell, SHELL_BYTES } from './shell';

/** Sums of bounds, by how many times they can be doubled within the allowance. In the kernel's own page. */
const BINS: usize = 40960;
const BIN_COUNT = 16;

/** The distance from a shell's atom to the block's nearest point. */
function nearest(shell: Shell): f64 {
  const x = f64x2.splat(shell.x);
  const y = f64x2.splat(shell.y);
  const z = f64x2.splat(shell.z);
  let least = f64x2.splat(1e14);
  for (let at: usize = 0; at < ROW; at += 16) {
    const dx = f64x2.sub(v128.load(at, POINTS), x);
    const dy = f64x2.sub(v128.load(at, POINTS + ROW), y);
    const dz = f64x2.sub(v128.load(at, POINTS + 2 * ROW), z);
    least = f64x2.pmin(least, f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz)));
  }
  return sqrt(min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
}

/** Sets each shell's bound for the block, and returns their sum. */
export function setBounds(start: usize, end: usize): f64 {
  let total: f64 = 0;
  let distance: f64 = 0;
  for (let at = start; at < end; at += SHELL_BYTES) {
    const shell = changetype<Shell>(at);
    if (shell.l === 0) distance = nearest(shell);
    // The radial part rises to one peak, and falls from there on.
    const r = max(distance, (shell.n - 1) / shell.exponent);
    let bound = shell.weight * shell.norm * Math.exp(-shell.exponent * r);
    for (let power: f64 = 1; power < shell.n; power++) bound *= r;
    shell.bound = bound;
    total += bound;
  }
  return total;
}

/** A level such that all the bounds up to it sum to no more than `allowance`. */
export function cutoffFor(start: usize, end: usize, allowance: f64): f64 {
  for (let bin = 0; bin < BIN_COUNT; bin++) store<f64>(BINS + 8 * bin, 0);
  for (let at = start; at < end; at += SHELL_BYTES) {
    const bound = changetype<Shell>(at).bound;
    if (!(bound <= allowance)) continue;
    const doublings = (i32(reinterpret<u64>(allowance / bound) >> 52) & 2047) - 1023;
    const bin = BINS + 8 * min(doublings, BIN_COUNT - 1);
    store<f64>(bin, load<f64>(bin) + bound);
  }
  let cutoff: f64 = 0;
  let sum: f64 = 0;
  for (let bin = BIN_COUNT - 1; bin >= 0; bin--) {
    sum += load<f64>(BINS + 8 * bin);
    if (sum > allowance) break;
    cutoff = allowance / f64(1 << bin);
  }
  return cutoff;
}
