// MOPAC's coefficients refer to an orthogonalised basis. S^(-1/2) takes them to the Slater functions.
import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { multiply, transpose, type Matrix } from '@fieldloom/matrix';
import type { OrbitalSet, Wavefunction } from '../wavefunction.js';
import { inverseRoot } from './inverse-root.js';
import { overlapMatrix } from './overlap.js';
import { functionCount } from './shells.js';

const inverseRoots = new WeakMap<Wavefunction, Matrix>();
const densityMatrices = new WeakMap<Wavefunction, Partial<Record<string, Float64Array>>>();

/** S^(-1/2), for the overlap matrix S. It is computed once for a wavefunction. */
export function inverseRootOverlap(wavefunction: Wavefunction, options: RunOptions = {}): Matrix {
  const known = inverseRoots.get(wavefunction);
  if (known) return known;
  const size = functionCount(wavefunction);
  checkSize(8 * size * size, `the overlap matrix of ${size} atomic orbitals`, options.limits);
  const result = inverseRoot(overlapMatrix(wavefunction), options);
  if (!result) {
    throw new FieldloomError(
      'bad-input',
      'the atomic orbitals are not independent: two atoms are almost in the same place.',
    );
  }
  inverseRoots.set(wavefunction, result);
  return result;
}

/** The coefficient of each Slater function in the orbital at `position` in a set. */
export function orbitalCoefficients(
  wavefunction: Wavefunction,
  { coefficients }: OrbitalSet,
  position: number,
  options: RunOptions = {},
): Float64Array {
  const root = inverseRootOverlap(wavefunction, options);
  const size = root.rows;
  const re = coefficients.subarray(position * size, (position + 1) * size);
  return multiply(root, { rows: size, columns: 1, re }).re;
}

/** How many of an orbital's electrons have `spin`. A restricted orbital's first electron is alpha. */
function electronsOf(set: OrbitalSet, occupation: number, spin: 'alpha' | 'beta' | undefined): number {
  if (spin === undefined || spin === set.spin) return occupation;
  if (set.spin !== 'restricted') return 0;
  return spin === 'alpha' ? Math.min(occupation, 1) : Math.max(occupation - 1, 0);
}

function sumOrbitals(
  wavefunction: Wavefunction,
  spin: 'alpha' | 'beta' | undefined,
  options: RunOptions,
): Float64Array {
  const root = inverseRootOverlap(wavefunction, options);
  const size = root.rows;
  const occupied = wavefunction.orbitals.flatMap((set) =>
    [...set.occupations].flatMap((occupation, position) => {
      const weight = Math.sqrt(electronsOf(set, occupation, spin));
      const orbital = set.coefficients.subarray(position * size, (position + 1) * size);
      return weight > 0 ? [orbital.map((value) => weight * value)] : [];
    }),
  );
  if (occupied.length === 0) return new Float64Array(size * size);
  const orbitals = multiply(occupied, root);
  return multiply(transpose(orbitals), orbitals).re;
}

/**
 * The matrix P over the Slater functions χ for which the density is χᵀPχ, of one spin or of both. It is
 * computed once for a wavefunction, and must not be changed.
 */
export function densityMatrix(
  wavefunction: Wavefunction,
  spin?: 'alpha' | 'beta',
  options: RunOptions = {},
): Float64Array {
  const known = densityMatrices.get(wavefunction) ?? {};
  densityMatrices.set(wavefunction, known);
  return (known[spin ?? 'both'] ??= sumOrbitals(wavefunction, spin, options));
}
