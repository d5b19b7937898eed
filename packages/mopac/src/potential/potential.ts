import type { RunOptions } from '@fieldloom/core';
import { BLOCK } from '../fields/blocks.js';
import type { Places } from '../fields/places.js';
import { useKernel } from '../generated/kernel.js';
import { requireAllOccupied } from '../orbital-choice.js';
import { BOHR, type Wavefunction } from '../wavefunction.js';
import { allocatePotential, fillPotential, type Remainder } from './charges.js';
import {
  expandPotential,
  INTERVALS,
  NODE_LENGTH,
  recurrenceTable,
  SPHERICAL_INTERVALS,
  type Expansion,
} from './expansion.js';
import { TOP_DEGREE } from './harmonics.js';
import { RADIAL_SCALE } from './radial.js';

const expansionsByWavefunction = new WeakMap<Wavefunction, Expansion[]>();

/** Solving for an atom takes about as long as using the result at this many places. */
const PLACES_PER_SOLUTION = 100_000;

/** Loads the expansions into the kernel, and lends `work` the electrons' potential. */
function withElectrons(expansions: readonly Expansion[], work: (electrons: Remainder) => void): void {
  const recurrence = recurrenceTable();
  const [nodes, sphericalNodes] = [INTERVALS + 1, SPHERICAL_INTERVALS + 1];
  const layout = {
    points: ['float64', 3 * BLOCK],
    sums: ['float64', BLOCK],
    factors: ['float32', recurrence.length],
    spherical: ['float64', expansions.length * sphericalNodes],
    terms: ['float32', expansions.length * nodes * NODE_LENGTH],
    degrees: ['uint8', expansions.length * nodes],
  } as const;
  useKernel(layout, (kernel, { points, sums, factors, spherical, terms, degrees }) => {
    factors.set(recurrence);
    kernel.setExpansionShape(
      RADIAL_SCALE,
      SPHERICAL_INTERVALS,
      INTERVALS,
      TOP_DEGREE,
      4 * NODE_LENGTH,
      factors.byteOffset,
    );
    const atoms = expansions.map((expansion, atom) => {
      spherical.set(expansion.spherical, atom * sphericalNodes);
      terms.set(expansion.terms, atom * nodes * NODE_LENGTH);
      degrees.set(expansion.degrees, atom * nodes);
      return {
        centre: expansion.centre,
        sphericalAt: spherical.byteOffset + 8 * atom * sphericalNodes,
        termsAt: terms.byteOffset + 4 * atom * nodes * NODE_LENGTH,
        degreesAt: degrees.byteOffset + atom * nodes,
      };
    });
    const [pointsAt, sumsAt] = [points.byteOffset, sums.byteOffset];
    const coordinates = new Float64Array(3 * BLOCK);
    const evaluate = (count: number): Float64Array => {
      for (let i = 0; i < coordinates.length; i++) points[i] = coordinates[i] / BOHR;
      sums.fill(0);
      for (const { centre, sphericalAt, termsAt, degreesAt } of atoms)
        kernel.subtractExpansion(
          centre.x,
          centre.y,
          centre.z,
          sphericalAt,
          termsAt,
          degreesAt,
          pointsAt,
          count,
          sumsAt,
        );
      return sums;
    };
    work({ coordinates, evaluate });
  });
}

/**
 * The electrostatic potential of the atoms' cores and the valence density at each place, in hartree per
 * elementary charge. It needs every occupied orbital.
 *
 * The density is shared smoothly among the atoms, each share is expanded in spherical harmonics up to degree 15,
 * and Poisson's equation is solved along the radius. That is done once for a wavefunction, and kept in about
 * 130 kB an atom. Each place then costs one sum for each atom, which is shorter for far ones. The total charge
 * is made exact, so an ion's potential falls off as its charge over the distance.
 *
 * Against direct integration, the error outside a molecule is about 1e-5. The largest errors lie among the
 * atoms: about 1e-4 in organic molecules, and up to 3e-4 in crowded complexes of transition metals.
 *
 * Within 0.01 Å of a nucleus its core acts as it does at 0.01 Å, so the result is finite there. A point that is
 * not finite gives NaN.
 */
export function potentialAt(
  wavefunction: Wavefunction,
  places: Places,
  options: RunOptions = {},
): Float64Array {
  const { limits, onProgress } = options;
  requireAllOccupied(wavefunction);
  const values = allocatePotential(places, options);
  const known = expansionsByWavefunction.get(wavefunction);
  const solving = known ? 0 : PLACES_PER_SOLUTION / (PLACES_PER_SOLUTION + values.length);
  const expansions =
    known ?? expandPotential(wavefunction, { limits, onProgress: (part) => onProgress?.(part * solving) });
  expansionsByWavefunction.set(wavefunction, expansions);
  const report = (part: number): void => onProgress?.(1 - (1 - part) * (1 - solving));
  withElectrons(expansions, (electrons) => {
    fillPotential(values, places, wavefunction, wavefunction.coreCharges, report, electrons);
  });
  return values;
}
