// An orbital or the density at a block's points, from the functions that matter there.
import { ROW } from './block';
import { cutoffFor, setBounds } from './screening';
import { Shell, SHELL_BYTES } from './shell';
import { moveTo, writeShell } from './slater';

/** The most that the shells left out can change a value, in atomic units. */
const ORBITAL_ERROR: f64 = 1e-8;
const DENSITY_ERROR: f64 = 1e-7;
/** Far out, no more than this part of the bounds is left out, so that tails keep their shape. */
const TAIL_PART: f64 = 1e-2;

let shells: usize = 0;
let shellsEnd: usize = 0;
let chosen: usize = 0;
let rows: usize = 0;

/** Sets the shells, and room for an int32 and a row for each function and three more. */
export function setBasis(start: usize, bytes: usize, numbers: usize, values: usize): void {
  shells = start;
  shellsEnd = start + bytes;
  chosen = numbers;
  rows = values;
}

/** Lists and computes the functions of all shells but some whose bounds sum to at most `allowance`. */
function computeFunctions(allowance: f64): i32 {
  const cutoff = cutoffFor(shells, shellsEnd, allowance);
  let count = 0;
  let atAtom = false;
  for (let at = shells; at < shellsEnd; at += SHELL_BYTES) {
    const shell = changetype<Shell>(at);
    if (shell.l === 0) atAtom = false;
    if (shell.bound <= cutoff) continue;
    if (!atAtom) moveTo(shell);
    atAtom = true;
    writeShell(shell, rows + ROW * count);
    for (let m = 0; m <= 2 * i32(shell.l); m++) store<i32>(chosen + 4 * count++, i32(shell.first) + m);
  }
  return count;
}

/** Adds the orbital with these coefficients to a row of sums. */
export function addOrbital(coefficients: usize, sums: usize): void {
  const count = computeFunctions(min(ORBITAL_ERROR, TAIL_PART * setBounds(shells, shellsEnd)));
  for (let i = 0, row = rows; i < count; i++, row += ROW) {
    const weight = v128.load64_splat(coefficients + 8 * load<i32>(chosen + 4 * i));
    for (let at: usize = 0; at < ROW; at += 16)
      v128.store(sums + at, f64x2.add(v128.load(sums + at), f64x2.mul(weight, v128.load(row + at))));
  }
}

/**
 * Copies the density matrix's entries for the four chosen functions from `first` on, and all before them,
 * side by side. Entries before `first` are doubled, to stand for their mirror images as well.
 */
function packPanel(matrix: usize, size: i32, first: i32, panel: usize): void {
  const row0 = matrix + 8 * size * load<i32>(chosen + 4 * first);
  const row1 = matrix + 8 * size * load<i32>(chosen + 4 * first, 4);
  const row2 = matrix + 8 * size * load<i32>(chosen + 4 * first, 8);
  const row3 = matrix + 8 * size * load<i32>(chosen + 4 * first, 12);
  for (let i = 0; i < first + 4; i++, panel += 32) {
    const column = 8 * load<i32>(chosen + 4 * i);
    const low = v128.load64_lane(row1 + column, v128.load64_zero(row0 + column), 1);
    const high = v128.load64_lane(row3 + column, v128.load64_zero(row2 + column), 1);
    v128.store(panel, i < first ? f64x2.add(low, low) : low);
    v128.store(panel, i < first ? f64x2.add(high, high) : high, 16);
  }
}

/** Adds the sum of the products of four numbers with two points' values in four rows. */
function addFour(sums: usize, values: usize, a: v128, b: v128, c: v128, d: v128): void {
  const first = f64x2.add(f64x2.mul(a, v128.load(values)), f64x2.mul(b, v128.load(values, ROW)));
  const second = f64x2.add(
    f64x2.mul(c, v128.load(values, 2 * ROW)),
    f64x2.mul(d, v128.load(values, 3 * ROW)),
  );
  v128.store(sums, f64x2.add(v128.load(sums), f64x2.add(first, second)));
}

/** Adds a panel's part of the density at the four points whose values start at `values`. */
function addPanel(panel: usize, depth: i32, values: usize, sums: usize): void {
  let near0 = f64x2.splat(0);
  let near1 = near0;
  let near2 = near0;
  let near3 = near0;
  let far0 = near0;
  let far1 = near0;
  let far2 = near0;
  let far3 = near0;
  const end = panel + 32 * depth;
  do {
    const near = v128.load(values);
    const far = v128.load(values, 16);
    const entry0 = v128.load64_splat(panel);
    near0 = f64x2.add(near0, f64x2.mul(entry0, near));
    far0 = f64x2.add(far0, f64x2.mul(entry0, far));
    const entry1 = v128.load64_splat(panel, 8);
    near1 = f64x2.add(near1, f64x2.mul(entry1, near));
    far1 = f64x2.add(far1, f64x2.mul(entry1, far));
    const entry2 = v128.load64_splat(panel, 16);
    near2 = f64x2.add(near2, f64x2.mul(entry2, near));
    far2 = f64x2.add(far2, f64x2.mul(entry2, far));
    const entry3 = v128.load64_splat(panel, 24);
    near3 = f64x2.add(near3, f64x2.mul(entry3, near));
    far3 = f64x2.add(far3, f64x2.mul(entry3, far));
    panel += 32;
    values += ROW;
  } while (panel < end);
  addFour(sums, values - 4 * ROW, near0, near1, near2, near3);
  addFour(sums + 16, values - 4 * ROW + 16, far0, far1, far2, far3);
}

/** Adds the density with this `size` x `size` matrix to a row of sums. `panel` has room for four of its rows. */
export function addDensity(matrix: usize, size: i32, panel: usize, sums: usize): void {
  // The root of the density is at most `total`, so changing it by δ changes the density by at most 2δ · total.
  const total = setBounds(shells, shellsEnd);
  let count = computeFunctions(min(DENSITY_ERROR / (2 * total), TAIL_PART * total));
  for (; count % 4 !== 0; count++) {
    store<i32>(chosen + 4 * count, 0);
    memory.fill(rows + ROW * count, 0, ROW);
  }
  for (let first = 0; first < count; first += 4) {
    packPanel(matrix, size, first, panel);
    for (let at: usize = 0; at < ROW; at += 32) addPanel(panel, first + 4, rows + at, sums + at);
  }
  // Rounding must not take a density below zero.
  for (let at = sums; at < sums + ROW; at += 16) v128.store(at, f64x2.pmax(v128.load(at), f64x2.splat(0)));
}
