import type { Field, RectilinearGrid } from '@fieldloom/core';
import { product } from '@fieldloom/core/internal';
import { moleculeGrid, type MopacOptions, type Wavefunction } from '@fieldloom/mopac';
import { quantityField } from '@fieldloom/mopac/internal';

/** The options of the module that bear on its figure. */
export interface FigureOptions extends MopacOptions {
  readonly level?: number;
}

/** Surfaces are traced on about this many nodes, which looks smooth whatever the molecule's size. */
const NODES = 4e5;

/** The least reach of a figure's grids past the atoms, in Å. */
const LEAST_EXTENT = 4;

/** The step of the grid that finds where a surface lies, in Å. */
export const SURVEY_SPACING = 0.3;

/** Gives a quantity on a grid. */
type Sampler = (grid: RectilinearGrid) => Field;

/** The sampler of an orbital or the density. */
export function samplerOf(
  wavefunction: Wavefunction,
  quantity: 'orbital' | 'density',
  options: FigureOptions,
): Sampler {
  return (grid) =>
    quantityField(wavefunction, quantity, { ...options, points: { grid, nodeArrays: [], cellArrays: [] } });
}

/** A quantity on a coarse grid round the whole molecule. */
export function survey(
  wavefunction: Wavefunction,
  sample: Sampler,
  { extent = 0, limits }: FigureOptions,
): Field {
  return sample(
    moleculeGrid(wavefunction, { spacing: SURVEY_SPACING, extent: Math.max(extent, LEAST_EXTENT), limits }),
  );
}

/** The quantity again, on a fine grid over just the part of the survey where its size nears the level. */
export function closeUp(coarse: Field, sample: Sampler, level: number, options: FigureOptions): Field {
  const { spacing = Infinity, limits, onWarning } = options;
  const { dims, axes } = coarse.grid as RectilinearGrid;
  const [{ values }] = coarse.nodeArrays;
  const strides = [1, dims[0], dims[0] * dims[1]];
  const corners = Float64Array.from({ length: 6 }, (_, i) => (i < 3 ? Infinity : -Infinity));
  let isCut = false;
  for (let node = 0; node < values.length; node++) {
    if (Math.abs(values[node]) < level / 2) continue;
    for (let axis = 0; axis < 3; axis++) {
      const i = Math.floor(node / strides[axis]) % dims[axis];
      corners[axis] = Math.min(corners[axis], axes[axis][i] - SURVEY_SPACING);
      corners[axis + 3] = Math.max(corners[axis + 3], axes[axis][i] + SURVEY_SPACING);
      isCut ||= (i === 0 || i === dims[axis] - 1) && Math.abs(values[node]) > level;
    }
  }
  if (corners[0] === Infinity) return coarse;
  if (isCut)
    onWarning?.({
      code: 'lossy',
      message: 'The surface reaches the edge of the grid. Raise --extent or --level.',
    });
  const volume = product([0, 1, 2].map((axis) => corners[axis + 3] - corners[axis]));
  const step = Math.min(spacing, SURVEY_SPACING, Math.cbrt(volume / NODES));
  return sample(moleculeGrid({ positions: corners }, { spacing: step, extent: 0, limits }));
}

/** A density with every hollow filled to above the level. Valence orbitals leave one round each heavy nucleus. */
export function withoutHollows(field: Field, level: number): Field {
  const [array] = field.nodeArrays;
  const { values } = array;
  const [nx, ny, nz] = (field.grid as RectilinearGrid).dims;
  const filled = Float64Array.from(values);
  const outside = new Uint8Array(values.length);
  const queue = new Uint32Array(values.length);
  let end = 0;
  const visit = (node: number): void => {
    if (outside[node] || values[node] >= level) return;
    outside[node] = 1;
    queue[end++] = node;
  };
  const isOnBorder = (node: number): boolean =>
    (node + 1) % nx < 2 ||
    (Math.floor(node / nx) + 1) % ny < 2 ||
    (Math.floor(node / (nx * ny)) + 1) % nz < 2;
  for (let node = 0; node < values.length; node++) if (isOnBorder(node)) visit(node);
  const steps = [1, -1, nx, -nx, nx * ny, -nx * ny];
  // A step off one side lands on another border, which is outside already.
  for (let at = 0; at < end; at++)
    for (const step of steps)
      if (queue[at] + step >= 0 && queue[at] + step < values.length) visit(queue[at] + step);
  for (let node = 0; node < values.length; node++)
    if (!outside[node] && values[node] < level) filled[node] = 2 * level;
  return { ...field, nodeArrays: [{ ...array, values: filled }] };
}
