/** atan(t) = t + t³ (c0 + c1 t² + ...) for t from 0 to 1: a minimax fit, good to float32's last place. */
const ARCTANGENT = memory.data<f32>([
  -0.333331527, 0.199937725, -0.142110521, 0.106659917, -0.0755218596, 0.04321152, -0.0163677151,
  0.00292063826,
]);
/** Engines rebuild a vector literal at each use, so the loops load their constants from this table. */
const VECTORS = memory.data(256, 16);
const ONE = 8;
const QUARTER_TURN = 9;
const HALF_TURN = 10;
const TURN = 11;
const SLOPE_SCALE = 12;
const ASPECT_SCALE = 13;
const ASPECT_TURN = 14;
const FLAT = 15;

let percent = false;
let sectors = false;
let downhill = false;
let slopeScale: f64 = 1;
let aspectTurn: f64 = 1;
let flat: f64 = 0;

function vector(slot: i32): v128 {
  return v128.load(VECTORS + 16 * slot);
}

function setVector(slot: i32, value: f64): void {
  v128.store(VECTORS + 16 * slot, f32x4.splat(<f32>value));
}

/** A turn is a full circle in the output's unit. A slope turn of 0 means percent. Sectors are numbered from 1. */
export function setAngleUnits(
  slopeTurn: f64,
  turn: f64,
  inSectors: bool,
  facingDownhill: bool,
  flatAspect: f64,
): void {
  percent = slopeTurn === 0;
  sectors = inSectors;
  downhill = facingDownhill;
  slopeScale = percent ? 100 : slopeTurn / (2 * Math.PI);
  aspectTurn = turn;
  flat = flatAspect;
  for (let i = 0; i < 8; i++) setVector(i, load<f32>(ARCTANGENT + 4 * i));
  setVector(ONE, 1);
  setVector(QUARTER_TURN, Math.PI / 2);
  setVector(HALF_TURN, Math.PI);
  setVector(TURN, 2 * Math.PI);
  setVector(SLOPE_SCALE, slopeScale);
  setVector(ASPECT_SCALE, turn / (2 * Math.PI));
  setVector(ASPECT_TURN, turn);
  setVector(FLAT, flat);
}

function linear(slot: i32, x: v128): v128 {
  return f32x4.add(vector(slot), f32x4.mul(vector(slot + 1), x));
}

/** Replaces tangents from 0 to 1 by their angles. The terms are paired, to shorten the chain of dependent steps. */
function arctangents(values: usize, bytes: usize): void {
  for (let at = values; at < values + bytes; at += 16) {
    const tangent = v128.load(at);
    const square = f32x4.mul(tangent, tangent);
    const fourth = f32x4.mul(square, square);
    const low = f32x4.add(linear(0, square), f32x4.mul(linear(2, square), fourth));
    const high = f32x4.add(linear(4, square), f32x4.mul(linear(6, square), fourth));
    const series = f32x4.add(low, f32x4.mul(high, f32x4.mul(fourth, fourth)));
    v128.store(at, f32x4.add(tangent, f32x4.mul(f32x4.mul(tangent, square), series)));
  }
}

/** The gradient's size, and its smaller component over its larger. Both are NaN where a component is not finite. */
function splitGradients(alongX: usize, alongY: usize, bytes: usize, sizes: usize, ratios: usize): void {
  const one = vector(ONE);
  for (let at: usize = 0; at < bytes; at += 16) {
    const x = f32x4.abs(v128.load(alongX + at));
    const y = f32x4.abs(v128.load(alongY + at));
    const larger = f32x4.pmax(x, y);
    const missing = f32x4.add(f32x4.sub(x, x), f32x4.sub(y, y));
    const ratio = f32x4.add(
      v128.andnot(f32x4.div(f32x4.pmin(x, y), larger), f32x4.eq(larger, missing)),
      missing,
    );
    v128.store(ratios + at, ratio);
    // Squaring the components themselves would overflow or underflow.
    v128.store(sizes + at, f32x4.mul(larger, f32x4.sqrt(f32x4.add(one, f32x4.mul(ratio, ratio)))));
  }
}

