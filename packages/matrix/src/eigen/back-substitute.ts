import type { ComplexMatrix } from './complex-sweep.js';
import { NEGLIGIBLE } from './convergence.js';
import { polar } from './reflector.js';
import { dot, sizeAt } from './runs.js';

/** A vector is scaled down before an entry would pass this. */
const LARGEST_ENTRY = 1e100;

/** Writes the eigenvector of diagonal entry k of a triangular matrix into entries 0 to k of `vector`. */
export function backSubstitute(
  triangle: ComplexMatrix,
  k: number,
  vector: Pick<ComplexMatrix, 're' | 'im'>,
): void {
  const { columns, re, im } = triangle;
  const own = k * columns + k;
  // A repeated value is moved by a rounding error, so that there is something to divide by.
  const smallestGap = Math.max(Number.EPSILON * sizeAt(triangle, own), NEGLIGIBLE);
  const sum = { re: 0, im: 0 };
  vector.re[k] = 1;
  vector.im[k] = 0;
  for (let i = k - 1; i >= 0; i--) {
    const at = i * columns + i;
    dot(sum, triangle, at + 1, vector, i + 1, k - i);
    const { modulus, cos, sin } = polar(re[own] - re[at], im[own] - im[at]);
    let divisor = Math.max(modulus, smallestGap);
    const size = Math.abs(sum.re) + Math.abs(sum.im);
    if (size > divisor * LARGEST_ENTRY) {
      for (let j = i + 1; j <= k; j++) {
        vector.re[j] = (vector.re[j] / size) * divisor;
        vector.im[j] = (vector.im[j] / size) * divisor;
      }
      divisor = size;
    }
    vector.re[i] = (sum.re * cos + sum.im * sin) / divisor;
    vector.im[i] = (sum.im * cos - sum.re * sin) / divisor;
  }
}
