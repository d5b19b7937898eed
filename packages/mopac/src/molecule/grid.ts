import { FieldloomError, type RunOptions, type RectilinearGrid } from '@fieldloom/core';
import { checkFinite, checkSize, optionError, pointBounds, product } from '@fieldloom/core/internal';
import type { Molecule } from '../wavefunction.js';

/** Options of {@link moleculeGrid}. */
export interface MoleculeGridOptions extends RunOptions {
  /** The distance between nodes along every axis, in Å. Default: 0.4. */
  readonly spacing?: number;
  /** The least distance that the grid reaches past the outermost atoms, in Å. Default: 4. */
  readonly extent?: number;
}

/** A grid in Å, centred on the box round the atoms, with the fewest nodes that reach `extent` past that box. */
export function moleculeGrid(
  { positions }: Pick<Molecule, 'positions'>,
  options: MoleculeGridOptions = {},
): RectilinearGrid {
  const { spacing = 0.4, extent = 4, limits } = options;
  if (checkFinite('spacing', spacing) <= 0) throw optionError('spacing', spacing, 'above 0');
  if (checkFinite('extent', extent) < 0) throw optionError('extent', extent, 'at least 0');
  const box = pointBounds(positions);
  if (box.some(([min]) => Number.isNaN(min)))
    throw new FieldloomError('bad-input', 'the molecule has no atoms.');
  // The allowance keeps rounding from adding a node.
  const dims = box.map(([min, max]) => Math.ceil((max - min + 2 * extent) / spacing - 1e-9) + 1);
  checkSize(8 * product(dims), `values on a grid of ${dims.join(' x ')} nodes`, limits);
  const axes = box.map(([min, max], axis) =>
    new Float64Array(dims[axis]).map((_, i) => (min + max) / 2 + (i - (dims[axis] - 1) / 2) * spacing),
  );
  return { kind: 'rectilinear', dims, axes };
}
