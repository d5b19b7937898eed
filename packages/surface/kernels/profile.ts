// Four consecutive samples of a profile are taken at once. A position is the address of its cell and two
// 30-bit fractions, so its precision does not fall with distance. A cell is four f32: the height at its
// first corner, then the factors of u, v and u·v. The corner's height is kept apart from the rest until
// two samples are subtracted, so a large common offset costs no precision.

const FRACTION_BITS = 30;
const WHOLE: f64 = 0x40000000;
/** A block of samples goes through three short loops, which overlap their rounds better than one long loop does. */
const BLOCK_SAMPLES = 256;
const BLOCK_BYTES = 4 * BLOCK_SAMPLES;
/** Five arrays with a value for each sample of a block, at these offsets. The last two start at index −1. */
const BLOCK = memory.data(5 * BLOCK_BYTES + 32, 64);
const CELL = 0;
const U = BLOCK_BYTES;
const V = 2 * BLOCK_BYTES;
const CORNER = 3 * BLOCK_BYTES + 16;
const PART = 4 * BLOCK_BYTES + 32;

function fixed(value: f64): i32 {
  return <i32>nearest(value * WHOLE);
}

/** Four positions, a step apart, of which the last is `last`. */
function upTo(last: f64, step: f64): v128 {
  const steps = i32x4.mul(i32x4.splat(fixed(step)), i32x4(3, 2, 1, 0));
  return i32x4.sub(i32x4.splat(fixed(last)), steps);
}

/** Finds the cell and the fractions of the samples that follow the position `u`, `v` in `cell`. */
function locate(cell: i32, rowBytes: i32, u: f64, v: f64, xStep: f64, yStep: f64, end: usize): void {
  const xStride = i32x4.splat(fixed(4 * xStep));
  const yStride = i32x4.splat(fixed(4 * yStep));
  const rowStride = i32x4.splat(rowBytes);
  const fraction = i32x4.splat((1 << FRACTION_BITS) - 1);
  const unit = f32x4.splat(<f32>(1 / WHOLE));
  let x = upTo(u, xStep);
  let y = upTo(v, yStep);
  let cells = i32x4.splat(cell);
  for (let at = BLOCK; at < end; at += 16) {
    x = i32x4.add(x, xStride);
    y = i32x4.add(y, yStride);
    const columns = i32x4.shl(i32x4.shr_s(x, FRACTION_BITS), 4);
    cells = i32x4.add(cells, i32x4.add(columns, i32x4.mul(i32x4.shr_s(y, FRACTION_BITS), rowStride)));
    x = v128.and(x, fraction);
    y = v128.and(y, fraction);
    v128.store(at, cells, CELL);
    v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(x), unit), U);
    v128.store(at, f32x4.mul(f32x4.convert_i32x4_s(y), unit), V);
  }
}

function interpolate(end: usize): void {
  for (let at = BLOCK; at < end; at += 16) {
    const first = v128.load(load<u32>(at, CELL));
    const second = v128.load(load<u32>(at, CELL + 4));
    const third = v128.load(load<u32>(at, CELL + 8));
    const fourth = v128.load(load<u32>(at, CELL + 12));
    const earlyLow = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
    const lateLow = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
    const earlyHigh = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
    const lateHigh = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
    const u = v128.load(at, U);
    const twist = f32x4.mul(v128.shuffle<f64>(earlyHigh, lateHigh, 1, 3), u);
    const alongV = f32x4.mul(
      f32x4.add(v128.shuffle<f64>(earlyHigh, lateHigh, 0, 2), twist),
      v128.load(at, V),
    );
    v128.store(at, v128.shuffle<f64>(earlyLow, lateLow, 0, 2), CORNER);
    v128.store(at, f32x4.add(f32x4.mul(v128.shuffle<f64>(earlyLow, lateLow, 1, 3), u), alongV), PART);
  }
}

function stepLength(rise: f64, run: f64): f64 {
  return sqrt(run * run + rise * rise);
}

function sumSteps(end: usize, run: f64): f64 {
  const runSquared = f32x4.splat(<f32>(run * run));
  let sums = f64x2.splat(0);
  let at = BLOCK;
  for (; at + 16 <= end; at += 16) {
    const cornerRise = f32x4.sub(v128.load(at, CORNER), v128.load(at, CORNER - 4));
    const rise = f32x4.add(cornerRise, f32x4.sub(v128.load(at, PART), v128.load(at, PART - 4)));
    const lengths = f32x4.sqrt(f32x4.add(runSquared, f32x4.mul(rise, rise)));
    const pairs = f32x4.add(lengths, v128.shuffle<f64>(lengths, lengths, 1, 1));
    sums = f64x2.add(sums, f64x2.promote_low_f32x4(pairs));
  }
  let sum = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
  for (; at < end; at += 4) {
    const cornerRise = load<f32>(at, CORNER) - load<f32>(at, CORNER - 4);
    sum += stepLength(cornerRise + (load<f32>(at, PART) - load<f32>(at, PART - 4)), run);
  }
  return sum;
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
  let corner = load<f32>(start);
  let part: f32 = 0;
  let length: f64 = 0;
  for (let done = 0; done < steps - 1; done += BLOCK_SAMPLES) {
    const end = BLOCK + 4 * min(steps - 1 - done, BLOCK_SAMPLES);
    const x = done * xStep;
    const y = done * yStep;
    const cell = <i32>start + <i32>floor(y) * rowBytes + <i32>floor(x) * 16;
    store<f32>(BLOCK, corner, CORNER - 4);
    store<f32>(BLOCK, part, PART - 4);
    locate(cell, rowBytes, x - floor(x), y - floor(y), xStep, yStep, end);
    interpolate(end);
    length += sumSteps(end, run);
    corner = load<f32>(end, CORNER - 4);
    part = load<f32>(end, PART - 4);
  }
  return length + stepLength(endHeight - corner - part, run);
}
