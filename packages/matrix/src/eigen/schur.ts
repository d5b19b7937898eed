import type { Matrix } from '../matrix.js';
import { complexSweep, rotatePlane, rotationOf, type ComplexMatrix } from './complex-sweep.js';
import { checkSweeps, NEGLIGIBLE, PATIENCE } from './convergence.js';
import { realSweep } from './real-sweep.js';
import { REDUCTION_SHARE, type Progress } from './reduce.js';
import { sizeAt, type Complex } from './runs.js';
import { solveBlock } from './two-by-two.js';

/** A triangular matrix and the unitary basis, one vector in each row, in which the given matrix takes that form. */
export interface SchurForm {
  /** Without a basis, only the diagonal has meaning. */
  readonly triangle: ComplexMatrix;
  readonly basis?: ComplexMatrix;
}

const EXCEPTIONAL_PERIOD = 10;

/** Whether the entry left of the diagonal in row k may be dropped, by the test of Ahues and Tisseur. */
function splitsAt(matrix: Matrix, k: number, floor: number): boolean {
  const { rows, columns, re, im } = matrix;
  const lower = k * columns + k;
  const upper = lower - columns - 1;
  const link = sizeAt(matrix, lower - 1);
  if (link <= floor) return true;
  const neighbours =
    sizeAt(matrix, upper) + sizeAt(matrix, lower) ||
    (k > 1 ? sizeAt(matrix, upper - 1) : 0) + (k + 1 < rows ? sizeAt(matrix, lower + columns) : 0);
  if (link > Number.EPSILON * neighbours) return false;
  const gap = Math.abs(re[upper] - re[lower]) + (im ? Math.abs(im[upper] - im[lower]) : 0);
  const allowed = Number.EPSILON * sizeAt(matrix, lower) * (gap / neighbours);
  return sizeAt(matrix, upper + 1) * (link / neighbours) <= Math.max(NEGLIGIBLE, allowed);
}

/** Wilkinson's shift, or now and then one off to the side, since Wilkinson's can stall or cycle. */
function chooseShift(matrix: Matrix, last: number, sweeps: number): Complex {
  const shift = solveBlock(matrix, last - 1).lower;
  if (sweeps % EXCEPTIONAL_PERIOD !== 0) return shift;
  const at = last * matrix.columns + last - 1;
  const [near, far] = [sizeAt(matrix, at), sizeAt(matrix, at - matrix.columns - 1)];
  // Short steps part clusters, and long ones break symmetry. The direction never repeats.
  const step = sweeps % (2 * EXCEPTIONAL_PERIOD) === 0 ? Math.min(near, far) : near + far;
  return { re: shift.re + step * Math.cos(sweeps), im: shift.im + step * Math.sin(sweeps) };
}

function largestInBlock(matrix: Matrix, first: number, last: number): number {
  let largest = 0;
  for (let i = first; i <= last; i++)
    for (let j = first; j <= last; j++) largest = Math.max(largest, sizeAt(matrix, i * matrix.columns + j));
  return largest;
}

/** Sweeps until only blocks of one or two rows are left on the diagonal. */
function iterate(matrix: Matrix, basis: Matrix | undefined, onProgress: Progress): void {
  const { rows: size, columns, re, im } = matrix;
  for (let last = size - 1, sweeps = 0, floor = NEGLIGIBLE; last > 0;) {
    let first = last;
    while (first > 0 && !splitsAt(matrix, first, floor)) first--;
    if (first > 0) re[first * columns + first - 1] = 0;
    if (first > 0 && im) im[first * columns + first - 1] = 0;
    if (last - first < 2) {
      onProgress?.(1 - ((1 - REDUCTION_SHARE) * last) / size);
      last = first - 1;
      sweeps = 0;
      floor = NEGLIGIBLE;
      continue;
    }
    checkSweeps(sweeps++);
    if (sweeps === PATIENCE) floor = Math.max(floor, Number.EPSILON * largestInBlock(matrix, first, last));
    const shift = chooseShift(matrix, last, sweeps);
    if (im) complexSweep(matrix as ComplexMatrix, basis as ComplexMatrix | undefined, first, last, shift);
    else realSweep(matrix, basis, first, last, shift);
  }
}

function asComplex({ rows, columns, re, im }: Matrix): ComplexMatrix {
  return { rows, columns, re, im: im ?? new Float64Array(re.length) };
}

/**
 * Makes a Hessenberg matrix triangular, in place. A real matrix stays real until its 2 x 2 blocks are split,
 * so its values are exactly real, or neighbours in exact conjugate pairs.
 */
export function toSchurForm(matrix: Matrix, start: Matrix | undefined, onProgress: Progress): SchurForm {
  iterate(matrix, start, onProgress);
  const triangle = asComplex(matrix);
  const basis = start && asComplex(start);
  const { rows, columns, re, im } = triangle;
  for (let k = 0; k + 1 < rows; k++) {
    const corner = k * columns + k;
    const below = corner + columns;
    if (sizeAt(triangle, below) === 0) continue;
    const { upper, lower, lead } = solveBlock(triangle, k);
    if (basis) rotatePlane(triangle, basis, k, k + 1, k, rotationOf(lead.re, lead.im, re[below], im[below]));
    re[corner] = upper.re;
    im[corner] = upper.im;
    re[below] = im[below] = 0;
    re[below + 1] = lower.re;
    im[below + 1] = lower.im;
  }
  return { triangle, basis };
}
