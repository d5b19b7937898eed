import { joinFromFour, passOfTwo, splitInFour } from './butterflies';
import { fillRoots, highLane, lowLane, productIm, productRe, root } from './roots';

// An FFT for convolution alone. fft.js has no vector instructions and sorts its values, which misses the cache on
// long signals, so it cannot keep up with SciPy. A product of spectra needs no order, and this one sorts nothing.
//
// `size` real values, a power of two, are a polynomial modulo x^size + 1. Taking their second half as the imaginary
// parts of the first reduces it modulo x^(size/2) − i, at no cost. From there a tree of remainders descends: node j is
// modulo x^n − root(j)², and its children 2j and 2j + 1 are modulo x^(n/2) ∓ root(j). A leaf has two coefficients,
// one vector. The product is a convolution in which whatever passes the end wraps round with its sign changed.

/** The node whose root squared is i. */
const TOP = 2;
const LEAF_BYTES: usize = 16;
/** A block up to this size stays in the first-level cache, and is worked a level at a time. */
const CACHED_BYTES: usize = 4096;

function descend(at: usize, im: usize, bytes: usize, node: i32): void {
  if (bytes > CACHED_BYTES) {
    splitInFour(at, im, bytes, node, 1);
    for (let child = 0; child < 4; child++)
      descend(at + child * (bytes >> 2), im, bytes >> 2, 4 * node + child);
    return;
  }
  for (let count = 1; bytes > LEAF_BYTES; bytes >>= 2, count <<= 2)
    splitInFour(at, im, bytes, node * count, count);
}

function ascend(at: usize, im: usize, bytes: usize, node: i32): void {
  if (bytes > CACHED_BYTES) {
    for (let child = 0; child < 4; child++)
      ascend(at + child * (bytes >> 2), im, bytes >> 2, 4 * node + child);
    joinFromFour(at, im, bytes, node, 1);
    return;
  }
  for (let count = (<i32>(bytes / LEAF_BYTES)) >> 2; count > 0; count >>= 2) {
    joinFromFour(at, im, bytes / count, node * count, count);
  }
}

/** Whether the tree has an odd number of levels, which passes of four cannot cover. */
function hasOddDepth(size: i32): bool {
  return (ctz(size) & 1) === 1;
}

/**
 * How far the imaginary parts of a transform lie from the real ones. Long ones are moved into the spare bytes after
 * the array: at a power of two, all eight streams of a pass would compete for the same lines of the cache.
 */
function imaginaryOffset(size: i32): usize {
  return ((<usize>size) << 2) + (size > 2048 ? 192 : 0);
}

/** Transforms `size` values, at least 4, in place. */
export function forward(values: usize, size: i32): void {
  fillRoots();
  const bytes = (<usize>size) << 2;
  const im = imaginaryOffset(size);
  if (im > bytes) memory.copy(values + im, values + bytes, bytes);
  if (hasOddDepth(size)) {
    passOfTwo(values, im, bytes, TOP, false);
    descend(values, im, bytes >> 1, 2 * TOP);
    descend(values + (bytes >> 1), im, bytes >> 1, 2 * TOP + 1);
  } else descend(values, im, bytes, TOP);
}

/** Undoes `forward`, but for a factor that `multiply` takes out. */
export function inverse(values: usize, size: i32): void {
  const bytes = (<usize>size) << 2;
  const im = imaginaryOffset(size);
  if (hasOddDepth(size)) {
    ascend(values, im, bytes >> 1, 2 * TOP);
    ascend(values + (bytes >> 1), im, bytes >> 1, 2 * TOP + 1);
    passOfTwo(values, im, bytes, TOP, true);
  } else ascend(values, im, bytes, TOP);
  if (im > bytes) memory.copy(values + bytes, values + im, bytes);
}

/** Multiplies leaves: (a₀ + a₁x)(b₀ + b₁x) modulo x² − r is (a₀, a₁)·b₀ + (r·a₁, a₀)·b₁. */
function multiplyLeaves(values: usize, factors: usize, im: usize, node: i32, count: i32, scale: v128): void {
  for (const last = node + count; node < last; node++, values += 16, factors += 16) {
    const modulus = node & 1 ? f64x2.neg(root(node >> 1)) : root(node >> 1);
    const aRe = v128.load(values);
    const aIm = v128.load(values + im);
    const bRe = f64x2.mul(v128.load(factors), scale);
    const bIm = f64x2.mul(v128.load(factors + im), scale);
    const cos = lowLane(modulus);
    const sin = highLane(modulus);
    const shiftedRe = v128.shuffle<f64>(productRe(aRe, aIm, cos, sin), aRe, 1, 2);
    const shiftedIm = v128.shuffle<f64>(productIm(aRe, aIm, cos, sin), aIm, 1, 2);
    const firstRe = productRe(aRe, aIm, lowLane(bRe), lowLane(bIm));
    const firstIm = productIm(aRe, aIm, lowLane(bRe), lowLane(bIm));
    v128.store(values, f64x2.add(firstRe, productRe(shiftedRe, shiftedIm, highLane(bRe), highLane(bIm))));
    v128.store(
      values + im,
      f64x2.add(firstIm, productIm(shiftedRe, shiftedIm, highLane(bRe), highLane(bIm))),
    );
  }
}

/** Multiplies one transform by another, in place. */
export function multiply(values: usize, factors: usize, size: i32): void {
  const leaves = size >> 2;
  const count = min(leaves, 1024);
  const scale = f64x2.splat(1 / <f64>leaves);
  for (let leaf = 0; leaf < leaves; leaf += count) {
    multiplyLeaves(
      values + 16 * leaf,
      factors + 16 * leaf,
      imaginaryOffset(size),
      TOP * leaves + leaf,
      count,
      scale,
    );
  }
}

/** Whether none of `size` values, an even count, is NaN or infinite. */
export function allFinite(values: usize, size: i32): bool {
  let flaws = f64x2.splat(0);
  for (const end = values + ((<usize>size) << 3); values < end; values += 16) {
    flaws = v128.or(flaws, f64x2.sub(v128.load(values), v128.load(values)));
  }
  return !v128.any_true(flaws);
}
