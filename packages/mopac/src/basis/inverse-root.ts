import type { RunOptions } from '@fieldloom/core';
import { multiply, type Matrix } from '@fieldloom/matrix';

/** Few overlap matrices have an eigenvalue below this. One that does takes more steps. */
const USUAL_LEAST = 0.05;
/** Enough for eigenvalues down to about 1e-9. */
const MOST_STEPS = 30;
/** A step squares the error, so after one from here it is below 1e-11. */
const NEARLY_THERE = 3e-6;

/** The largest sum of absolute values along a row of matrix − shift · I. No eigenvalue of that is larger. */
function rowNorm({ rows, re }: Matrix, shift: number): number {
  let largest = 0;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < rows; j++) sum += Math.abs(re[i * rows + j] - (i === j ? shift : 0));
    largest = Math.max(largest, sum);
  }
  return largest;
}

/** factor · matrix + shift · I. */
function affine({ rows, columns, re }: Matrix, factor: number, shift: number): Matrix {
  const result = new Float64Array(re.length);
  for (let at = 0; at < re.length; at++) result[at] = factor * re[at];
  for (let at = 0; at < re.length; at += rows + 1) result[at] += shift;
  return { rows, columns, re: result };
}

/**
 * S^(-1/2) of a symmetric matrix; undefined unless it is clearly positive definite. This is the coupled
 * Newton–Schulz iteration, with Chen and Chow's scaling. It needs only products, and for an overlap matrix
 * is several times faster than finding the eigenvectors.
 */
export function inverseRoot(matrix: Matrix, { limits, onProgress }: RunOptions = {}): Matrix | undefined {
  const times = (a: Matrix, b: Matrix): Matrix => multiply(a, b, { limits });
  const bound = rowNorm(matrix, 0);
  let root = affine(matrix, bound ** -0.5, 0);
  let inverse = affine(matrix, 0, bound ** -0.5);
  let product = affine(matrix, 1 / bound, 0);
  // The roots of the product's eigenvalues are thought to lie between this and 1, and all tend to 1.
  let least = Math.sqrt(USUAL_LEAST / bound);
  for (let step = 0; step < MOST_STEPS; step++) {
    const error = rowNorm(product, 1);
    if (!(error <= matrix.rows)) return undefined;
    const last = error < NEARLY_THERE;
    const scale = last ? 1 : Math.sqrt(3 / (1 + least + least * least));
    const correction = affine(product, -0.5 * scale ** 3, 1.5 * scale);
    inverse = times(correction, inverse);
    if (last) return inverse;
    root = times(root, correction);
    product = times(inverse, root);
    least *= 0.5 * scale * (3 - (scale * least) ** 2);
    onProgress?.(Math.min(least, 1));
  }
  return undefined;
}
