import { readFileSync } from 'node:fs';
import { shellsOf } from '../../src/basis/shells.js';
import { readMopac, type Wavefunction } from '../../src/index.js';
import { BOHR } from '../../src/wavefunction.js';

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
export const load = (name: string) => readMopac(fixture(`${name}.mgf`)).data;
export const dot = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Float64Array.from(a).reduce((sum, value, i) => sum + value * b[i], 0);

/** Every Slater function at a point, straight from the formulas. */
export function slaterValues(wavefunction: Wavefunction, point: ArrayLike<number>) {
  return shellsOf(wavefunction).flatMap(({ center, n, l, exponent, norm }) => {
    const [x, y, z] = center.map((value, axis) => point[axis] / BOHR - value);
    const r = Math.hypot(x, y, z);
    const d = [(x * x - y * y) / 2, x * z, (3 * z * z - r * r) / Math.sqrt(12), y * z, x * y];
    const radial = Math.sqrt([1, 3, 15][l]) * norm * r ** (n - 1 - l) * Math.exp(-exponent * r);
    return [[1], [x, y, z], d][l].map((angular) => angular * radial);
  });
}

/** Fejér's first rule on [−1, 1]. */
function fejer(count: number) {
  return Array.from({ length: count }, (_, i) => {
    const angle = (Math.PI * (i + 0.5)) / count;
    let sum = 1;
    for (let k = 1; 2 * k <= count; k++) sum -= (2 * Math.cos(2 * k * angle)) / (4 * k * k - 1);
    return [Math.cos(angle), (2 * sum) / count];
  });
}

/** Becke's quadrature over all space: points in Å, weights in bohr³. */
export function quadrature({ positions }: Wavefunction) {
  const atoms = Array.from({ length: positions.length / 3 }, (_, i) => [
    ...positions.subarray(3 * i, 3 * i + 3),
  ]);
  const distance = (a: number[], b: number[]) =>
    Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
  const soften = (t: number) => 1.5 * t - 0.5 * t * t * t;
  const share = (point: number[], own: number) => {
    const far = atoms.map((atom) => distance(atom, point));
    const cells = atoms.map((a, i) =>
      atoms.reduce(
        (cell, b, j) =>
          i === j ? cell : (cell * (1 - soften(soften(soften((far[i] - far[j]) / distance(a, b)))))) / 2,
        1,
      ),
    );
    return cells[own] / cells.reduce((sum, cell) => sum + cell);
  };
  const points: number[] = [];
  const weights: number[] = [];
  const [radial, polar, turns] = [fejer(50), fejer(28), 40];
  atoms.forEach(([x, y, z], own) => {
    for (const [t, radialWeight] of radial) {
      const r = (0.7 * (1 + t)) / (1 - t);
      const volume = (radialWeight * r * r * 1.4) / (1 - t) ** 2 / BOHR ** 3;
      for (const [cosine, polarWeight] of polar) {
        const ring = r * Math.sqrt(1 - cosine * cosine);
        for (let turn = 0; turn < turns; turn++) {
          const angle = (2 * Math.PI * turn) / turns;
          const point = [x + ring * Math.cos(angle), y + ring * Math.sin(angle), z + r * cosine];
          points.push(...point);
          weights.push(((volume * polarWeight * 2 * Math.PI) / turns) * share(point, own));
        }
      }
    }
  });
  return { points, weights };
}
