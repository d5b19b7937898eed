import { zeros, type Matrix } from '../matrix.js';
import { sizeAt } from './runs.js';

/** A matrix similar to the given one, whose coordinate k is the given one's `order[k]` over `factors[k]`. */
export interface Balanced {
  /** Padded to an odd number of columns, so that a walk down a column spreads over the whole cache. */
  readonly matrix: Matrix;
  readonly order: readonly number[];
  readonly factors: Float64Array;
}

const MOST_PASSES = 100;
const LARGEST_FACTOR = 2 ** 600;

/** An order that leaves the matrix upper triangular outside the block from `start` to before `end`. */
function isolate(matrix: Matrix): { order: number[]; start: number; end: number } {
  const size = matrix.rows;
  const links = (i: number, j: number): number => (i !== j && sizeAt(matrix, i * size + j) !== 0 ? 1 : 0);
  const inRow = new Int32Array(size);
  const inColumn = new Int32Array(size);
  const rest: number[] = [];
  for (let i = 0; i < size; i++) {
    rest.push(i);
    for (let j = 0; j < size; j++) {
      inRow[i] += links(i, j);
      inColumn[j] += links(i, j);
    }
  }
  const top: number[] = [];
  const bottom: number[] = [];
  while (rest.length > 0) {
    const position = rest.findIndex((k) => inRow[k] === 0 || inColumn[k] === 0);
    if (position < 0) break;
    const [free] = rest.splice(position, 1);
    if (inColumn[free] === 0) top.push(free);
    else bottom.unshift(free);
    for (const k of rest) {
      inRow[k] -= links(k, free);
      inColumn[k] -= links(free, k);
    }
  }
  return { order: top.concat(rest, bottom), start: top.length, end: size - bottom.length };
}

/** The power of two that evens out row and column k within the block; 1 if it would gain little or overflow. */
function evenFactor(matrix: Matrix, k: number, start: number, end: number): number {
  let row = 0;
  let column = 0;
  let largestInRow = 0;
  let largestInColumn = 0;
  for (let j = 0; j < matrix.rows; j++) {
    const across = sizeAt(matrix, k * matrix.columns + j);
    const down = sizeAt(matrix, j * matrix.columns + k);
    largestInRow = Math.max(largestInRow, across);
    largestInColumn = Math.max(largestInColumn, down);
    // Counting the diagonal keeps a nearly triangular matrix from being scaled more than helps it.
    if (j < start || j >= end) continue;
    row += across;
    column += down;
  }
  if (row < 2 * column && column < 2 * row) return 1;
  const factor = 2 ** Math.min(Math.max(Math.round((Math.log2(row) - Math.log2(column)) / 2), -200), 200);
  const gains = column * factor + row / factor < 0.95 * (column + row);
  return gains && Number.isFinite(largestInColumn * factor + largestInRow / factor) ? factor : 1;
}

/** Permutes a matrix to lay bare the values that need no iteration, and with `rescale` evens out the rest. */
export function balance(given: Matrix, rescale: boolean): Balanced {
  const size = given.rows;
  const { order, start, end } = isolate(given);
  const matrix = zeros(size, size | 1, given.im !== undefined);
  const { columns, re, im } = matrix;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      re[i * columns + j] = given.re[order[i] * size + order[j]];
      if (im && given.im) im[i * columns + j] = given.im[order[i] * size + order[j]];
    }
  }
  const factors = new Float64Array(size).fill(1);
  for (let pass = 0, changed = rescale; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (let k = start; k < end; k++) {
      const factor = evenFactor(matrix, k, start, end);
      const total = factors[k] * factor;
      if (factor === 1 || total > LARGEST_FACTOR || total < 1 / LARGEST_FACTOR) continue;
      factors[k] = total;
      changed = true;
      for (const part of im ? [re, im] : [re]) {
        for (let j = 0; j < size; j++) {
          if (j === k) continue;
          part[k * columns + j] /= factor;
          part[j * columns + k] *= factor;
        }
      }
    }
  }
  return { matrix, order, factors };
}
