import { highLane, lowLane, productIm, productRe, root } from './roots';

// Passes over blocks of complex values. Real parts start at `at`, and imaginary parts lie `im` bytes further on.
// `bytes` is the size of one block's real parts. Joining undoes splitting, but for a factor of 2 or 4.

/** Stores x + y at `at`, and x − y at `gap` bytes after it. */
function storePair(at: usize, gap: usize, x: v128, y: v128): void {
  v128.store(at, f64x2.add(x, y));
  v128.store(at + gap, f64x2.sub(x, y));
}

/** Splits the block of `node` into those of its two children, or joins them. */
export function passOfTwo(at: usize, im: usize, bytes: usize, node: i32, join: bool): void {
  const half = bytes >> 1;
  const cos = lowLane(root(node));
  const sin = highLane(root(node));
  for (const end = at + half; at < end; at += 16) {
    const aRe = v128.load(at);
    const aIm = v128.load(at + im);
    const bRe = v128.load(at + half);
    const bIm = v128.load(at + half + im);
    if (join) {
      const restRe = f64x2.sub(aRe, bRe);
      const restIm = f64x2.sub(aIm, bIm);
      v128.store(at, f64x2.add(aRe, bRe));
      v128.store(at + im, f64x2.add(aIm, bIm));
      v128.store(at + half, productRe(restRe, restIm, cos, f64x2.neg(sin)));
      v128.store(at + half + im, productIm(restRe, restIm, cos, f64x2.neg(sin)));
    } else {
      storePair(at, half, aRe, productRe(bRe, bIm, cos, sin));
      storePair(at + im, half, aIm, productIm(bRe, bIm, cos, sin));
    }
  }
}

/** Splits the blocks of `count` nodes in a row into those of their four grandchildren. */
export function splitInFour(at: usize, im: usize, bytes: usize, node: i32, count: i32): void {
  const quarter = bytes >> 2;
  for (const last = node + count; node < last; node++, at += 3 * quarter) {
    const turn = root(2 * node);
    const cos1 = lowLane(turn);
    const sin1 = highLane(turn);
    const cos2 = productRe(cos1, sin1, cos1, sin1);
    const sin2 = productIm(cos1, sin1, cos1, sin1);
    const cos3 = productRe(cos1, sin1, cos2, sin2);
    const sin3 = productIm(cos1, sin1, cos2, sin2);
    for (const end = at + quarter; at < end; at += 16) {
      const third = at + 2 * quarter;
      let x = v128.load(at + quarter);
      let y = v128.load(at + quarter + im);
      const bRe = productRe(x, y, cos1, sin1);
      const bIm = productIm(x, y, cos1, sin1);
      x = v128.load(third + quarter);
      y = v128.load(third + quarter + im);
      const dRe = productRe(x, y, cos3, sin3);
      const dIm = productIm(x, y, cos3, sin3);
      x = v128.load(third);
      y = v128.load(third + im);
      const cRe = productRe(x, y, cos2, sin2);
      const cIm = productIm(x, y, cos2, sin2);
      x = v128.load(at);
      y = v128.load(at + im);
      storePair(at, quarter, f64x2.add(x, cRe), f64x2.add(bRe, dRe));
      storePair(third, quarter, f64x2.sub(x, cRe), f64x2.sub(dIm, bIm));
      storePair(at + im, quarter, f64x2.add(y, cIm), f64x2.add(bIm, dIm));
      storePair(third + im, quarter, f64x2.sub(y, cIm), f64x2.sub(bRe, dRe));
    }
  }
}

/** Joins the blocks of four grandchildren, for `count` nodes in a row. */
export function joinFromFour(at: usize, im: usize, bytes: usize, node: i32, count: i32): void {
  const quarter = bytes >> 2;
  for (const last = node + count; node < last; node++, at += 3 * quarter) {
    const turn = root(2 * node);
    const cos1 = lowLane(turn);
    const sin1 = f64x2.neg(highLane(turn));
    const cos2 = productRe(cos1, sin1, cos1, sin1);
    const sin2 = productIm(cos1, sin1, cos1, sin1);
    const cos3 = productRe(cos1, sin1, cos2, sin2);
    const sin3 = productIm(cos1, sin1, cos2, sin2);
    for (const end = at + quarter; at < end; at += 16) {
      const third = at + 2 * quarter;
      const lowSumRe = f64x2.add(v128.load(at), v128.load(at + quarter));
      const lowRestRe = f64x2.sub(v128.load(at), v128.load(at + quarter));
      const highSumRe = f64x2.add(v128.load(third), v128.load(third + quarter));
      const highRestRe = f64x2.sub(v128.load(third), v128.load(third + quarter));
      const lowSumIm = f64x2.add(v128.load(at + im), v128.load(at + quarter + im));
      const lowRestIm = f64x2.sub(v128.load(at + im), v128.load(at + quarter + im));
      const highSumIm = f64x2.add(v128.load(third + im), v128.load(third + quarter + im));
      const highRestIm = f64x2.sub(v128.load(third + im), v128.load(third + quarter + im));
      v128.store(at, f64x2.add(lowSumRe, highSumRe));
      v128.store(at + im, f64x2.add(lowSumIm, highSumIm));
      let x = f64x2.sub(lowSumRe, highSumRe);
      let y = f64x2.sub(lowSumIm, highSumIm);
      v128.store(third, productRe(x, y, cos2, sin2));
      v128.store(third + im, productIm(x, y, cos2, sin2));
      x = f64x2.add(lowRestRe, highRestIm);
      y = f64x2.sub(lowRestIm, highRestRe);
      v128.store(at + quarter, productRe(x, y, cos1, sin1));
      v128.store(at + quarter + im, productIm(x, y, cos1, sin1));
      x = f64x2.sub(lowRestRe, highRestIm);
      y = f64x2.add(lowRestIm, highRestRe);
      v128.store(third + quarter, productRe(x, y, cos3, sin3));
      v128.store(third + quarter + im, productIm(x, y, cos3, sin3));
    }
  }
}
