// Shares space among the atoms, smoothly and at a cost per point that grows only with the atoms in reach.
import { principalNumbers } from '../elements.js';
import { BOHR, type Wavefunction } from '../wavefunction.js';

/** An atom that has orbitals. Lengths are in bohr. */
export interface Centre {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Beyond this, none of its orbitals has a millionth of an electron. */
  readonly reach: number;
}

/** The atoms that have orbitals, which sparkles lack. */
export function centresOf({ atomicNumbers, positions, exponents, basisSizes }: Wavefunction): Centre[] {
  return Array.from(atomicNumbers).flatMap((element, atom) => {
    const shells = principalNumbers(element).slice(0, Math.sqrt(basisSizes[atom]));
    if (shells.length === 0) return [];
    const [x, y, z] = positions.subarray(3 * atom, 3 * atom + 3).map((value) => value / BOHR);
    const reach = Math.max(RMIN, ...shells.map((n, l) => (8 + 2 * n) / exponents[3 * atom + l]));
    return [{ x, y, z, reach }];
  });
}
const RMIN = 10,
  K = 2,
  P = 8,
  C = 0;

function claim(squared: number, inverseReachSquared: number): number {
  const t = 1 - squared * inverseReachSquared;
  return t > 0 ? (t ** P / (squared + 1e-12) ** K) * Math.exp(-C * Math.sqrt(squared)) : 0;
}

/** Returns a function that gives an atom's share, from 0 to 1, of a point at an offset from it. */
export function shareOf(
  own: Centre,
  centres: readonly Centre[],
): (x: number, y: number, z: number) => number {
  const rivals = Float64Array.from(
    centres
      .map(({ x, y, z, reach }) => [x - own.x, y - own.y, z - own.z, reach])
      .filter(([x, y, z, reach]) => Math.hypot(x, y, z) < own.reach + reach)
      .flatMap(([x, y, z, reach]) => [x, y, z, reach ** -2]),
  );
  const ownFactor = own.reach ** -2;
  return (x, y, z) => {
    let total = 0;
    for (let at = 0; at < rivals.length; at += 4) {
      const dx = x - rivals[at];
      const dy = y - rivals[at + 1];
      const dz = z - rivals[at + 2];
      total += claim(dx * dx + dy * dy + dz * dz, rivals[at + 3]);
    }
    return total > 0 ? claim(x * x + y * y + z * z, ownFactor) / total : 0;
  };
}

/** An atom's share, from 0 to 1, of the point at an offset from it. */
export type Share = (x: number, y: number, z: number) => number;
