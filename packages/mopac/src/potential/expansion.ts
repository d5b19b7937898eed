import type { RunOptions } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { multiply, type Matrix } from '@fieldloom/matrix';
import type { Wavefunction } from '../wavefunction.js';
import { samplingBands, type Band } from './bands.js';
import { centresOf, type Centre } from './centres.js';
import { harmonicIndex, harmonicNorms, recurrenceFactor, TOP_DEGREE } from './harmonics.js';
import { projectShares } from './project.js';
import { RADIAL_SCALE, radialSolvers, SHELLS } from './radial.js';

/** The potential of one atom's share of the electrons, times r + RADIAL_SCALE, at even steps of the mapped radius. */
export interface Expansion {
  readonly centre: Centre;
  /** The spherical part, which is much the largest and so has a finer table. It ends with the charge. */
  readonly spherical: Float64Array;
  /** For each node, the coefficients of the other harmonics, in the order of {@link slotOf}. */
  readonly terms: Float32Array;
  /** For each node, the highest degree that matters in the stencil that starts there. */
  readonly degrees: Uint8Array;
}

export const INTERVALS = 2 * SHELLS;
export const SPHERICAL_INTERVALS = 8 * SHELLS;

/** A degree is left out where it adds less than this to the potential, in hartree (root mean square). */
const NEGLIGIBLE = 2e-6;
/** Dipoles and quadrupoles are kept at any distance, since they are all the far field of a neutral molecule. */
const LEAST_DEGREE = 2;

/**
 * The kernel takes orders four at a time, and raises all their degrees together. This is the number of the
 * step that takes a harmonic.
 */
function stepOf(degree: number, order: number): number {
  const group = order >> 2;
  return group * (TOP_DEGREE + 1) - 2 * group * (group - 1) + degree - order;
}

/** Each step has four real parts, then four imaginary ones. */
function slotOf(degree: number, order: number): number {
  return 8 * stepOf(degree, Math.abs(order)) + (Math.abs(order) & 3) + (order < 0 ? 4 : 0);
}

/** How many numbers each node has in {@link Expansion.terms}. */
export const NODE_LENGTH = 8 * (stepOf(TOP_DEGREE, TOP_DEGREE & ~3) + 1);

/** The factors of the harmonics' recurrence, four for each of the kernel's steps. */
export function recurrenceTable(): Float32Array {
  const table = new Float32Array(NODE_LENGTH / 2);
  for (let order = 0; order <= TOP_DEGREE; order++)
    for (let degree = order; degree <= TOP_DEGREE; degree++)
      table[4 * stepOf(degree, order) + (order & 3)] = recurrenceFactor(degree, order);
  return table;
}

/** What is the same for every molecule. */
interface Tables {
  readonly bands: readonly Band[];
  readonly solvers: readonly Matrix[];
  readonly sphericalSolver: Matrix;
  readonly norms: Float64Array;
}

let tables: Tables | undefined;

function solveAtom(
  centre: Centre,
  density: Float64Array,
  { solvers, sphericalSolver, norms }: Tables,
): Expansion {
  const solve = (degree: number, solver: Matrix): Float64Array => {
    const re = density.subarray(degree ** 2 * SHELLS, (degree + 1) ** 2 * SHELLS);
    return multiply({ rows: 2 * degree + 1, columns: SHELLS, re }, solver).re;
  };
  const nodes = INTERVALS + 1;
  const terms = new Float32Array(nodes * NODE_LENGTH);
  const degrees = new Uint8Array(nodes).fill(LEAST_DEGREE);
  for (let degree = 1; degree <= TOP_DEGREE; degree++) {
    const potential = solve(degree, solvers[degree]);
    const powers = new Float64Array(nodes);
    for (let order = -degree, at = 0; order <= degree; order++) {
      const slot = slotOf(degree, order);
      const meanSquare = norms[harmonicIndex(degree, order)] / (4 * Math.PI);
      for (let node = 0; node < nodes; node++, at++) {
        const value = potential[at];
        // Numbers too small for single precision would slow the kernel.
        if (Math.abs(value) > 1e-20) terms[node * NODE_LENGTH + slot] = value;
        powers[node] += meanSquare * value * value;
      }
    }
    for (let node = 0; node < nodes && degree > LEAST_DEGREE; node++) {
      const falloff = (1 - (node / INTERVALS) ** 2) / RADIAL_SCALE;
      // A stencil serves the interval between its second and third nodes.
      if (Math.sqrt(powers[node]) * falloff > NEGLIGIBLE) degrees.fill(degree, Math.max(node - 2, 0), node);
    }
  }
  return { centre, spherical: solve(0, sphericalSolver), terms, degrees };
}

/** Removes the small error of the integration from the total charge, where it would spoil the far field. */
function normalise(expansions: readonly Expansion[], electrons: number): void {
  const found = expansions.reduce((sum, { spherical }) => sum + spherical[SPHERICAL_INTERVALS], 0);
  if (!(found > 0)) return;
  for (const { spherical } of expansions)
    for (let node = 0; node < spherical.length; node++) spherical[node] *= electrons / found;
}

/** Solves Poisson's equation for each atom's share of the density. */
export function expandPotential(wavefunction: Wavefunction, { limits, onProgress }: RunOptions): Expansion[] {
  const centres = centresOf(wavefunction);
  checkSize(
    4 * centres.length * (INTERVALS + 1) * NODE_LENGTH,
    "the tables of the atoms' potentials",
    limits,
  );
  const shared = (tables ??= {
    bands: samplingBands(),
    solvers: radialSolvers(TOP_DEGREE, INTERVALS),
    sphericalSolver: radialSolvers(0, SPHERICAL_INTERVALS)[0],
    norms: harmonicNorms(),
  });
  const solve = (centre: Centre, density: Float64Array): Expansion => solveAtom(centre, density, shared);
  const expansions = projectShares(wavefunction, centres, shared.bands, solve, { limits, onProgress });
  normalise(expansions, wavefunction.electrons);
  return expansions;
}
