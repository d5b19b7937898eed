import { COLUMN_SHIFT, EDGE_SHIFT, ENTRY_BYTES } from './cut-cells';
import { NODE_SLOT_BYTES } from './triangles';

// The volume passes through a ring of four layers of values: layer k lies at place k % 4.
let ring: usize = 0;
let doubles = false;
let nx = 0;
let ny = 0;
let nz = 0;
// The crossings: the cut edges that start in one layer and run along one axis.
let columns: usize = 0;
let rows: usize = 0;
let weights: usize = 0;

/** Says where the values and the lists of crossings lie. */
export function setVolume(
  values: usize,
  wide: bool,
  width: i32,
  height: i32,
  depth: i32,
  columnList: usize,
  rowList: usize,
  weightList: usize,
): void {
  ring = values;
  doubles = wide;
  nx = width;
  ny = height;
  nz = depth;
  columns = columnList;
  rows = rowList;
  weights = weightList;
}

/** The address of a layer's values. Past either end of the volume, the end stands in. */
function layerAt<T>(k: i32): usize {
  return ring + <usize>((max(0, min(k, nz - 1)) & 3) * nx * ny) * sizeof<T>();
}

/** Lists the column and row of each edge along `axis` that the entries flag, and returns the count. */
export function listCrossings(entries: usize, count: i32, axis: i32): i32 {
  let found = 0;
  for (let entry = entries, last = entries + count * ENTRY_BYTES; entry < last; entry += ENTRY_BYTES) {
    // Writing every entry, and stepping on only for those wanted, spares a branch that cannot be predicted.
    const cell = load<u32>(entry, 4);
    store<u32>(columns + (found << 2), cell >> COLUMN_SHIFT);
    store<u32>(rows + (found << 2), load<u32>(entry));
    found += (cell >> (EDGE_SHIFT + axis)) & 1;
  }
  return found;
}

function place<T>(k: i32, axis: i32, count: i32, level: f64, firstVertex: i32, slots: usize): void {
  const from = layerAt<T>(k);
  const to = axis === 2 ? layerAt<T>(k + 1) : from + <usize>(axis === 0 ? 1 : nx) * sizeof<T>();
  const slot = slots + ((3 * (k & 1) + axis) << 2);
  for (let n = 0; n < count; n++) {
    const node = <usize>(load<i32>(rows + (n << 2)) * nx + load<i32>(columns + (n << 2)));
    const start = <f64>load<T>(from + node * sizeof<T>());
    store<f64>(weights + (n << 3), (level - start) / (<f64>load<T>(to + node * sizeof<T>()) - start));
    store<i32>(slot + node * NODE_SLOT_BYTES, firstVertex + n);
  }
}

/** Finds where the level lies on each listed edge, and puts the number of its vertex in its slot. */
export function placeCrossings(
  k: i32,
  axis: i32,
  count: i32,
  level: f64,
  firstVertex: i32,
  slots: usize,
): void {
  if (doubles) place<f64>(k, axis, count, level, firstVertex, slots);
  else place<f32>(k, axis, count, level, firstVertex, slots);
}

/** The values at two addresses, as one vector. */
function pair<T>(first: usize, second: usize): v128 {
  if (sizeof<T>() === 8) return v128.load64_lane(second, v128.load64_zero(first), 1);
  return f64x2.promote_low_f32x4(v128.load32_lane(second, v128.load32_zero(first), 1));
}

