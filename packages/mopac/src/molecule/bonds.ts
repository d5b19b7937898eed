import { checkSize, type Limits } from '@fieldloom/core/internal';

/** How much longer than the sum of two covalent radii a bond may be, in Å. */
const SLACK = 0.4;

/** Atoms nearer than this, in Å, lie on each other and are not bonded. */
const SHORTEST = 0.3;

/** Cubes are numbered modulo this along each axis. Far atoms may share a number, which only costs a comparison. */
const WRAP = 1024;

function cubeNumber(i: number, j: number, k: number): number {
  return (i & (WRAP - 1)) + WRAP * ((j & (WRAP - 1)) + WRAP * (k & (WRAP - 1)));
}

/**
 * Pairs of bonded atoms, the lower number first. `radii` are covalent radii in Å; an atom with 0 bonds to nothing.
 * Atoms are sorted into cubes as wide as the longest bond, so that only neighbours are compared.
 */
export function findBonds(positions: Float64Array, radii: Float64Array, limits?: Limits): Uint32Array {
  const side = 2 * radii.reduce((most, radius) => Math.max(most, radius), 0) + SLACK;
  const cubes = new Map<number, number[]>();
  const pairs: number[] = [];
  for (let atom = 0; atom < radii.length; atom++) {
    const [x, y, z] = positions.subarray(3 * atom, 3 * atom + 3);
    if (radii[atom] === 0 || !Number.isFinite(x + y + z)) continue;
    const [i, j, k] = [x, y, z].map((coordinate) => Math.floor(coordinate / side));
    for (let near = 0; near < 27; near++) {
      const cube = cubeNumber(
        i + (near % 3) - 1,
        j + (Math.floor(near / 3) % 3) - 1,
        k + Math.floor(near / 9) - 1,
      );
      for (const other of cubes.get(cube) ?? []) {
        const at = 3 * other;
        const length = Math.hypot(positions[at] - x, positions[at + 1] - y, positions[at + 2] - z);
        if (length > SHORTEST && length <= radii[atom] + radii[other] + SLACK) pairs.push(other, atom);
      }
    }
    checkSize(8 * pairs.length, 'the list of bonds', limits);
    const own = cubeNumber(i, j, k);
    if (!cubes.get(own)?.push(atom)) cubes.set(own, [atom]);
  }
  return Uint32Array.from(pairs);
}
