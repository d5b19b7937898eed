import { FieldloomError } from '@fieldloom/core';
import { checkChoice, counted, formatNumber, optionError } from '@fieldloom/core/internal';
import type { OrbitalSet, Wavefunction } from './wavefunction.js';

/** One orbital of a wavefunction. */
export interface ChosenOrbital {
  readonly set: OrbitalSet;
  /** Its place in the set's arrays, from 0. */
  readonly position: number;
  /** Its true number, from 1. */
  readonly number: number;
}

const ADD_ALLVEC = 'Run MOPAC again with the keyword ALLVEC.';

/** The sum of a list, such as the electrons in a set of orbitals. */
export function total(values: Uint8Array | Float64Array): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/** The true number of the highest orbital that holds at least `electrons`; 0 if none does. */
export function highestOccupied({ first, occupations }: OrbitalSet, electrons = Number.MIN_VALUE): number {
  let count = occupations.length;
  while (count > 0 && occupations[count - 1] < electrons) count--;
  return first - 1 + count;
}

function numberOf(orbital: number | string, homo: number): number {
  const text = String(orbital).replace(/\s/g, '').toLowerCase();
  if (/^-?\d+$/.test(text)) return Number(text);
  const named = /^(homo|lumo)([+-]\d+)?$/.exec(text);
  if (!named)
    throw optionError('orbital', orbital, 'a number from 1, homo, lumo, or the like of homo-1 and lumo+2');
  return homo + (named[1] === 'lumo' ? 1 : 0) + Number(named[2] ?? 0);
}

/**
 * Finds an orbital by its true number from 1, or by a name: `homo`, `lumo`, `homo-1`, `lumo+2`.
 * In a restricted calculation both spins share their orbitals, and the beta HOMO is the highest full one.
 */
export function chooseOrbital(
  wavefunction: Wavefunction,
  orbital: number | string,
  spin: 'alpha' | 'beta' = 'alpha',
): ChosenOrbital {
  checkChoice('spin', spin, ['alpha', 'beta']);
  const { orbitals, basisSizes } = wavefunction;
  const set = orbitals.find((each) => each.spin === spin) ?? orbitals[0];
  const homo = highestOccupied(set, set.spin === 'restricted' && spin === 'beta' ? 2 : undefined);
  const number = numberOf(orbital, homo);
  const kind = set.spin === 'restricted' ? 'orbital' : `${spin} orbital`;
  const asked = `${kind} ${number}${Number(orbital) === number ? '' : ` (${orbital})`}`;
  const count = total(basisSizes);
  if (number < 1 || number > count)
    throw new FieldloomError(
      'bad-input',
      `${asked} is out of range: the molecule has ${counted(count, kind)}, numbered from 1 to ${count}, ` +
        (homo > 0 ? `and the HOMO is ${homo}.` : 'and none is occupied.'),
    );
  const position = number - set.first;
  const held = set.occupations.length;
  if (position < 0 || position >= held)
    throw new FieldloomError(
      'bad-input',
      `${asked} is not in the file, which holds only ${kind}s ${set.first} to ${set.first + held - 1} of ${count}. ${ADD_ALLVEC}`,
    );
  return { set, position, number };
}

/** Why the orbitals do not account for every electron; undefined if they do. */
export function missingElectrons({ orbitals, electrons }: Wavefunction): string | undefined {
  const lacking = orbitals.reduce((sum, { first }) => sum + first - 1, 0);
  if (lacking > 0) return `the file lacks ${counted(lacking, 'occupied orbital')}. ${ADD_ALLVEC}`;
  const held = orbitals.reduce((sum, { occupations }) => sum + total(occupations), 0);
  if (Math.abs(held - electrons) < 0.01) return undefined;
  return (
    `the file's orbitals hold ${formatNumber(held)} of its ${electrons} electrons. ` +
    'MOPAC writes fractional occupations, such as those of OPEN(3,2), as 0; a UHF job has none.'
  );
}

/** Refuses a wavefunction from which the density cannot be had. */
export function requireAllOccupied(wavefunction: Wavefunction): void {
  const reason = missingElectrons(wavefunction);
  if (reason)
    throw new FieldloomError(
      'bad-input',
      `the density and its potential need every occupied orbital, but ${reason}`,
    );
}
