import type { Matrix } from '../matrix.js';

/**
 * Exponents for the columns, from the scaling of rows and columns that brings the logarithms of a square matrix's
 * nonzero entries nearest to 0 in least squares (Curtis and Reid). Unlike scaling by the largest entries, it undoes
 * any scaling of a banded or triangular matrix too.
 */
export function evenColumnShifts({ rows: size, re, im }: Matrix): Int32Array {
  // The unknowns are the rows' exponents and then the columns'. Each nonzero entry links two of them.
  const links = new Int32Array(re.length);
  const ends = new Int32Array(size);
  const counts = new Float64Array(2 * size);
  const residual = new Float64Array(2 * size);
  for (let i = 0, at = 0, found = 0; i < size; i++) {
    for (let j = size; j < 2 * size; j++, at++) {
      const magnitude = Math.max(Math.abs(re[at]), im ? Math.abs(im[at]) : 0);
      if (magnitude === 0) continue;
      const exponent = Math.log2(magnitude);
      links[found++] = j;
      counts[i]++;
      counts[j]++;
      residual[i] -= exponent;
      residual[j] -= exponent;
    }
    ends[i] = found;
  }

  // Conjugate gradients, preconditioned by the counts. Any exponents are valid, so stopping early does no harm.
  const shifts = new Float64Array(2 * size);
  const direction = new Float64Array(2 * size);
  const change = new Float64Array(2 * size);
  for (let step = 0, previous = Infinity; step < 4 * size; step++) {
    const error = residual.reduce((sum, value, i) => sum + (value * value) / (counts[i] || 1), 0);
    if (error * size * size < 0.01) break;
    for (let i = 0; i < 2 * size; i++) {
      direction[i] = residual[i] / (counts[i] || 1) + (error / previous) * direction[i];
      change[i] = counts[i] * direction[i];
    }
    for (let i = 0, link = 0; i < size; i++) {
      for (; link < ends[i]; link++) {
        change[i] += direction[links[link]];
        change[links[link]] += direction[i];
      }
    }
    const length = error / change.reduce((sum, value, i) => sum + value * direction[i], 0);
    if (!(length > 0 && length < Infinity)) break;
    for (let i = 0; i < 2 * size; i++) {
      shifts[i] += length * direction[i];
      residual[i] -= length * change[i];
    }
    previous = error;
  }
  return Int32Array.from(shifts.subarray(size), Math.round);
}
