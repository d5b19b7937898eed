// An atom's share of the density at a batch of points. Functions are ranked by size, and a pair is left out
// when its product is negligible, so that the cost follows the near functions times the rest, not all squared.
import { LINE, lookFrom, NearShell, writeFunctions } from './share-functions';

/** A function of rank k is below 2^−k, and a pair counts if its ranks sum to less than this. */
const RANKS = 25;
/** For each rank, where its functions end in the sorted list. In the kernel's own page. */
const RANK_ENDS: usize = 53248;

let matrix: usize = 0;
let size = 0;
let rows: usize = 0;
let ranks: usize = 0;
let sorted: usize = 0;
let panel: usize = 0;

/**
 * Sets the float32 density matrix of `count` functions. `values` has room for a row for each and one more,
 * and `scratch` for six int32 for each and four more.
 */
export function setShareBasis(density: usize, count: i32, values: usize, scratch: usize): void {
  matrix = density;
  size = count;
  rows = values;
  panel = scratch;
  ranks = scratch + 16 * (count + 4);
  sorted = ranks + 4 * (count + 4);
  // The function after the last fills up groups of four.
  memory.fill(values + LINE * count, 0, LINE);
}

function rankOf(bound: f32): i32 {
  return min(max(126 - (reinterpret<i32>(bound) >> 23), 0), RANKS);
}

/** Computes the functions, lists them from the largest down, and returns how many matter. */
function rankFunctions(shells: usize, shellsEnd: usize): i32 {
  for (let rank = 0; rank <= RANKS + 1; rank++) store<i32>(RANK_ENDS + 4 * rank, 0);
  let distance: f32 = 0;
  let listed = 0;
  for (let at = shells; at < shellsEnd; at += offsetof<NearShell>()) {
    const shell = changetype<NearShell>(at);
    if (shell.l === 0) distance = lookFrom(shell);
    // So far out, a function is below a millionth.
    if (distance * shell.exponent > 11 + shell.n * 2) continue;
    const first = i32(shell.first);
    const bound = writeFunctions(shell, rows + LINE * first);
    for (let index = first; index <= first + 2 * i32(shell.l); index++) {
      const rank = rankOf(bound * sqrt(abs(load<f32>(matrix + 4 * index * (size + 1)))));
      store<i32>(ranks + 4 * listed++, (index << 8) | rank);
      store<i32>(RANK_ENDS + 4 * rank, load<i32>(RANK_ENDS + 4 * rank, 4) + 1, 4);
    }
  }
  // Each entry first becomes its rank's start, and is moved on to the end as the list fills.
  for (let at = RANK_ENDS; at < RANK_ENDS + 4 * RANKS; at += 4)
    store<i32>(at, load<i32>(at) + load<i32>(at, 4), 4);
  for (let i = 0; i < listed; i++) {
    const entry = load<i32>(ranks + 4 * i);
    const end = RANK_ENDS + 4 * (entry & 255);
    store<i32>(sorted + 4 * load<i32>(end), entry >> 8);
    store<i32>(end, load<i32>(end) + 1);
  }
  const count = load<i32>(RANK_ENDS + 4 * (RANKS - 1));
  v128.store(sorted + 4 * count, i32x4.splat(size));
  return count;
}

function matrixRow(position: i32): usize {
  return matrix + 4 * size * min(load<i32>(sorted + 4 * position), size - 1);
}

/** Gathers the entries that pair four listed functions with the first `depth`. Earlier ones count twice. */
function gatherPairs(first: i32, depth: i32): void {
  const a = matrixRow(first);
  const b = matrixRow(first + 1);
  const c = matrixRow(first + 2);
  const d = matrixRow(first + 3);
  for (let i = 0; i < depth; i++) {
    const column = 4 * min(load<i32>(sorted + 4 * i), size - 1);
    const entries = f32x4(
      load<f32>(a + column),
      load<f32>(b + column),
      load<f32>(c + column),
      load<f32>(d + column),
    );
    v128.store(panel + 16 * i, i < first ? f32x4.add(entries, entries) : entries);
  }
}

/** Adds a listed function's values times two vectors to eight sums. */
function addTimes(position: i32, values: usize, low: v128, high: v128, sums: usize): void {
  const row = values + LINE * load<i32>(sorted + 4 * position);
  v128.store(sums, f32x4.add(v128.load(sums), f32x4.mul(low, v128.load(row))));
  v128.store(sums, f32x4.add(v128.load(sums, 16), f32x4.mul(high, v128.load(row, 16))), 16);
}

/** Adds the gathered pairs' density to a row of sums, eight points at a time. */
function addPairs(first: i32, depth: i32, sums: usize): void {
  const end = sorted + 4 * depth;
  for (let values = rows; values < rows + LINE; values += 32, sums += 32) {
    let aLow = f32x4.splat(0);
    let aHigh = aLow;
    let bLow = aLow;
    let bHigh = aLow;
    let cLow = aLow;
    let cHigh = aLow;
    let dLow = aLow;
    let dHigh = aLow;
    let entries = panel;
    let next = sorted;
    do {
      const row = values + LINE * load<i32>(next);
      const low = v128.load(row);
      const high = v128.load(row, 16);
      const a = v128.load32_splat(entries);
      aLow = f32x4.add(aLow, f32x4.mul(a, low));
      aHigh = f32x4.add(aHigh, f32x4.mul(a, high));
      const b = v128.load32_splat(entries, 4);
      bLow = f32x4.add(bLow, f32x4.mul(b, low));
      bHigh = f32x4.add(bHigh, f32x4.mul(b, high));
      const c = v128.load32_splat(entries, 8);
      cLow = f32x4.add(cLow, f32x4.mul(c, low));
      cHigh = f32x4.add(cHigh, f32x4.mul(c, high));
      const d = v128.load32_splat(entries, 12);
      dLow = f32x4.add(dLow, f32x4.mul(d, low));
      dHigh = f32x4.add(dHigh, f32x4.mul(d, high));
      entries += 16;
      next += 4;
    } while (next < end);
    addTimes(first, values, aLow, aHigh, sums);
    addTimes(first + 1, values, bLow, bHigh, sums);
    addTimes(first + 2, values, cLow, cHigh, sums);
    addTimes(first + 3, values, dLow, dHigh, sums);
  }
}

/** Writes the shares times the density of the shells, at the batch's points, to a row. */
export function writeSharedDensity(shells: usize, shellsEnd: usize, sums: usize): void {
  memory.fill(sums, 0, LINE);
  const count = rankFunctions(shells, shellsEnd);
  for (let first = 0, rank = 0; first < count; first += 4) {
    while (load<i32>(RANK_ENDS + 4 * rank) <= first) rank++;
    const partners = load<i32>(RANK_ENDS + 4 * (RANKS - 1 - rank));
    if (partners === 0) break;
    const depth = partners > first ? first + 4 : partners;
    gatherPairs(first, depth);
    addPairs(first, depth, sums);
  }
}
