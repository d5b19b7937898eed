// Real input comes here too. ml-matrix's general solver cannot be bounded from outside, and never returns on some
// matrices as plain as [[0, 1, 0], [-1, 0, 1], [0, -1, 0]], so no test of the input could make it safe.
import { identity, norm1, scaled, scaleOf, zeros, type Matrix } from '../matrix.js';
import { backSubstitute } from './back-substitute.js';
import { balance, type Balanced } from './balance.js';
import type { ComplexMatrix } from './complex-sweep.js';
import { toHessenberg, type Progress } from './reduce.js';
import { undoReflections } from './reflector.js';
import { addMultiple, dot, zeroList } from './runs.js';
import { toSchurForm } from './schur.js';
import { normalizeRow, type Spectrum } from './spectrum.js';

type ComplexList = Pick<ComplexMatrix, 're' | 'im'>;

/** In units of size x epsilon x norm. */
const LARGEST_RESIDUAL = 10;

function vectorsOf(triangle: ComplexMatrix, basis: ComplexMatrix, balanced: Balanced): Matrix {
  const { matrix, order, factors } = balanced;
  const size = triangle.rows;
  const vectors = zeros(size, size, true) as ComplexMatrix;
  const weights = zeroList(size, true) as ComplexList;
  const vector = zeroList(size, true) as ComplexList;
  for (let k = 0; k < size; k++) {
    const row = k * size;
    backSubstitute(triangle, k, weights);
    vector.re.fill(0);
    vector.im.fill(0);
    for (let j = 0; j <= k; j++) addMultiple(vector, 0, basis, j * size, size, weights.re[j], weights.im[j]);
    for (let i = 0; i < size; i++) {
      vectors.re[row + order[i]] = factors[i] * vector.re[i];
      vectors.im[row + order[i]] = factors[i] * vector.im[i];
    }
    normalizeRow(vectors, k);
    if (matrix.im) continue;
    if (triangle.im[k * triangle.columns + k] === 0) {
      vectors.im.fill(0, row, row + size);
      normalizeRow(vectors, k);
    } else {
      // The next value is this one's conjugate, and so is its vector.
      vectors.re.copyWithin(row + size, row, row + size);
      for (let at = row; at < row + size; at++) vectors.im[at + size] = 0 - vectors.im[at];
      k++;
    }
  }
  return vectors;
}

function solveBalanced(balanced: Balanced, wantVectors: boolean, onProgress: Progress): Spectrum {
  const size = balanced.matrix.rows;
  const scale = scaleOf(balanced.matrix);
  const work = scaled(balanced.matrix, 1 / scale);
  const reflectors = toHessenberg(work, onProgress);
  const start = wantVectors ? identity(size, work.im !== undefined) : undefined;
  if (start) undoReflections(start, reflectors, true);
  const { triangle, basis } = toSchurForm(work, start, onProgress);
  const values = zeroList(size, true) as ComplexList;
  for (let k = 0; k < size; k++) {
    values.re[k] = triangle.re[k * triangle.columns + k];
    values.im[k] = triangle.im[k * triangle.columns + k];
  }
  return { values, scale, vectors: basis && vectorsOf(triangle, basis, balanced) };
}

/** Whether A v - λ v is at the level of rounding for every pair. */
function fits(given: Matrix, { values, scale }: Spectrum, vectors: Matrix): boolean {
  const size = given.rows;
  const unit = scaleOf(given);
  const matrix = scaled({ ...given, im: given.im ?? new Float64Array(size * size) }, 1 / unit);
  const allowed = LARGEST_RESIDUAL * size * Number.EPSILON * norm1(matrix);
  const sum = { re: 0, im: 0 };
  for (let k = 0; k < size; k++) {
    const re = values.re[k] * (scale / unit);
    const im = (values.im?.[k] ?? 0) * (scale / unit);
    let residual = 0;
    for (let i = 0; i < size; i++) {
      dot(sum, matrix, i * size, vectors, k * size, size);
      const x = vectors.re[k * size + i];
      const y = vectors.im?.[k * size + i] ?? 0;
      residual += Math.abs(sum.re - re * x + im * y) + Math.abs(sum.im - re * y - im * x);
    }
    if (!(residual <= allowed)) return false;
  }
  return true;
}

/** The values and vectors of any square matrix: balancing, Hessenberg form, shifted QR, back-substitution. */
export function generalSpectrum(matrix: Matrix, wantVectors: boolean, onProgress: Progress): Spectrum {
  const balanced = balance(matrix, true);
  const spectrum = solveBalanced(balanced, wantVectors, onProgress);
  const { vectors } = spectrum;
  if (!vectors || balanced.factors.every((factor) => factor === 1) || fits(matrix, spectrum, vectors))
    return spectrum;
  // Undoing the scaling can magnify the errors of vectors. Without scaling, the residual is always small.
  return solveBalanced(balance(matrix, false), true, onProgress && (() => onProgress(1)));
}
