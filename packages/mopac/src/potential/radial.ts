// Poisson's equation along the radius. The radius r is mapped to x = √(r / (r + RADIAL_SCALE)), from 0 to 1, so
// that even steps in x are fine at the nucleus and one table reaches to infinity.
import type { Matrix } from '@fieldloom/matrix';
import { gaussLegendre } from './gauss.js';

/** The radius at which x² is a half, in bohr. */
export const RADIAL_SCALE = 2.25;
/** The density is sampled on shells at x = i / SHELLS. */
export const SHELLS = 48;
/** How many shells the polynomial between two of them passes through. */
const STENCIL = 10;

function radiusAt(x: number): number {
  return (RADIAL_SCALE * x * x) / (1 - x * x);
}

/** The radius of a shell, in bohr. */
export function shellRadius(shell: number): number {
  return radiusAt(shell / SHELLS);
}

/** r² dr/dx. */
function volumeAt(x: number): number {
  return (radiusAt(x) ** 2 * 2 * RADIAL_SCALE * x) / (1 - x * x) ** 2;
}

/** A point of the integration over x, and what the density on each nearby shell adds to the charge there. */
interface RadialPoint {
  readonly radius: number;
  readonly firstShell: number;
  readonly parts: Float64Array;
}

function radialPoint(x: number, weight: number): RadialPoint {
  const place = x * SHELLS;
  const firstShell = Math.floor(place) + 1 - STENCIL / 2;
  const parts = new Float64Array(STENCIL);
  for (let i = 0; i < STENCIL; i++) {
    const shell = firstShell + i;
    if (shell >= SHELLS) break;
    let part = weight * volumeAt(shell / SHELLS);
    for (let j = 0; j < STENCIL; j++) if (j !== i) part *= (place - firstShell - j) / (i - j);
    parts[i] = part;
  }
  return { radius: radiusAt(x), firstShell, parts };
}

function radialPoints(intervals: number): RadialPoint[] {
  const { nodes, weights } = gaussLegendre(3);
  return Array.from({ length: intervals * nodes.length }, (_, point) => {
    const i = point % nodes.length;
    const interval = (point - i) / nodes.length;
    return radialPoint((interval + (1 + nodes[i]) / 2) / intervals, weights[i] / 2 / intervals);
  });
}

/** The solver for one degree. Each node's sums follow from its neighbour's, outwards and then inwards. */
function radialSolver(degree: number, intervals: number, points: readonly RadialPoint[]): Matrix {
  const columns = intervals + 1;
  const perInterval = points.length / intervals;
  const re = new Float64Array(SHELLS * columns);
  const sums = new Float64Array(SHELLS);
  const radius = (node: number): number => Math.min(radiusAt(node / intervals), 1e15);

  function advance(node: number, decay: number, interval: number, green: (source: number) => number): void {
    for (let shell = 0; shell < SHELLS; shell++) sums[shell] *= decay;
    for (let point = interval * perInterval; point < (interval + 1) * perInterval; point++) {
      const { radius: source, firstShell, parts } = points[point];
      const factor = green(source);
      // The density is even in x, which gives the stencil its values before the nucleus.
      for (let i = 0; i < Math.min(STENCIL, SHELLS - firstShell); i++)
        sums[Math.abs(firstShell + i)] += factor * parts[i];
    }
    const factor = ((4 * Math.PI) / (2 * degree + 1)) * (radius(node) + RADIAL_SCALE);
    for (let shell = 0; shell < SHELLS; shell++) re[shell * columns + node] += factor * sums[shell];
  }

  for (let node = 1; node <= intervals; node++) {
    const r = radius(node);
    advance(node, (radius(node - 1) / r) ** (degree + 1), node - 1, (source) => (source / r) ** degree / r);
  }
  sums.fill(0);
  for (let node = intervals - 1; node >= 0; node--) {
    const r = radius(node);
    advance(node, (r / radius(node + 1)) ** degree, node, (source) => (r / source) ** degree / source);
  }
  return { rows: SHELLS, columns, re };
}

/**
 * A matrix for each degree up to `top`, which turns a harmonic's coefficients in the density, on each shell
 * (rows), into those in the potential times r + RADIAL_SCALE, at x = i / intervals (columns). That product is
 * smooth, and at infinity it is the charge. `intervals` is a multiple of SHELLS.
 */
export function radialSolvers(top: number, intervals: number): Matrix[] {
  const points = radialPoints(intervals);
  return Array.from({ length: top + 1 }, (_, degree) => radialSolver(degree, intervals, points));
}
