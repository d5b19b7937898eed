import type { RunOptions } from '@fieldloom/core';
import { checkChoice } from '@fieldloom/core/internal';
import { densityMatrix } from '../basis/coefficients.js';
import { requireAllOccupied } from '../orbital-choice.js';
import type { Wavefunction } from '../wavefunction.js';
import { evaluate } from './evaluate.js';
import type { Places } from './places.js';

/** Options of {@link densityAt}. */
export interface DensityOptions extends RunOptions {
  /** Counts only the electrons of this spin; a restricted orbital's lone electron is alpha. Default: both. */
  readonly spin?: 'alpha' | 'beta';
}

/**
 * The density of valence electrons at each place, in bohr⁻³. It needs every occupied orbital.
 *
 * Far shells are left out where together they change it by less than 1e-7. A point that is not finite gives NaN.
 */
export function densityAt(
  wavefunction: Wavefunction,
  places: Places,
  options: DensityOptions = {},
): Float64Array {
  const { spin } = options;
  if (spin !== undefined) checkChoice('spin', spin, ['alpha', 'beta']);
  requireAllOccupied(wavefunction);
  return evaluate('density', (run) => densityMatrix(wavefunction, spin, run), wavefunction, places, options);
}
