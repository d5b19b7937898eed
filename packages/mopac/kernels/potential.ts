// Sums one atom's expansion in spherical harmonics. src/potential/expansion.ts describes the tables.
import { ROW } from './block';

let scale: f64 = 0;
let sphericalIntervals = 0;
let intervals = 0;
let topDegree = 0;
let nodeStride: usize = 0;
let recurrence: usize = 0;

/** Sets what the tables of all atoms have in common. */
export function setExpansionShape(
  radialScale: f64,
  fine: i32,
  coarse: i32,
  degree: i32,
  nodeBytes: usize,
  factors: usize,
): void {
  scale = radialScale;
  sphericalIntervals = fine;
  intervals = coarse;
  topDegree = degree;
  nodeStride = nodeBytes;
  recurrence = factors;
}

/** Cubic interpolation through four values at 0, 1, 2 and 3. */
function cubic(at: usize, t: f64): f64 {
  const first = load<f64>(at, 8) - load<f64>(at);
  const middle = load<f64>(at, 16) - load<f64>(at, 8);
  const second = middle - first;
  const third = load<f64>(at, 24) - load<f64>(at, 16) - middle - second;
  return load<f64>(at) + t * (first + (t - 1) * (0.5 * second + (t - 2) * (1.0 / 6) * third));
}

/**
 * Subtracts from `sums` the potential of the electrons of an atom at (x, y, z), at the first `count` points
 * in three rows of x, y and z. Lengths are in bohr.
 *
 * The four lanes of a vector hold four successive orders m.
 */
export function subtractExpansion(
  x: f64,
  y: f64,
  z: f64,
  spherical: usize,
  terms: usize,
  degrees: usize,
  points: usize,
  count: i32,
  sums: usize,
): void {
  const zero = f32x4.splat(0);
  const nodeBytes = nodeStride;
  for (let point = points; count > 0; count--, point += 8, sums += 8) {
    const dx = load<f64>(point) - x;
    const dy = load<f64>(point, ROW) - y;
    const dz = load<f64>(point, 2 * ROW) - z;
    const r = sqrt(dx * dx + dy * dy + dz * dz) + 1e-30;
    const inverse = 1 / r;
    const falloff = 1 / (r + scale);
    const mapped = sqrt(abs(1 - scale * falloff));

    const fine = mapped * sphericalIntervals;
    const fineNode = min(max(i32(fine) - 1, 0), sphericalIntervals - 3);
    const mean = cubic(spherical + 8 * fineNode, fine - fineNode);

    const coarse = f32(mapped) * f32(intervals);
    const node = min(max(i32(coarse) - 1, 0), intervals - 3);
    const t = coarse - f32(node);
    const weight0 = f32x4.splat((t - 1) * (t - 2) * (t - 3) * f32(-1.0 / 6));
    const weight1 = f32x4.splat(t * (t - 2) * (t - 3) * 0.5);
    const weight2 = f32x4.splat(t * (t - 1) * (t - 3) * -0.5);
    const weight3 = f32x4.splat(t * (t - 1) * (t - 2) * f32(1.0 / 6));

    // The real and imaginary parts of (u + iv)^m are the harmonics' factors in azimuth.
    const u = f32(dx * inverse);
    const v = f32(dy * inverse);
    const height = f32x4.splat(f32(dz * inverse));
    const u2 = u * u - v * v;
    const v2 = (u + u) * v;
    const u4 = f32x4.splat(u2 * u2 - v2 * v2);
    const v4 = f32x4.splat((u2 + u2) * v2);
    let cosines = f32x4(1, u, u2, u2 * u - v2 * v);
    let sines = f32x4(0, v, v2, u2 * v + v2 * u);

    let total = zero;
    const degree = i32(load<u8>(degrees + node));
    for (let order = 0, start: usize = 0; order <= degree; order += 4) {
      let at = terms + usize(node) * nodeBytes + 2 * start;
      let factor = recurrence + start;
      let legendre = f32x4.splat(1);
      let previous = zero;
      let cosineSum = zero;
      let sineSum = zero;
      for (let left = degree - order; left >= 0; left--, at += 32, factor += 16) {
        const at1 = at + nodeBytes;
        const at2 = at1 + nodeBytes;
        const at3 = at2 + nodeBytes;
        const cosine = f32x4.add(
          f32x4.add(f32x4.mul(weight0, v128.load(at)), f32x4.mul(weight1, v128.load(at1))),
          f32x4.add(f32x4.mul(weight2, v128.load(at2)), f32x4.mul(weight3, v128.load(at3))),
        );
        const sine = f32x4.add(
          f32x4.add(f32x4.mul(weight0, v128.load(at, 16)), f32x4.mul(weight1, v128.load(at1, 16))),
          f32x4.add(f32x4.mul(weight2, v128.load(at2, 16)), f32x4.mul(weight3, v128.load(at3, 16))),
        );
        cosineSum = f32x4.add(cosineSum, f32x4.mul(legendre, cosine));
        sineSum = f32x4.add(sineSum, f32x4.mul(legendre, sine));
        const next = f32x4.sub(f32x4.mul(height, legendre), f32x4.mul(v128.load(factor), previous));
        previous = legendre;
        legendre = next;
      }
      total = f32x4.add(total, f32x4.add(f32x4.mul(cosines, cosineSum), f32x4.mul(sines, sineSum)));
      const turned = f32x4.sub(f32x4.mul(cosines, u4), f32x4.mul(sines, v4));
      sines = f32x4.add(f32x4.mul(cosines, v4), f32x4.mul(sines, u4));
      cosines = turned;
      start += 16 * (topDegree + 1 - order);
    }
    total = f32x4.add(total, v128.shuffle<f32>(total, total, 2, 3, 0, 1));
    const rest = f32x4.extract_lane(total, 0) + f32x4.extract_lane(total, 1);
    store<f64>(sums, load<f64>(sums) - (mean + rest) * falloff);
  }
}
