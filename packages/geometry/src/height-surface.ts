import {
  cellCount,
  FieldloomError,
  nodeArray,
  statistics,
  type ArraySelector,
  type DataArray,
  type Field,
  type FloatArray,
  type NumericArray,
  type RunOptions,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  cellSetSize,
  cellShapes,
  checkField,
  checkFinite,
  extendedDims,
  filterCells,
  formatNumber,
  gatherNodeData,
  gatherTuples,
  pointBounds,
  quote,
  toScalars,
  toUnstructured,
  transformPoints,
} from '@fieldloom/core/internal';
import { fittedScaleWarning } from './fitted-scale.js';
import { planeNormal } from './plane-normal.js';

/** Options of {@link heightSurface}. */
export interface HeightSurfaceOptions extends RunOptions {
  /** The node array that gives the heights. Default: the first. */
  readonly array?: ArraySelector;
  /** A vector's component, from 0. Default: the magnitude. */
  readonly component?: number;
  /** Height per unit of value. Default: such that the relief is a quarter of the field's longest side. */
  readonly scale?: number;
  /** The height of the value 0. Default: 0. */
  readonly offset?: number;
}

const RELIEF = 0.25;

function fittedScale(points: FloatArray, { name, values }: DataArray, { onWarning }: RunOptions): number {
  const { min, max } = statistics(values);
  const scale = (RELIEF * Math.max(...pointBounds(points).map(([low, high]) => high - low))) / (max - min);
  if (!(scale > 0 && scale < Infinity)) return 1;
  onWarning?.(
    fittedScaleWarning(
      `Heights are ${formatNumber(scale, 4)} times ${quote(name)}, to suit the field's size`,
    ),
  );
  return scale;
}

/** The field without the nodes whose height is missing, and without their cells. */
function withHoles(field: Field<UnstructuredGrid>, heights: NumericArray): Field<UnstructuredGrid> {
  const { grid } = field;
  if (cellCount(grid) === 0) {
    const nodes = new Uint32Array(heights.length).map((_, i) => i).filter((i) => Number.isFinite(heights[i]));
    return {
      ...field,
      grid: { ...grid, points: gatherTuples(grid.points, 3, nodes) },
      ...gatherNodeData(field, nodes),
    };
  }
  return filterCells(field, ({ connectivity }, start, end) => {
    for (let at = start; at < end; at++) if (!Number.isFinite(heights[connectivity[at]])) return false;
    return true;
  });
}

function isSolid({ grid }: Field): boolean {
  return grid.kind === 'unstructured'
    ? grid.cellSets.some((set) => cellShapes[set.type].dimension === 3 && cellSetSize(set) > 0)
    : extendedDims(grid.dims).length === 3;
}

/**
 * Lifts each node of a flat field off its plane by `offset + scale * value`; a field that is not flat rises along z.
 * Cells with a missing value are left out. The result is in world coordinates, with the chosen array first.
 *
 * @example
 * const relief = heightSurface(terrain, { scale: 1 });
 */
export function heightSurface(field: Field, options: HeightSurfaceOptions = {}): Field<UnstructuredGrid> {
  const offset = checkFinite('offset', options.offset ?? 0);
  checkFinite('scale', options.scale ?? 1);
  checkField(field);
  if (isSolid(field))
    throw new FieldloomError(
      'bad-input',
      'a height surface needs a 2D field, but this one is solid. Take a slice first.',
    );
  const array = nodeArray(field, options.array);
  const scalars = toScalars(array, options.component);
  const { transform, ...parts } = field;
  const grid = toUnstructured(field.grid, options.limits);
  const base = transformPoints(grid.points, transform);
  const scale = options.scale ?? fittedScale(base, scalars, options);
  const up = planeNormal(base) ?? [0, 0, 1];

  const heights = scalars.values;
  const points = new Float64Array(base.length);
  for (let node = 0; node < heights.length; node++) {
    const height = offset + scale * heights[node];
    for (let axis = 0; axis < 3; axis++) points[3 * node + axis] = base[3 * node + axis] + height * up[axis];
  }
  // The old normals do not fit the new shape.
  const others = field.nodeArrays.filter((other) => other !== array && other.role !== 'normals');
  const lifted = { ...parts, grid: { ...grid, points }, nodeArrays: [array, ...others] };
  const { count } = statistics(heights);
  if (count === 0)
    options.onWarning?.({ code: 'empty', message: `Array ${quote(array.name)} has no finite value.` });
  return count === heights.length ? lifted : withHoles(lifted, heights);
}
