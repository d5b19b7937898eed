import { principalNumbers } from '../elements.js';
import { BOHR, type Wavefunction } from '../wavefunction.js';

/**
 * The 2l + 1 Slater functions norm · r^(n − 1 − l) · exp(−exponent · r) · P on one atom. P is a real solid
 * harmonic with mean square 1 on the unit sphere, in MOPAC's order: 1; x, y, z; x² − y², xz, z², yz, xy.
 */
export interface Shell {
  readonly atom: number;
  /** In bohr. */
  readonly center: readonly [number, number, number];
  readonly n: number;
  readonly l: number;
  /** In bohr⁻¹. */
  readonly exponent: number;
  readonly norm: number;
  /** Where its first function comes among all atomic orbitals. */
  readonly first: number;
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** The shells of the basis, atom after atom. */
export function shellsOf({ atomicNumbers, positions, basisSizes, exponents }: Wavefunction): Shell[] {
  const shells: Shell[] = [];
  let first = 0;
  basisSizes.forEach((size, atom) => {
    const [x, y, z] = positions.subarray(3 * atom, 3 * atom + 3);
    for (let l = 0; l * l < size; first += 2 * l + 1, l++) {
      const n = principalNumbers(atomicNumbers[atom])[l];
      const exponent = exponents[3 * atom + l];
      const norm = (2 * exponent) ** (n + 0.5) / Math.sqrt(4 * Math.PI * factorial(2 * n));
      shells.push({ atom, center: [x / BOHR, y / BOHR, z / BOHR], n, l, exponent, norm, first });
    }
  });
  return shells;
}

/** The number of atomic orbitals. */
export function functionCount({ basisSizes }: Wavefunction): number {
  return basisSizes.reduce((sum, size) => sum + size, 0);
}
