// Slater functions for the potential's set-up. That needs millions of values but few digits, so it works in
// single precision, with coordinates taken from the atom whose share is being sampled.

/** The points in a batch, and the bytes in a row of one number for each. */
export const BATCH = 64;
export const LINE: usize = 4 * BATCH;

/** Rows in the kernel's own page: the batch's x, y and z, and the roots of the atom's shares there. */
export const BATCH_POINTS: usize = 49152;
export const BATCH_ROOTS: usize = BATCH_POINTS + 3 * LINE;
/** The points as seen from a shell's atom. */
const X: usize = BATCH_ROOTS + LINE;
const Y: usize = X + LINE;
const Z: usize = Y + LINE;
const R: usize = Z + LINE;

/** A shell, as eight float32 numbers. Lengths are in bohr. An atom's shells start with l = 0. */
export class NearShell {
  x: f32;
  y: f32;
  z: f32;
  exponent: f32;
  norm: f32;
  n: f32;
  l: f32;
  /** Where its first function comes among all. */
  first: f32;
}

/** A least-squares fit to 2^x − 1 from its term in x, good to 2e-7 from −½ to ½. */
const POWER_SERIES = memory.data<f32>([0.69314686, 0.24022238, 0.05550893, 0.0096716979, 0.0013218672]);
/** The lowest power, which keeps products clear of subnormal numbers; then 1.5 · 2^23 + 127, which rounds. */
const POWER_LIMITS = memory.data<f32>([-40, 12583039]);

function powerOfTwo(given: v128): v128 {
  const power = f32x4.pmax(given, v128.load32_splat(POWER_LIMITS));
  const rounder = v128.load32_splat(POWER_LIMITS + 4);
  const rounded = f32x4.add(power, rounder);
  const x = f32x4.sub(power, f32x4.sub(rounded, rounder));
  let series = f32x4.mul(x, v128.load32_splat(POWER_SERIES + 16));
  series = f32x4.mul(x, f32x4.add(series, v128.load32_splat(POWER_SERIES + 12)));
  series = f32x4.mul(x, f32x4.add(series, v128.load32_splat(POWER_SERIES + 8)));
  series = f32x4.mul(x, f32x4.add(series, v128.load32_splat(POWER_SERIES + 4)));
  series = f32x4.mul(x, f32x4.add(series, v128.load32_splat(POWER_SERIES)));
  const whole = i32x4.shl(rounded, 23);
  return f32x4.add(whole, f32x4.mul(whole, series));
}

function largestLane(values: v128): f32 {
  const pairs = f32x4.pmax(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

/** Looks at the batch from a shell's atom, and returns the distance of the nearest point. */
export function lookFrom(shell: NearShell): f32 {
  const x = f32x4.splat(shell.x);
  const y = f32x4.splat(shell.y);
  const z = f32x4.splat(shell.z);
  let least = f32x4.splat(Infinity);
  for (let at: usize = 0; at < LINE; at += 16) {
    const dx = f32x4.sub(v128.load(at, BATCH_POINTS), x);
    const dy = f32x4.sub(v128.load(at, BATCH_POINTS + LINE), y);
    const dz = f32x4.sub(v128.load(at, BATCH_POINTS + 2 * LINE), z);
    const r = f32x4.sqrt(f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz)));
    v128.store(at, dx, X);
    v128.store(at, dy, Y);
    v128.store(at, dz, Z);
    v128.store(at, r, R);
    least = f32x4.pmin(least, r);
  }
  return -largestLane(f32x4.neg(least));
}

function product(a: v128, b: v128, c: v128): v128 {
  return f32x4.mul(a, f32x4.mul(b, c));
}

/**
 * Writes a row for each function of a shell on the atom last looked from, times the roots of the shares.
 * Returns a bound on the values.
 */
export function writeFunctions(shell: NearShell, to: usize): f32 {
  const l = i32(shell.l);
  const powers = i32(shell.n) - 1 - l;
  const rate = f32x4.splat(shell.exponent * f32(-Math.LOG2E));
  const norm = f32x4.splat(shell.norm * sqrt<f32>(l === 0 ? 1 : l === 1 ? 3 : 15));
  let largest = f32x4.splat(0);
  for (let at: usize = 0; at < LINE; at += 16, to += 16) {
    const r = v128.load(at, R);
    let radial = product(powerOfTwo(f32x4.mul(rate, r)), norm, v128.load(at, BATCH_ROOTS));
    for (let power = 0; power < powers; power++) radial = f32x4.mul(radial, r);
    if (l === 0) {
      v128.store(to, radial);
      largest = f32x4.pmax(largest, radial);
      continue;
    }
    const x = v128.load(at, X);
    const y = v128.load(at, Y);
    const z = v128.load(at, Z);
    if (l === 1) {
      v128.store(to, f32x4.mul(radial, x));
      v128.store(to, f32x4.mul(radial, y), LINE);
      v128.store(to, f32x4.mul(radial, z), 2 * LINE);
      largest = f32x4.pmax(largest, f32x4.mul(radial, r));
      continue;
    }
    const whole = product(radial, r, r);
    const axial = f32x4.sub(f32x4.mul(product(radial, z, z), f32x4.splat(3)), whole);
    v128.store(to, f32x4.mul(product(radial, f32x4.add(x, y), f32x4.sub(x, y)), f32x4.splat(0.5)));
    v128.store(to, product(radial, x, z), LINE);
    v128.store(to, f32x4.mul(axial, f32x4.splat(1 / sqrt<f32>(12))), 2 * LINE);
    v128.store(to, product(radial, y, z), 3 * LINE);
    v128.store(to, product(radial, x, y), 4 * LINE);
    largest = f32x4.pmax(largest, whole);
  }
  return largestLane(largest);
}
