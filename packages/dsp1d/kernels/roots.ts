// Root j is exp(iπt), where the binary fraction t has the bits of j in reverse. It is thus the product of the
// roots of any groups of j's bits, and three small tables serve every length. They end the kernel's own page.
const TABLES: usize = 16384;
const TABLE_BYTES = 16384;
let filled = false;

export function fillRoots(): void {
  if (filled) return;
  filled = true;
  for (let entry = 0; entry < 3 * 1024; entry++) {
    let angle: f64 = 0;
    let share = Math.PI / 2;
    for (let bits = (entry & 1023) << (10 * (entry >> 10)); bits > 0; bits >>= 1, share /= 2) {
      if (bits & 1) angle += share;
    }
    v128.store(TABLES + 16 * entry, f64x2(Math.cos(angle), Math.sin(angle)));
  }
}

export function lowLane(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 0, 0);
}

export function highLane(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 1);
}

/** The real part of (a + ib)(c + id), in each lane. */
export function productRe(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.sub(f64x2.mul(a, c), f64x2.mul(b, d));
}

/** The imaginary part of (a + ib)(c + id), in each lane. */
export function productIm(a: v128, b: v128, c: v128, d: v128): v128 {
  return f64x2.add(f64x2.mul(a, d), f64x2.mul(b, c));
}

function times(x: v128, y: v128): v128 {
  const turned = v128.shuffle<f64>(f64x2.neg(y), y, 1, 2);
  return f64x2.add(f64x2.mul(lowLane(x), y), f64x2.mul(highLane(x), turned));
}

/** Root j as (re, im). */
export function root(j: i32): v128 {
  let value = v128.load(TABLES + ((j & 1023) << 4));
  if (j >> 10) value = times(value, v128.load(TABLES + TABLE_BYTES + (((j >> 10) & 1023) << 4)));
  if (j >> 20) value = times(value, v128.load(TABLES + 2 * TABLE_BYTES + ((j >> 20) << 4)));
  return value;
}