/** `about - angle` in the chosen lanes, and `angle` in the others. */
function reflect(angle: v128, about: v128, lanes: v128): v128 {
  return f32x4.abs(f32x4.sub(v128.and(about, lanes), angle));
}

function finishSlopes(sizes: usize, bytes: usize, slopes: usize): void {
  const one = vector(ONE);
  const scale = vector(SLOPE_SCALE);
  if (percent) {
    for (let at: usize = 0; at < bytes; at += 16)
      v128.store(slopes + at, f32x4.mul(v128.load(sizes + at), scale));
    return;
  }
  for (let at: usize = 0; at < bytes; at += 16) {
    const size = v128.load(sizes + at);
    v128.store(slopes + at, f32x4.pmin(size, f32x4.div(one, size)));
  }
  arctangents(slopes, bytes);
  const quarter = vector(QUARTER_TURN);
  for (let at: usize = 0; at < bytes; at += 16) {
    const steep = f32x4.gt(v128.load(sizes + at), one);
    v128.store(slopes + at, f32x4.mul(reflect(v128.load(slopes + at), quarter, steep), scale));
  }
}

/** `aspects` holds the ratios at first. */
function finishAspects(alongX: usize, alongY: usize, sizes: usize, bytes: usize, aspects: usize): void {
  arctangents(aspects, bytes);
  const zero = f32x4.splat(0);
  const sense = f32x4.splat(downhill ? -1 : 1);
  const inSectors = sectors;
  for (let at: usize = 0; at < bytes; at += 16) {
    const east = f32x4.mul(v128.load(alongX + at), sense);
    const south = f32x4.mul(v128.load(alongY + at), sense);
    let angle = reflect(
      v128.load(aspects + at),
      vector(QUARTER_TURN),
      f32x4.lt(f32x4.abs(east), f32x4.abs(south)),
    );
    angle = reflect(angle, vector(HALF_TURN), f32x4.lt(east, zero));
    angle = f32x4.mul(reflect(angle, vector(TURN), f32x4.lt(zero, south)), vector(ASPECT_SCALE));
    if (inSectors) angle = f32x4.nearest(angle);
    angle = v128.andnot(angle, f32x4.ge(angle, vector(ASPECT_TURN)));
    if (inSectors) angle = f32x4.add(angle, vector(ONE));
    v128.store(aspects + at, v128.bitselect(vector(FLAT), angle, f32x4.eq(v128.load(sizes + at), zero)));
  }
}

/** Slopes and aspects from f32 gradients. `sizes` and `aspects` are work space whatever is wanted. */
export function writeSingleAngles(
  alongX: usize,
  alongY: usize,
  count: i32,
  sizes: usize,
  slopes: usize,
  aspects: usize,
  wantSlopes: bool,
  wantAspects: bool,
): void {
  const bytes = <usize>count * 4;
  splitGradients(alongX, alongY, bytes, sizes, aspects);
  if (wantSlopes) finishSlopes(sizes, bytes, slopes);
  if (wantAspects) finishAspects(alongX, alongY, sizes, bytes, aspects);
}

function aspectOf(east: f64, north: f64): f64 {
  if (east === 0 && north === 0) return flat;
  const turns = Math.atan2(north, east) / (2 * Math.PI);
  let angle = (turns < 0 ? turns + 1 : abs(turns)) * aspectTurn;
  if (sectors) angle = nearest(angle);
  if (angle >= aspectTurn) angle = 0;
  return sectors ? angle + 1 : angle;
}

/** Slopes and aspects from f64 gradients, to full precision. */
export function writeDoubleAngles(
  alongX: usize,
  alongY: usize,
  count: i32,
  slopes: usize,
  aspects: usize,
  wantSlopes: bool,
  wantAspects: bool,
): void {
  for (let at: usize = 0; at < <usize>count * 8; at += 8) {
    const x = load<f64>(alongX + at);
    const y = load<f64>(alongY + at);
    const known = isFinite(x) && isFinite(y);
    if (wantSlopes) {
      const size = known ? Math.hypot(x, y) : NaN;
      store<f64>(slopes + at, slopeScale * (percent ? size : Math.atan(size)));
    }
    if (wantAspects) store<f64>(aspects + at, !known ? NaN : downhill ? aspectOf(-x, y) : aspectOf(x, -y));
  }
}
