import { FieldloomError, type RunOptions, type Warning } from '@fieldloom/core';
import { checkFiniteEntries, shapeOf, toMatrix, type Matrix, type MatrixLike } from '../matrix.js';
import { ILL_CONDITIONED } from '../products/scaled-factors.js';
import { solveSquare } from '../products/solve-square.js';
import { leastSquares } from './least-squares.js';

function conditionWarning(a: Matrix, rank: number, reciprocalCondition: number): Warning | undefined {
  const sentences: string[] = [];
  if (rank < Math.min(a.rows, a.columns)) {
    sentences.push(
      `A is ${shapeOf(a)} but has rank ${rank}, so the result is the least-squares solution of least norm.`,
    );
  }
  if (rank > 0 && reciprocalCondition < ILL_CONDITIONED) {
    sentences.push(
      `A is ill-conditioned: its condition number is about ${(1 / reciprocalCondition).toExponential(1)}, so the solution may have few correct digits.`,
    );
  }
  return sentences.length > 0 ? { code: 'ill-conditioned', message: sentences.join(' ') } : undefined;
}

/** The same options, with a progress that never goes back when a second method starts afresh. */
function onlyForwards(options: RunOptions): RunOptions {
  const { onProgress } = options;
  let reached = 0;
  return onProgress
    ? { ...options, onProgress: (fraction) => onProgress((reached = Math.max(reached, fraction))) }
    : options;
}

/**
 * Solves A·X = B, with a column of X for each column of B: exactly if A is square, by least squares if it is
 * tall, and with least norm if it is wide or rank-deficient. Singular values up to the largest times
 * max(rows, columns) · ε count as zero. A deficient rank or a condition number past 1e9 gives a warning.
 */
export function solve(matrix: MatrixLike, sides: MatrixLike, options: RunOptions = {}): Matrix {
  const a = checkFiniteEntries(toMatrix(matrix, 'A'), 'A');
  const b = checkFiniteEntries(toMatrix(sides, 'B'), 'B');
  if (a.rows !== b.rows) {
    throw new FieldloomError(
      'bad-input',
      `the rows do not match: A is ${shapeOf(a)} and B is ${shapeOf(b)}, but B needs as many rows as A.`,
    );
  }
  const running = onlyForwards(options);
  const exact = a.rows === a.columns ? solveSquare(a, b, running) : undefined;
  const { x, rank, reciprocalCondition } = exact?.x
    ? { x: exact.x, rank: a.rows, reciprocalCondition: exact.reciprocalCondition }
    : leastSquares(a, b, running);
  const warning = conditionWarning(a, rank, reciprocalCondition);
  if (warning) options.onWarning?.(warning);
  return x;
}
