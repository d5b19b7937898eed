import { symbolOf } from './elements.js';
import { highestOccupied, total } from './orbital-choice.js';
import type { OrbitalSet, Wavefunction } from './wavefunction.js';

/** One atom of a molecule. */
export interface AtomFacts {
  readonly symbol: string;
  readonly atomicNumber: number;
  /** In Å. */
  readonly position: readonly number[];
  /** Its net charge. */
  readonly charge: number;
}

/** One orbital that a file holds. */
export interface OrbitalFacts {
  /** Its true number, from 1. */
  readonly number: number;
  readonly spin: OrbitalSet['spin'];
  readonly occupation: number;
  /** In eV. */
  readonly energy?: number;
  readonly symmetry?: string;
  /** Marks the highest occupied and the lowest empty orbital of its spin. */
  readonly frontier?: 'homo' | 'lumo';
}

/** A wavefunction in figures that print as JSON. */
export interface WavefunctionFacts {
  /** In Hill's order, without sparkles. */
  readonly formula: string;
  /** The net charge of the whole. */
  readonly charge: number;
  /** Valence electrons. */
  readonly electrons: number;
  /** How many orbitals there are of each spin, whether or not the file holds them all. */
  readonly atomicOrbitals: number;
  readonly atoms: readonly AtomFacts[];
  readonly orbitals: readonly OrbitalFacts[];
}

function formulaOf(atoms: readonly AtomFacts[]): string {
  const counts = new Map<string, number>();
  for (const { symbol, atomicNumber } of atoms)
    if (atomicNumber < 98) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  const leading = counts.has('C') ? ['C', 'H'].filter((symbol) => counts.has(symbol)) : [];
  const order = new Set([...leading, ...[...counts.keys()].sort()]);
  return [...order]
    .map((symbol) => `${symbol}${counts.get(symbol) === 1 ? '' : counts.get(symbol)}`)
    .join('');
}

function orbitalsOf(set: OrbitalSet): OrbitalFacts[] {
  const { spin, first, occupations, energies, labels } = set;
  const homo = highestOccupied(set);
  return Array.from(occupations, (occupation, i) => ({
    number: first + i,
    spin,
    occupation,
    energy: energies?.[i],
    symmetry: labels?.[i] || undefined,
    frontier: (['homo', 'lumo'] as const)[first + i - homo],
  }));
}

/** Lists the atoms and the orbitals of a wavefunction. */
export function describeWavefunction(wavefunction: Wavefunction): WavefunctionFacts {
  const { atomicNumbers, positions, charges, coreCharges, basisSizes, electrons } = wavefunction;
  const atoms = Array.from(atomicNumbers, (atomicNumber, i) => ({
    symbol: symbolOf(atomicNumber),
    atomicNumber,
    position: [...positions.subarray(3 * i, 3 * i + 3)],
    charge: charges[i],
  }));
  return {
    formula: formulaOf(atoms),
    charge: total(coreCharges) - electrons,
    electrons,
    atomicOrbitals: total(basisSizes),
    atoms,
    orbitals: wavefunction.orbitals.flatMap(orbitalsOf),
  };
}
