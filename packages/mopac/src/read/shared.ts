import { FieldloomError, type Step, type ReadResult } from '@fieldloom/core';
import type { OrbitalSet, Wavefunction } from '../wavefunction.js';

/** A frame of a file, which is decoded when it is asked for. */
export interface Frame {
  readonly step: Step;
  readonly read: () => ReadResult<Wavefunction>;
}

/** INDO jobs write this, or less, as the exponent of a shell that an atom lacks. */
const INDO_EXPONENT = 1e-5;

/** The error for the output of an INDO job. */
export function indoError(): FieldloomError {
  return new FieldloomError(
    'unsupported',
    'this is from an INDO job, for which MOPAC writes misleading exponents and no overlap. ' +
      'Run the job with another method, such as PM7.',
  );
}

/** Refuses exponents that only an INDO job writes. */
export function refuseIndo(exponents: Float64Array): void {
  if (exponents.some((exponent) => exponent > 0 && exponent < INDO_EXPONENT)) throw indoError();
}

/** Whether an orbital's coefficients have length 1, as all of MOPAC's do in its orthogonalised basis. */
export function isNormalised(coefficients: Float64Array): boolean {
  let sum = 0;
  for (let i = 0; i < coefficients.length; i++) sum += coefficients[i] * coefficients[i];
  return Math.abs(sum - 1) < 0.01;
}

/** MOPAC's charges: each core, less the electrons in the atom's orthogonalised orbitals. */
export function netCharges(
  cores: Float64Array,
  basisSizes: Uint8Array,
  sets: readonly Pick<OrbitalSet, 'occupations' | 'coefficients'>[],
): Float64Array {
  const charges = cores.slice();
  for (const { occupations, coefficients } of sets) {
    let at = 0;
    for (const occupation of occupations)
      for (let atom = 0; atom < cores.length; atom++)
        for (const end = at + basisSizes[atom]; at < end; at++)
          charges[atom] -= occupation * coefficients[at] ** 2;
  }
  return charges;
}
