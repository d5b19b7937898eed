import { FieldloomError } from '@fieldloom/core';
import type { Matrix } from '../matrix.js';
import type { Bidiagonal } from './bidiagonalise.js';
import { shiftedSweep, unshiftedSweep, type Block } from './sweeps.js';

/** Wider than the rounding error of a shift, which could otherwise stall between two close values. */
const TOLERANCE = 10 * Number.EPSILON;
/** Nothing beside a matrix scaled to 1, and too near underflow for a relative test. */
const NEGLIGIBLE = 2 ** -1000;
/** Two or three are usual. */
const SWEEPS_PER_VALUE = 50;

/** The smaller singular value of [[first, joint], [0, second]], where `joint` is not zero. */
function smallerValue(first: number, joint: number, second: number): number {
  const low = Math.min(Math.abs(first), Math.abs(second));
  const high = Math.max(Math.abs(first), Math.abs(second));
  return low * ((2 * high) / (Math.hypot(high + low, joint) + Math.hypot(high - low, joint)));
}

/** Splits the block where that changes no singular value by more than the tolerance; otherwise sweeps it. */
function advance(block: Block): void {
  const { diagonal, above, start, end, step, link } = block;
  const lastJoint = end - step + link;
  if (Math.abs(above[lastJoint]) <= TOLERANCE * Math.abs(diagonal[end])) {
    above[lastJoint] = 0;
    return;
  }
  // An estimate of the smallest singular value of the part walked so far.
  let estimate = Math.abs(diagonal[start]);
  let smallest = estimate;
  let largest = estimate;
  for (let i = start; i !== end; i += step) {
    const joint = Math.abs(above[i + link]);
    if (joint <= TOLERANCE * estimate) {
      above[i + link] = 0;
      return;
    }
    const next = Math.abs(diagonal[i + step]);
    estimate = next * (estimate / (estimate + joint));
    smallest = Math.min(smallest, estimate);
    largest = Math.max(largest, joint, next);
  }
  // A shift's rounding errors are relative to the largest value, and would swamp a much smaller one.
  if (100 * diagonal.length * smallest <= largest) unshiftedSweep(block);
  else shiftedSweep(block, smallerValue(diagonal[end - step], above[lastJoint], diagonal[end]));
}

function swapRows({ columns, re }: Matrix, first: number, second: number): void {
  for (let j = 0; j < columns; j++) {
    const value = re[first * columns + j];
    re[first * columns + j] = re[second * columns + j];
    re[second * columns + j] = value;
  }
}

/** Makes the values positive and descending, and keeps the vectors in step. */
function order(values: Float64Array, left?: Matrix, right?: Matrix): void {
  const size = values.length;
  for (let i = 0; i < size; i++) {
    if (right && values[i] < 0) for (let at = i * size; at < (i + 1) * size; at++) right.re[at] *= -1;
    values[i] = Math.abs(values[i]);
  }
  for (let i = 0; i < size; i++) {
    let best = i;
    for (let j = i + 1; j < size; j++) if (values[j] > values[best]) best = j;
    if (best === i) continue;
    [values[i], values[best]] = [values[best], values[i]];
    if (left) swapRows(left, i, best);
    if (right) swapRows(right, i, best);
  }
}

/**
 * Turns the diagonal into the singular values, descending, by implicit QR. `left` and `right` come in as
 * identity matrices and leave with the singular vectors as rows.
 */
export function diagonalise(
  { diagonal, above }: Bidiagonal,
  left?: Matrix,
  right?: Matrix,
  onProgress?: (fraction: number) => void,
): void {
  const size = diagonal.length;
  const limit = SWEEPS_PER_VALUE * size;
  let sweeps = 0;
  let previousFirst = size;
  let downwards = true;
  for (let last = size - 1; last > 0;) {
    let first = last;
    while (first > 0 && !(Math.abs(above[first - 1]) <= NEGLIGIBLE)) first--;
    if (first === last) {
      last--;
      continue;
    }
    if (++sweeps > limit)
      throw new FieldloomError('bad-input', `the singular values did not converge in ${limit} QR steps.`);
    // A new block is swept towards its smaller end, where values settle first.
    if (last <= previousFirst) downwards = Math.abs(diagonal[first]) >= Math.abs(diagonal[last]);
    previousFirst = first;
    advance(
      downwards
        ? { diagonal, above, start: first, end: last, step: 1, link: 0, left, right }
        : { diagonal, above, start: last, end: first, step: -1, link: -1, left: right, right: left },
    );
    onProgress?.(1 - (last / size) ** 2);
  }
  order(diagonal, left, right);
}