function sum(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

// Lane 0 of each vector belongs to the start of an edge, and lane 1 to its end.
function writeNormals<T>(k: i32, axis: i32, count: i32, spans: usize, normals: usize): i32 {
  const size = <usize>sizeof<T>();
  const row = <usize>nx * size;
  const k1 = k + i32(axis === 2);
  const here0 = layerAt<T>(k);
  const here1 = layerAt<T>(k1);
  const below0 = layerAt<T>(k - 1);
  const below1 = layerAt<T>(k1 - 1);
  const above0 = layerAt<T>(k + 1);
  const above1 = layerAt<T>(k1 + 1);
  const ySpans = spans + (nx << 3);
  const zSpan = pair<f64>(ySpans + ((ny + k) << 3), ySpans + ((ny + k1) << 3));
  let awkward = 0;
  for (let n = 0; n < count; n++, normals += 12) {
    const i0 = load<i32>(columns + (n << 2));
    const j0 = load<i32>(rows + (n << 2));
    const i1 = i0 + i32(axis === 0);
    const j1 = j0 + i32(axis === 1);
    const at0 = j0 * row + i0 * size;
    const at1 = j1 * row + i1 * size;
    const node0 = here0 + at0;
    const node1 = here1 + at1;
    const weight = load<f64>(weights + (n << 3));
    const shares = f64x2(1 - weight, weight);
    const xFalls = f64x2.sub(
      pair<T>(i0 > 0 ? node0 - size : node0, i1 > 0 ? node1 - size : node1),
      pair<T>(i0 < nx - 1 ? node0 + size : node0, i1 < nx - 1 ? node1 + size : node1),
    );
    const yFalls = f64x2.sub(
      pair<T>(j0 > 0 ? node0 - row : node0, j1 > 0 ? node1 - row : node1),
      pair<T>(j0 < ny - 1 ? node0 + row : node0, j1 < ny - 1 ? node1 + row : node1),
    );
    const zFalls = f64x2.sub(pair<T>(below0 + at0, below1 + at1), pair<T>(above0 + at0, above1 + at1));
    const x = sum(f64x2.mul(f64x2.mul(shares, pair<f64>(spans + (i0 << 3), spans + (i1 << 3))), xFalls));
    const y = sum(f64x2.mul(f64x2.mul(shares, pair<f64>(ySpans + (j0 << 3), ySpans + (j1 << 3))), yFalls));
    const z = sum(f64x2.mul(f64x2.mul(shares, zSpan), zFalls));
    const squared = x * x + y * y + z * z;
    let scale = 1 / sqrt(squared);
    if (!(squared > 1e-290 && squared < Infinity)) {
      scale = NaN;
      awkward++;
    }
    store<f32>(normals, <f32>(x * scale));
    store<f32>(normals, <f32>(y * scale), 4);
    store<f32>(normals, <f32>(z * scale), 8);
  }
  return awkward;
}

function writePoints<T>(k: i32, axis: i32, count: i32, axes: usize, points: usize): void {
  const ys = axes + (nx << 3);
  const z = ys + ((ny + k) << 3);
  for (let n = 0; n < count; n++, points += 3 * sizeof<T>()) {
    const x = axes + (load<i32>(columns + (n << 2)) << 3);
    const y = ys + (load<i32>(rows + (n << 2)) << 3);
    const along = axis === 0 ? x : axis === 1 ? y : z;
    const from = load<f64>(along);
    const to = load<f64>(along, 8);
    const weight = load<f64>(weights + (n << 3));
    store<T>(points, <T>load<f64>(x));
    store<T>(points + sizeof<T>(), <T>load<f64>(y));
    store<T>(points + 2 * sizeof<T>(), <T>load<f64>(z));
    store<T>(points + axis * sizeof<T>(), <T>(weight === 1 ? to : from + weight * (to - from)));
  }
}

/**
 * Writes the points and normals of the crossings in a grid whose lines follow x, y and z. `axes` holds the
 * positions along each in turn, and `spans` 1 over the distance between each position's neighbours.
 * A normal that meets a missing value or no gradient is NaN; returns how many are.
 */
export function writeAlignedVertices(
  k: i32,
  axis: i32,
  count: i32,
  axes: usize,
  spans: usize,
  points: usize,
  widePoints: bool,
  normals: usize,
): i32 {
  if (widePoints) writePoints<f64>(k, axis, count, axes, points);
  else writePoints<f32>(k, axis, count, axes, points);
  return doubles
    ? writeNormals<f64>(k, axis, count, spans, normals)
    : writeNormals<f32>(k, axis, count, spans, normals);
}
