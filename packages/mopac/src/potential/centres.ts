import { shellsOf, type Shell } from '../basis/shells.js';
import type { Wavefunction } from '../wavefunction.js';

/** An atom that has orbitals. Lengths are in bohr. */
export interface Centre {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  /** Beyond this, none of its orbitals has more than a few millionths of an electron. */
  readonly reach: number;
  readonly shells: readonly Shell[];
}

/** Most atoms have this reach, so that the borders between their shares lie midway. */
const LEAST_REACH = 10;

/** The atoms that have orbitals, which sparkles lack. */
export function centresOf(wavefunction: Wavefunction): Centre[] {
  const byAtom = new Map<number, Shell[]>();
  for (const shell of shellsOf(wavefunction))
    byAtom.set(shell.atom, [...(byAtom.get(shell.atom) ?? []), shell]);
  return Array.from(byAtom.values(), (shells) => {
    const [x, y, z] = shells[0].center;
    const reach = Math.max(LEAST_REACH, ...shells.map(({ n, exponent }) => (8 + 2 * n) / exponent));
    return { x, y, z, reach, shells };
  });
}

/** The kernel's records of an atom and of those whose reach overlaps its own, as seen from it. */
export function neighbourhood(
  own: Centre,
  centres: readonly Centre[],
): { atoms: number[]; shells: number[] } {
  const atoms: number[] = [];
  const shells: number[] = [];
  for (const centre of [own, ...centres.filter((other) => other !== own)]) {
    const [x, y, z] = [centre.x - own.x, centre.y - own.y, centre.z - own.z];
    if (Math.hypot(x, y, z) > own.reach + centre.reach) continue;
    atoms.push(x, y, z, centre.reach ** -2);
    for (const { exponent, norm, n, l, first } of centre.shells)
      shells.push(x, y, z, exponent, norm, n, l, first);
  }
  return { atoms, shells };
}
