import type { Field, Grid } from '@fieldloom/core';
import type { Molecule } from '@fieldloom/mopac';

// A Field has no place for atoms. Tied to its grid, they follow it through any module that leaves the nodes alone.
const atomsByGrid = new WeakMap<Grid, Molecule>();

/** Notes that a field lies round these atoms, for a format that stores both. Returns the field. */
export function withAtoms<F extends Field>(field: F, { atomicNumbers, positions }: Molecule): F {
  atomsByGrid.set(field.grid, { atomicNumbers, positions });
  return field;
}

/** The same for a molecule from MOPAC, whose codes from 98 on are not elements and become dummy atoms. */
export function withMopacAtoms<F extends Field>(field: F, { atomicNumbers, positions }: Molecule): F {
  return withAtoms(field, { atomicNumbers: atomicNumbers.map((z) => (z < 98 ? z : 0)), positions });
}

/** The atoms that a field lies round, if they are known. */
export function atomsOf({ grid }: Field): Molecule | undefined {
  return atomsByGrid.get(grid);
}
