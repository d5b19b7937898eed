import {
  FieldloomError,
  type DataArray,
  type Field,
  type RunOptions,
  type UnstructuredGrid,
} from '@fieldloom/core';
import { checkChoice, gridPoints, transformPoints } from '@fieldloom/core/internal';
import { densityAt } from './fields/density.js';
import { orbitalAt } from './fields/orbital.js';
import { moleculeGrid, type MoleculeGridOptions } from './molecule/grid.js';
import { pointsAsField, type Points } from './molecule/places.js';
import { moleculeSurface, type MoleculeSurfaceOptions } from './molecule/surface.js';
import { chargePotentialAt } from './potential/charges.js';
import { potentialAt } from './potential/potential.js';
import type { Wavefunction } from './wavefunction.js';

/** Options of {@link mopac}. */
export interface MopacOptions extends MoleculeGridOptions, MoleculeSurfaceOptions, RunOptions {
  /**
   * `point-esp` is the potential of the atoms' net charges, and `esp` that of the cores and the density.
   * Default: `orbital` if `orbital` or `spin` is given, else `none`.
   */
  readonly compute?: 'orbital' | 'density' | 'point-esp' | 'esp' | 'none';
  /** A number from 1, or a name such as `homo`, `lumo` or `homo-1`. Default: `homo`. */
  readonly orbital?: number | string;
  /** Default: `alpha`. */
  readonly spin?: 'alpha' | 'beta';
  /** Where to compute, instead of on the grid round the molecule. A field keeps its arrays, after the new one. */
  readonly points?: Points;
}

/** What {@link mopac} gives. */
export interface MopacResult {
  /** Its first array is `orbital`, `density` or `potential`, in atomic units. Undefined if nothing is computed. */
  readonly grid: Field | undefined;
  /** Atoms and bonds as coloured triangles. */
  readonly molecule: Field<UnstructuredGrid>;
}

type Quantity = Exclude<MopacOptions['compute'], 'none' | undefined>;

const quantities = {
  orbital: { name: 'orbital', unit: 'bohr^-3/2', valuesAt: orbitalAt },
  density: { name: 'density', unit: 'e/bohr^3', valuesAt: densityAt },
  'point-esp': { name: 'potential', unit: 'hartree/e', valuesAt: chargePotentialAt },
  esp: { name: 'potential', unit: 'hartree/e', valuesAt: potentialAt },
};

/** What the options ask to have computed, if anything. */
export function quantityOf({ compute, orbital, spin, points }: MopacOptions): Quantity | undefined {
  const implied = (orbital ?? spin) === undefined ? 'none' : 'orbital';
  const choice = checkChoice('compute', compute ?? implied, [
    'orbital',
    'density',
    'point-esp',
    'esp',
    'none',
  ]);
  if (choice !== 'none') return choice;
  if (points === undefined) return undefined;
  throw new FieldloomError(
    'bad-option',
    'points need something to compute: orbital, density, point-esp or esp.',
  );
}

/** A quantity on the points of the options, or else on the grid round the molecule. */
export function quantityField(wavefunction: Wavefunction, quantity: Quantity, options: MopacOptions): Field {
  const { points, orbital = 'homo', limits } = options;
  const field: Field =
    points === undefined
      ? { grid: moleculeGrid(wavefunction, options), nodeArrays: [], cellArrays: [] }
      : pointsAsField(points);
  const { grid, transform } = field;
  const isPlainVolume = !transform && !('points' in grid) && grid.dims.length === 3;
  const places = isPlainVolume ? grid : transformPoints(gridPoints(grid, limits), transform);
  const { name, unit, valuesAt } = quantities[quantity];
  const array: DataArray = {
    name,
    unit,
    components: 1,
    values: valuesAt(wavefunction, places, { ...options, orbital }),
  };
  return { ...field, nodeArrays: [array, ...field.nodeArrays.filter((other) => other.name !== name)] };
}

/**
 * An orbital, the valence density or the electrostatic potential on a rectilinear grid in Å, and the molecule.
 *
 * @example
 * const { grid, molecule } = mopac(readMopac(bytes).data, { orbital: 'lumo', spacing: 0.2 });
 */
export function mopac(wavefunction: Wavefunction, options: MopacOptions = {}): MopacResult {
  const quantity = quantityOf(options);
  const molecule = moleculeSurface(wavefunction, options);
  return { grid: quantity && quantityField(wavefunction, quantity, options), molecule };
}
