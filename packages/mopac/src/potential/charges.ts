import type { RunOptions } from '@fieldloom/core';
import { checkSize } from '@fieldloom/core/internal';
import { BLOCK, forEachBlock } from '../fields/blocks.js';
import { placeCount, type Places } from '../fields/places.js';
import { BOHR, type Molecule, type Wavefunction } from '../wavefunction.js';

/** Nearer to a nucleus than this, in Å, its charge acts as it does at this distance. */
const LEAST_DISTANCE = 0.01;
const BLOCKS_PER_REPORT = 64;

/** Checks the places, and makes room for a potential at each. */
export function allocatePotential(places: Places, { limits }: RunOptions): Float64Array {
  const total = placeCount(places);
  checkSize(8 * total, `the potential at ${total} points`, limits);
  return new Float64Array(total);
}

function chargesAt(x: number, y: number, z: number, positions: Float64Array, charges: Float64Array): number {
  if (!Number.isFinite(x + y + z)) return NaN;
  let sum = 0;
  for (let atom = 0; atom < charges.length; atom++) {
    const dx = x - positions[3 * atom];
    const dy = y - positions[3 * atom + 1];
    const dz = z - positions[3 * atom + 2];
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    sum += charges[atom] / (distance < LEAST_DISTANCE ? LEAST_DISTANCE : distance);
  }
  return BOHR * sum;
}

/** The part of a potential that does not come from point charges. */
export interface Remainder {
  /** Takes a block's places: all x, then all y, then all z. */
  readonly coordinates: Float64Array;
  /** Gives the potential at the block's first `count` places. */
  readonly evaluate: (count: number) => Float64Array;
}

/** Fills `values` with the potential of a charge on each atom, and any remainder. */
export function fillPotential(
  values: Float64Array,
  places: Places,
  molecule: Molecule,
  charges: Float64Array,
  onProgress: RunOptions['onProgress'],
  remainder?: Remainder,
): void {
  const coordinates = remainder?.coordinates ?? new Float64Array(3 * BLOCK);
  const indices = new Uint32Array(BLOCK);
  let [blocks, done] = [0, 0];
  forEachBlock(places, molecule, { coordinates, indices }, (count) => {
    if (blocks++ % BLOCKS_PER_REPORT === 0) onProgress?.(done / values.length);
    const rest = remainder?.evaluate(count);
    for (let i = 0; i < count; i++) {
      const sum = chargesAt(
        coordinates[i],
        coordinates[BLOCK + i],
        coordinates[2 * BLOCK + i],
        molecule.positions,
        charges,
      );
      values[indices[i]] = rest ? sum + rest[i] : sum;
    }
    done += count;
  });
  onProgress?.(1);
}

/**
 * The electrostatic potential of the atoms' net charges at each place, in hartree per elementary charge. It
 * needs no orbitals, so a file written without ALLVEC will do.
 *
 * Within 0.01 Å of a nucleus its charge acts as it does at 0.01 Å, so the result is finite there. A point that
 * is not finite gives NaN.
 */
export function chargePotentialAt(
  wavefunction: Wavefunction,
  places: Places,
  options: RunOptions = {},
): Float64Array {
  const values = allocatePotential(places, options);
  fillPotential(values, places, wavefunction, wavefunction.charges, options.onProgress);
  return values;
}
