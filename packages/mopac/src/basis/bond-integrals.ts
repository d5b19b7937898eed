// Overlaps along a bond, in closed form. In prolate spheroidal coordinates, with half the bond as the unit of
// length, the product of two Slater functions is a polynomial in ξ and η times exp(−pξ − qη).
import type { Shell } from './shells.js';

/** Terms, each a factor with its powers of ξ and η. */
type Polynomial = readonly (readonly [factor: number, xi: number, eta: number])[];

function product(...factors: Polynomial[]): Polynomial {
  return factors.reduce((left, right) => {
    const sums = new Map<number, [number, number, number]>();
    for (const [a, i, j] of left) {
      for (const [b, k, l] of right) {
        const key = 64 * (i + k) + j + l;
        sums.set(key, [a * b + (sums.get(key)?.[0] ?? 0), i + k, j + l]);
      }
    }
    return [...sums.values()].filter(([factor]) => factor !== 0);
  });
}

function constant(value: number): Polynomial {
  return [[value, 0, 0]];
}

/**
 * A function without its exponential and its factor ρ^m cos mφ, times the distance r from its atom: the
 * volume element is the product of the two distances. `side` is 1 for the first atom and −1 for the second.
 */
function polynomialOf({ n, l }: Shell, m: number, side: number): Polynomial {
  const r: Polynomial = [[1, 1, 0], [side, 0, 1]]; // prettier-ignore
  const z: Polynomial = [[1, 1, 1], [side, 0, 0]]; // prettier-ignore
  const harmonics = [
    [constant(1)],
    [product(constant(Math.sqrt(3)), z), constant(Math.sqrt(3))],
    [
      [...product(constant(1.5 * Math.sqrt(5)), z, z), ...product(constant(-0.5 * Math.sqrt(5)), r, r)],
      product(constant(Math.sqrt(15)), z),
      constant(Math.sqrt(15) / 2),
    ],
  ];
  return product(harmonics[l][m], ...Array.from({ length: n - l }, () => r));
}

/** The square of the distance ρ from the bond: (ξ² − 1)(1 − η²). */
const RHO_SQUARED: Polynomial = [[1, 2, 0], [-1, 2, 2], [-1, 0, 0], [1, 0, 2]]; // prettier-ignore

const integrands = new Map<number, Polynomial>();

/** The polynomial to integrate, with the integral over φ as a factor. */
function integrandOf(a: Shell, b: Shell, m: number): Polynomial {
  const key = (((a.n * 3 + a.l) * 16 + b.n) * 3 + b.l) * 3 + m;
  const integrand =
    integrands.get(key) ??
    product(
      constant(m === 0 ? 2 * Math.PI : Math.PI),
      polynomialOf(a, m, 1),
      polynomialOf(b, m, -1),
      ...Array.from({ length: m }, () => RHO_SQUARED),
    );
  integrands.set(key, integrand);
  return integrand;
}

/** The integrals of ξ^k exp(−p (ξ − 1)) from 1 to infinity, for k up to `degree`. */
function xiIntegrals(p: number, degree: number): number[] {
  const integrals = [1 / p];
  for (let k = 1; k <= degree; k++) integrals.push((1 + k * integrals[k - 1]) / p);
  return integrals;
}

/** The integrals of η^k exp(−qη − |q|) from −1 to 1, for k up to `degree`. */
function etaIntegrals(q: number, degree: number): number[] {
  const size = Math.abs(q);
  const integrals = new Array<number>(degree + 1).fill(0);
  if (size > degree) {
    const [lower, upper] = [Math.exp(q - size), Math.exp(-q - size)];
    for (let k = 0, last = 0; k <= degree; k++)
      integrals[k] = last = ((k % 2 ? -lower : lower) - upper + k * last) / q;
    return integrals;
  }
  // The recurrence loses digits for a small q. In this series, all terms of one integral have the same sign.
  for (let j = 0, term = 2 * Math.exp(-size); Math.abs(term) > 1e-18; term *= -q / ++j)
    for (let k = j % 2; k <= degree; k += 2) integrals[k] += term / (k + j + 1);
  return integrals;
}

/**
 * The σ, π and δ overlaps of two shells `distance` bohr apart, as many as both have. The local z axes of
 * both point from `a` to `b`.
 */
export function bondIntegrals(a: Shell, b: Shell, distance: number): number[] {
  const half = distance / 2;
  const degree = a.n + b.n;
  const xi = xiIntegrals(half * (a.exponent + b.exponent), degree);
  const eta = etaIntegrals(half * (a.exponent - b.exponent), degree);
  const scale =
    a.norm * b.norm * half ** (degree + 1) * Math.exp(-distance * Math.min(a.exponent, b.exponent));
  const overlaps: number[] = [];
  for (let m = 0; m <= Math.min(a.l, b.l); m++) {
    let sum = 0;
    for (const term of integrandOf(a, b, m)) sum += term[0] * xi[term[1]] * eta[term[2]];
    overlaps.push(scale * sum);
  }
  return overlaps;
}
