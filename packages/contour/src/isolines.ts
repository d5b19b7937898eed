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
  splitSecondOrder,
} from '@fieldloom/core/internal';
import { hasSolids } from './mesh/solids.js';
import { faceSets, traceFaces } from './mesh/trace-faces.js';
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

/** The field with only first-order surface cells to trace, and the scalars as its one array. */
function surfaceOf(field: Field, options: IsolinesOptions): Field {
  const { grid } = field;
  if (grid.kind === 'unstructured' ? faceSets(grid).length === 0 : extendedDims(grid.dims).length !== 2) {
    const remedy = hasSolids(grid)
      ? ' Use isosurface for a volume, or take its slice or outer-faces first.'
      : '';
    throw new FieldloomError(
      'bad-input',
      `isolines need surface cells, but there are none in ${describeGrid(grid)}.${remedy}`,
    );
  }
  const arrays = { nodeArrays: [contourScalars(field, options)], cellArrays: [] };
  if (grid.kind !== 'unstructured') return { grid, ...arrays };
  if (hasSolids(grid))
    options.onWarning?.({
      code: 'ignored',
      message: 'Lines are drawn on the surface cells only, not on the solid ones.',
    });
  return splitSecondOrder({ grid: { ...grid, cellSets: faceSets(grid) }, ...arrays }, options.limits);
}

/**
 * The contour lines of a 2D grid or of a mesh's surface cells, flat or in 3D, as joined polylines. A closed line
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
  const {
    grid,
    nodeArrays: [scalars],
  } = surfaceOf(field, options);
  const levels = chooseLevels(scalars, options);
  const traced: TracedLevel[] = [];
  let points = 0;
  const count = (more: number): void => {
    checkSize(24 * (points += more), 'the points of the lines', options.limits);
    options.onProgress?.((traced.length + 1) / levels.length);
  };
  if (grid.kind === 'unstructured') {
    for (const level of levels) {
      const found = traceFaces(grid, scalars.values, level);
      count(found.edges.length / 2);
      traced.push(found);
    }
  } else {
    classifyPlane(scalars.values, extendedDims(grid.dims), levels, (plane, inside, i) => {
      const edges = findPlaneEdges(plane, inside);
      count(edges.count);
      traced.push(tracePlane(plane, edges, levels[i]));
    });
  }
  const lines = buildPolylines(traced, scalars.values, nodePositions(grid));
  if (lines.levels.length === 0) warnEmpty(scalars, levels, options);
  return {
    grid: lines.grid,
    nodeArrays: [renamedLike(scalars, lines.levels)],
    cellArrays: [],
    ...(field.transform && { transform: field.transform }),
  };
}
