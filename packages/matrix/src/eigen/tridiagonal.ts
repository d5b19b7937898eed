import { checkSweeps, NEGLIGIBLE, PATIENCE } from './convergence.js';
import { REDUCTION_SHARE, type Progress } from './reduce.js';
import { polar } from './reflector.js';

function rotateRows(values: Float64Array, row: number, size: number, cos: number, sin: number): void {
  for (let i = row * size, j = i + size, end = j; i < end; i++, j++) {
    const x = values[i];
    const y = values[j];
    values[i] = cos * x + sin * y;
    values[j] = cos * y - sin * x;
  }
}

/**
 * Turns `diagonal` into the eigenvalues of a real symmetric tridiagonal matrix, by QR with Wilkinson's shift.
 * `beside[k]` joins k and k + 1. The rows of `vectors` undergo the same rotations.
 */
export function diagonalize(
  diagonal: Float64Array,
  beside: Float64Array,
  vectors: Float64Array | undefined,
  onProgress: Progress,
): void {
  const size = diagonal.length;
  for (let last = size - 1, sweeps = 0; last > 0;) {
    const floor = sweeps < PATIENCE ? NEGLIGIBLE : Number.EPSILON;
    let first = last;
    for (; first > 0; first--) {
      const neighbours = (Math.abs(diagonal[first - 1]) + Math.abs(diagonal[first])) / 2;
      if (Math.abs(beside[first - 1]) <= Math.max(floor, Number.EPSILON * neighbours)) break;
    }
    if (first > 0) beside[first - 1] = 0;
    if (first === last) {
      onProgress?.(1 - ((1 - REDUCTION_SHARE) * last) / size);
      last--;
      sweeps = 0;
      continue;
    }
    checkSweeps(sweeps++);
    const gap = (diagonal[last - 1] - diagonal[last]) / 2;
    const link = beside[last - 1];
    const shift = diagonal[last] - link * (link / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, link)));
    let lead = diagonal[first] - shift;
    let bulge = beside[first];
    for (let k = first; k < last; k++) {
      const { modulus, cos, sin } = polar(lead, bulge);
      if (k > first) beside[k - 1] = modulus;
      const mixed = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
      diagonal[k] += sin * mixed;
      diagonal[k + 1] -= sin * mixed;
      lead = beside[k] = cos * mixed - beside[k];
      if (k + 1 < last) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      if (vectors) rotateRows(vectors, k, size, cos, sin);
    }
  }
}
