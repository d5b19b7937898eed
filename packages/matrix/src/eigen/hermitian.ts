import { EigenvalueDecomposition, Matrix as MlMatrix } from 'ml-matrix';
import { identity, scaled, scaleOf, zeros, type Matrix } from '../matrix.js';
import { toTridiagonal, type Progress } from './reduce.js';
import { polar, undoReflections } from './reflector.js';
import { sizeAt } from './runs.js';
import { normalizeRow, type Spectrum } from './spectrum.js';
import { diagonalize } from './tridiagonal.js';

/**
 * Whether a matrix equals its conjugate transpose, to rounding. Each entry is judged against its own two rows,
 * so one huge entry does not hide a lack of symmetry among the rest.
 */
export function isHermitian(matrix: Matrix): boolean {
  const { rows: size, re, im } = matrix;
  const tolerance = (4 + 2 * Math.sqrt(size)) * Number.EPSILON;
  const roots = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let largest = 0;
    for (let j = 0; j < size; j++) largest = Math.max(largest, sizeAt(matrix, i * size + j));
    roots[i] = Math.sqrt(Math.min(largest, Number.MAX_VALUE));
    for (let j = 0; j <= i; j++) {
      const at = i * size + j;
      const mirror = j * size + i;
      const difference = Math.abs(re[at] - re[mirror]) + (im ? Math.abs(im[at] + im[mirror]) : 0);
      if (difference > tolerance * roots[i] * roots[j]) return false;
    }
  }
  return true;
}

function symmetrize({ rows: size, re, im }: Matrix): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const at = i * size + j;
      const mirror = j * size + i;
      re[at] = re[mirror] = (re[at] + re[mirror]) / 2;
      if (im) im[mirror] = -(im[at] = (im[at] - im[mirror]) / 2);
    }
  }
}

type Pairs = Omit<Spectrum, 'scale'>;

function tryMlMatrix({ rows: size, re }: Matrix): EigenvalueDecomposition | undefined {
  try {
    return new EigenvalueDecomposition(MlMatrix.from1DArray(size, size, re), { assumeSymmetric: true });
  } catch (error) {
    // A subnormal entry can overflow its shift, and then it reads past its last row.
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

/**
 * ml-matrix's symmetric solver has no counter, but it ends on finite input scaled to about 1: Wilkinson's shift
 * converges on every symmetric matrix, and underflow or NaN leaves its loop. Subnormal numbers can spoil its
 * rotations, which shows in the lengths of the vectors; then there is no result.
 */
function byMlMatrix(matrix: Matrix): Pairs | undefined {
  const size = matrix.rows;
  const found = tryMlMatrix(matrix);
  if (!found) return undefined;
  const { realEigenvalues, eigenvectorMatrix } = found;
  const vectors = zeros(size, size);
  for (let k = 0; k < size; k++) {
    let squares = 0;
    for (let i = 0; i < size; i++) squares += (vectors.re[k * size + i] = eigenvectorMatrix.get(i, k)) ** 2;
    const sound = Math.abs(squares - 1) <= 4 * size * Number.EPSILON && Number.isFinite(realEigenvalues[k]);
    if (!sound) return undefined;
  }
  return { values: { re: new Float64Array(realEigenvalues) }, vectors };
}

function byTridiagonalForm(matrix: Matrix, wantVectors: boolean, onProgress: Progress): Pairs {
  const { rows: size, re, im } = matrix;
  const reflectors = toTridiagonal(matrix, onProgress);
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  // Turning each coordinate by a phase makes the tridiagonal matrix real.
  const phases = [polar(1, 0)];
  for (let k = 0; k < size; k++) diagonal[k] = re[k * size + k];
  for (let k = 0, at = size; k + 1 < size; k++, at += size + 1) {
    const { modulus, cos, sin } = polar(re[at], im?.[at] ?? 0);
    beside[k] = modulus;
    phases.push(polar(phases[k].cos * cos - phases[k].sin * sin, phases[k].cos * sin + phases[k].sin * cos));
  }
  const vectors = wantVectors ? identity(size, im !== undefined) : undefined;
  diagonalize(diagonal, beside, vectors?.re, onProgress);
  if (vectors) {
    for (let at = 0; at < size * size; at++) {
      const { cos, sin } = phases[at % size];
      if (vectors.im) vectors.im[at] = sin * vectors.re[at];
      vectors.re[at] *= cos;
    }
    undoReflections(vectors, reflectors, false);
  }
  return { values: { re: diagonal }, vectors };
}

/** Real values and orthonormal vectors. ml-matrix can neither take complex input nor skip the vectors. */
export function hermitianSpectrum(matrix: Matrix, wantVectors: boolean, onProgress: Progress): Spectrum {
  const scale = scaleOf(matrix);
  const work = scaled(matrix, 1 / scale);
  symmetrize(work);
  const { values, vectors } =
    (wantVectors && !work.im ? byMlMatrix(work) : undefined) ??
    byTridiagonalForm(work, wantVectors, onProgress);
  for (let row = 0; vectors && row < vectors.rows; row++) normalizeRow(vectors, row);
  return { values, scale, vectors };
}
