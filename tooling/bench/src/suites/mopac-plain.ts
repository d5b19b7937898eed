import type { RectilinearGrid } from '@fieldloom/core';
import type { Wavefunction } from '@fieldloom/mopac';

const BOHR = 0.529177210903;

/** The occupied orbitals over the Slater functions, through the S^(-1/2) that the file's text holds. */
export function storedOrbitals({ orbitals: [set] }: Wavefunction, text: string): Float64Array[] {
  const size = set.occupations.length;
  const numbers = text.slice(text.indexOf('INVERSE_MATRIX')).match(/-?\d\.\d+D[+-]\d\d/g) ?? [];
  const triangle = numbers.map((number) => Number(number.replace('D', 'e')));
  const entry = (i: number, j: number): number => (i < j ? entry(j, i) : triangle[(i * (i + 1)) / 2 + j]);
  const occupied = set.occupations.filter((electrons) => electrons > 0);
  return [...occupied].map((_, orbital) => {
    const given = set.coefficients.subarray(orbital * size, (orbital + 1) * size);
    return given.map((_, i) => given.reduce((sum, value, j) => sum + entry(i, j) * value, 0));
  });
}

/**
 * The density of a closed shell of H to F, by a loop over every point and basis function. Norms are found
 * beforehand, a shell takes one exponential, and nothing is allocated in the loop.
 */
export function plainDensity(
  { positions, basisSizes, exponents }: Wavefunction,
  orbitals: readonly Float64Array[],
  { axes: [xs, ys, zs] }: RectilinearGrid,
): Float64Array {
  const norms = exponents.map((zeta, at) =>
    basisSizes[Math.floor(at / 3)] === 1
      ? Math.sqrt(zeta ** 3 / Math.PI)
      : Math.sqrt(zeta ** 5 / Math.PI / (at % 3 === 0 ? 3 : 1)),
  );
  const functions = new Float64Array(orbitals[0].length);
  const densityAt = (x: number, y: number, z: number): number => {
    for (let atom = 0, next = 0; atom < basisSizes.length; atom++) {
      const dx = (x - positions[3 * atom]) * (1 / BOHR);
      const dy = (y - positions[3 * atom + 1]) * (1 / BOHR);
      const dz = (z - positions[3 * atom + 2]) * (1 / BOHR);
      const r = Math.sqrt(dx * dx + dy * dy + dz * dz);
      const s = norms[3 * atom] * Math.exp(-exponents[3 * atom] * r);
      functions[next++] = basisSizes[atom] === 1 ? s : s * r;
      if (basisSizes[atom] === 1) continue;
      const p = norms[3 * atom + 1] * Math.exp(-exponents[3 * atom + 1] * r);
      functions[next++] = p * dx;
      functions[next++] = p * dy;
      functions[next++] = p * dz;
    }
    let density = 0;
    for (let k = 0; k < orbitals.length; k++) {
      const coefficients = orbitals[k];
      let value = 0;
      for (let i = 0; i < functions.length; i++) value += coefficients[i] * functions[i];
      density += 2 * value * value;
    }
    return density;
  };
  const values = new Float64Array(xs.length * ys.length * zs.length);
  for (let k = 0, at = 0; k < zs.length; k++)
    for (let j = 0; j < ys.length; j++)
      for (let i = 0; i < xs.length; i++) values[at++] = densityAt(xs[i], ys[j], zs[k]);
  return values;
}
