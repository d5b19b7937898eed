import type { RunOptions } from '@fieldloom/core';
import { orbitalCoefficients } from '../basis/coefficients.js';
import { chooseOrbital } from '../orbital-choice.js';
import type { Wavefunction } from '../wavefunction.js';
import { evaluate } from './evaluate.js';
import type { Places } from './places.js';

/** Options of {@link orbitalAt}. */
export interface OrbitalOptions extends RunOptions {
  /** A number from 1, or a name such as `homo`, `lumo`, `homo-1` or `lumo+2`. Default: `homo`. */
  readonly orbital?: number | string;
  /** Default: `alpha`. */
  readonly spin?: 'alpha' | 'beta';
}

/**
 * A molecular orbital at each place, in bohr^(-3/2), with the sign that the file gives it.
 *
 * Far shells are left out where together they add less than 1e-8. A point that is not finite gives NaN.
 * The first call for a wavefunction orthogonalises its basis; later calls reuse that work.
 */
export function orbitalAt(
  wavefunction: Wavefunction,
  places: Places,
  options: OrbitalOptions = {},
): Float64Array {
  const { orbital = 'homo', spin } = options;
  const { set, position } = chooseOrbital(wavefunction, orbital, spin);
  const coefficients = (run: RunOptions): Float64Array =>
    orbitalCoefficients(wavefunction, set, position, run);
  return evaluate('orbital', coefficients, wavefunction, places, options);
}
