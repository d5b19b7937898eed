/** Atoms in space. */
export interface Molecule {
  /** One for each atom. MOPAC's sparkles, which are bare charges, have its codes from 103. */
  readonly atomicNumbers: Uint8Array;
  /** x, y and z of every atom, in Å. */
  readonly positions: Float64Array;
}

/** The orbitals of one spin, or of both in a restricted calculation, lowest energy first. */
export interface OrbitalSet {
  readonly spin: 'restricted' | 'alpha' | 'beta';
  /** The true number, from 1, of the first orbital that the file holds. */
  readonly first: number;
  /** The electrons in each orbital that the file holds. */
  readonly occupations: Float64Array;
  /** In eV, where the file has them. */
  readonly energies?: Float64Array;
  /** Symmetry labels, where the file has them. */
  readonly labels?: readonly string[];
  /** In MOPAC's orthogonalised basis: one number for each atomic orbital, orbital after orbital. */
  readonly coefficients: Float64Array;
}

/** What a MOPAC graphics file holds. Plain data, so it can be posted to a worker. */
export interface Wavefunction extends Molecule {
  /** How many atomic orbitals each atom has: 0, 1 (s), 4 (s and p) or 9 (s, p and d). */
  readonly basisSizes: Uint8Array;
  /** The Slater exponents of each atom's s, p and d shells, in bohr⁻¹; 0 for a shell that it lacks. */
  readonly exponents: Float64Array;
  /** Each atom's nucleus with its inner electrons, in elementary charges. */
  readonly coreCharges: Float64Array;
  /** Each atom's net charge, as MOPAC prints it. */
  readonly charges: Float64Array;
  /** The number of valence electrons. */
  readonly electrons: number;
  /** One restricted set, or the alpha set and then the beta set. */
  readonly orbitals: readonly OrbitalSet[];
}

/** One bohr in Å. */
export const BOHR = 0.529177210903;
