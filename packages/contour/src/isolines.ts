import {
  FieldloomError,
  statistics,
  type DataArray,
  type Field,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  checkField,
  checkFinite,
  checkInteger,
  checkSize,
  describeGrid,
  extendedDims,
} from '@fieldloom/core/internal';
import { classifyPlane, findPlaneEdges } from './plane-edges.js';
import { buildPolylines, type TracedLevel } from './polylines.js';
import { contourScalars, renamedLike, warnEmpty, type ScalarOptions } from './scalars.js';
import { tracePlane } from './trace-plane.js';
import { nodePositions } from './regular-grid.js';

/** Options of {@link isolines}. Give `levels` or `count`, not both. */
export interface IsolinesOptions extends ScalarOptions {
  /** The values at which to draw lines. */
  readonly levels?: ArrayLike<number>;
  /** This many levels, which divide the range of the values into `count + 1` equal parts. Default: 10. */
  readonly count?: number;
}

function chooseLevels(scalars: DataArray, { levels, count }: IsolinesOptions): number[] {
  if (levels && count !== undefined)
    throw new FieldloomError('bad-option', 'give either levels or count, not both.');
  if (levels) return [...new Set(Array.from(levels, (level) => checkFinite('a level', level)))];
  const length = checkInteger('count', count ?? 10, 1, 100_000);
  const { min, max } = statistics(scalars.values);
  return max > min ? Array.from({ length }, (_, i) => min + ((max - min) * (i + 1)) / (length + 1)) : [];
}

/**
 * The contour lines of a 2D grid, which may be a curved surface in 3D, as joined polylines. A closed line
 * ends with the node that it starts with. Lines stop at cells with a missing value. A value equal to a
 * level counts as above it, and where both axes ascend, higher values lie to the left of a line.
 *
 * The one node array holds the level, under the contoured array's name. Lines come level by level.
 *
 * @example
 * const hill = uniformField([0, 0, 0, 0, 1, 0, 0, 0, 0], { dims: [3, 3] });
 * const { points, cellSets } = isolines(hill, { levels: [0.5] }).grid; // one closed diamond
 */
export function isolines(field: Field, options: IsolinesOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const { grid } = field;
  const sizes = grid.kind === 'unstructured' ? [] : extendedDims(grid.dims);
  if (grid.kind === 'unstructured' || sizes.length !== 2) {
    const remedy = sizes.length === 3 ? ' Use isosurface for a volume.' : '';
    throw new FieldloomError(
      'bad-input',
      `isolines need a 2D grid of at least 2 x 2 nodes, but this is ${describeGrid(grid)}.${remedy}`,
    );
  }
  const scalars = contourScalars(field, options);
  const levels = chooseLevels(scalars, options);
  const traced: TracedLevel[] = [];
  let points = 0;
  classifyPlane(scalars.values, sizes, levels, (plane, inside, i) => {
    const edges = findPlaneEdges(plane, inside);
    checkSize(24 * (points += edges.count), 'the points of the lines', options.limits);
    traced.push(tracePlane(plane, edges, levels[i]));
    options.onProgress?.((i + 1) / levels.length);
  });
  const lines = buildPolylines(traced, scalars.values, nodePositions(grid));
  if (lines.levels.length === 0) warnEmpty(scalars, levels, options);
  return {
    grid: lines.grid,
    nodeArrays: [renamedLike(scalars, lines.levels)],
    cellArrays: [],
    ...(field.transform && { transform: field.transform }),
  };
}
