// Shares the density among the atoms, smoothly, and at a cost per point that grows only with the atoms in reach.
import { writeSharedDensity } from './share-density';
import { BATCH, BATCH_POINTS, BATCH_ROOTS, LINE } from './share-functions';

/** Points of which the atom has a smaller share are left out. */
const LEAST_SHARE: f32 = 1e-6;

/** Rows in the kernel's own page: where each result of the batch goes, and the results. */
const TARGETS: usize = 54272;
const RESULTS: usize = TARGETS + LINE;

/**
 * An atom's claim to four points, (1 − r² / reach²)¹⁶ / r⁶. The pole keeps other atoms' shares clear of the
 * sharp features at a nucleus, which their harmonics could not follow. The powers gave the least error.
 */
function claim(atom: usize, x: v128, y: v128, z: v128): v128 {
  const dx = f32x4.sub(x, v128.load32_splat(atom));
  const dy = f32x4.sub(y, v128.load32_splat(atom, 4));
  const dz = f32x4.sub(z, v128.load32_splat(atom, 8));
  const squared = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
  let taper = f32x4.sub(f32x4.splat(1), f32x4.mul(squared, v128.load32_splat(atom, 12)));
  // Cutting just short of zero avoids subnormal numbers.
  taper = v128.and(taper, f32x4.gt(taper, f32x4.splat(0.05)));
  taper = f32x4.mul(taper, taper);
  taper = f32x4.mul(taper, taper);
  taper = f32x4.mul(taper, taper);
  return f32x4.div(f32x4.mul(taper, taper), f32x4.mul(squared, f32x4.mul(squared, squared)));
}

/** The first atom's claim over the sum of all claims. It is NaN where there are none, and 0 on a rival's nucleus. */
function share(atoms: usize, atomsEnd: usize, x: v128, y: v128, z: v128): v128 {
  const own = claim(atoms, x, y, z);
  if (!v128.any_true(own)) return own;
  let total = own;
  for (let atom = atoms + 16; atom < atomsEnd; atom += 16) total = f32x4.add(total, claim(atom, x, y, z));
  return f32x4.div(own, total);
}

function finishBatch(count: i32, shells: usize, shellsEnd: usize): void {
  for (let at: usize = 4 * count; at < LINE; at += 4) {
    for (let row: usize = 0; row < 3 * LINE; row += LINE)
      store<f32>(row + at, load<f32>(row, BATCH_POINTS), BATCH_POINTS);
    store<f32>(at, 0, BATCH_ROOTS);
  }
  writeSharedDensity(shells, shellsEnd, RESULTS);
  for (let i = 0; i < count; i++) store<f64>(load<u32>(TARGETS + 4 * i), load<f32>(RESULTS + 4 * i));
}

/**
 * Writes an atom's share of the density at `count` points, as float64. The points are float32, all x, then all
 * y, then all z, from that atom. `atoms` lists it and then its rivals, as x, y, z and 1 / reach².
 */
export function sampleShare(
  points: usize,
  count: i32,
  atoms: usize,
  atomsEnd: usize,
  shells: usize,
  shellsEnd: usize,
  samples: usize,
): void {
  const stride: usize = 4 * count;
  const fourShares = RESULTS + LINE;
  memory.fill(samples, 0, 8 * count);
  let filled = 0;
  for (let point = 0; point < count; point++) {
    const at = points + 4 * point;
    if (point % 4 === 0)
      v128.store(
        fourShares,
        share(atoms, atomsEnd, v128.load(at), v128.load(at + stride), v128.load(at + 2 * stride)),
      );
    const part = load<f32>(fourShares + 4 * (point & 3));
    if (!(part > LEAST_SHARE)) continue;
    store<f32>(4 * filled, load<f32>(at), BATCH_POINTS);
    store<f32>(4 * filled, load<f32>(at + stride), BATCH_POINTS + LINE);
    store<f32>(4 * filled, load<f32>(at + 2 * stride), BATCH_POINTS + 2 * LINE);
    store<f32>(4 * filled, sqrt(part), BATCH_ROOTS);
    store<u32>(4 * filled, u32(samples + 8 * point), TARGETS);
    if (++filled < BATCH) continue;
    finishBatch(filled, shells, shellsEnd);
    filled = 0;
  }
  if (filled > 0) finishBatch(filled, shells, shellsEnd);
}
