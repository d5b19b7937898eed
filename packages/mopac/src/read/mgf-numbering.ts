import { total } from '../orbital-choice.js';
import type { OrbitalSet } from '../wavefunction.js';

/** Orbitals as a file lists them, before their true numbers are known. */
export type OrbitalList = Omit<OrbitalSet, 'spin' | 'first'>;

/** What is known of a job besides its orbitals. */
export interface Job {
  /** The count of atomic orbitals. */
  readonly size: number;
  readonly electrons: number;
  readonly keywords: string;
}

/** Without ALLVEC, MOPAC writes at most this many full orbitals and this many above them. */
export const WINDOW = { below: 9, above: 7 };

const multiplicities = [
  'SINGLET',
  'DOUBLET',
  'TRIPLET',
  'QUARTET',
  'QUINTET',
  'SEXTET',
  'SEPTET',
  'OCTET',
  'NONET',
];

/** How many orbitals hold exactly `electrons`. */
export function countHolding({ occupations }: OrbitalList, electrons: number): number {
  return occupations.filter((occupation) => occupation === electrons).length;
}

/** The electrons that `OPEN(m,n)` spreads in fractions over orbitals, which the file then calls empty. */
export function fractionalElectrons(keywords: string): number {
  const [, electrons, orbitals] = /\bOPEN\s*=?\s*\((\d+),\s*(\d+)\)/.exec(keywords) ?? [];
  return Number(electrons) % Number(orbitals) > 0 ? Number(electrons) : 0;
}

/** How many more alpha than beta electrons the job asks for. */
function spinExcess({ keywords, electrons }: Job): number {
  const projection = /\bMS\s*=\s*([+-]?[\d.]+)/.exec(keywords);
  if (projection) return Math.round(2 * Number(projection[1]));
  const named = multiplicities.findIndex((name) => keywords.includes(name));
  return named >= 0 ? named : electrons % 2;
}

/** The number of a window's first orbital, if it shows by the window reaching an end of the whole list. */
function firstByEdges(list: OrbitalList, full: number, size: number): number | undefined {
  const { length } = list.occupations;
  const below = countHolding(list, full);
  if (length === size || below < WINDOW.below) return 1;
  return length - below < WINDOW.above ? size - length + 1 : undefined;
}

/** Gives the orbitals their true numbers, which the file does not state: the electrons it lacks lie below. */
export function numberOrbitals(job: Job, main: OrbitalList, beta: OrbitalList | undefined): OrbitalSet[] {
  const { size, electrons, keywords } = job;
  if (!beta) {
    const below = electrons - total(main.occupations) - fractionalElectrons(keywords);
    const first = firstByEdges(main, 2, size) ?? 1 + Math.floor(below / 2);
    return [{ spin: 'restricted', first, ...main }];
  }
  // The beta set's length is not relied on, so that a cut cannot pass for the end of the list.
  const heldAlpha = total(main.occupations);
  const heldBeta = total(beta.occupations);
  const alphaElectrons =
    heldBeta < WINDOW.below && countHolding(beta, 0) > 0
      ? electrons - heldBeta
      : Math.ceil((electrons + spinExcess(job)) / 2);
  const first = firstByEdges(main, 1, size) ?? alphaElectrons - heldAlpha + 1;
  const firstBeta = 1 + electrons - (first - 1 + heldAlpha) - heldBeta;
  return [
    { spin: 'alpha', first, ...main },
    { spin: 'beta', first: firstBeta, ...beta },
  ];
}
