import {
  bounds,
  FieldloomError,
  nodeCount,
  type Field,
  type RunOptions,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  checkField,
  checkSize,
  describeGrid,
  formatNumber,
  optionError,
  splitSecondOrder,
} from '@fieldloom/core/internal';
import { cutSurface } from './mesh/cut-surface.js';
import { marchSolids } from './mesh/march-solids.js';
import { hasSolids } from './mesh/solids.js';
import { locate, nodePositions } from './regular-grid.js';

/** Options of {@link slice}. Both are in world coordinates. */
export interface SliceOptions extends RunOptions {
  /** A point of the plane. Default: the middle of the field's bounds. */
  readonly origin?: readonly [x: number, y: number, z: number];
  /** A direction square to the plane, of any length. Default: [0, 0, 1]. */
  readonly normal?: readonly [x: number, y: number, z: number];
}

function checkVector(name: string, vector: readonly number[]): readonly number[] {
  if (vector.length === 3 && vector.every(Number.isFinite)) return vector;
  throw optionError(name, vector, 'three finite numbers');
}

/** How far each node lies behind the plane. A node within rounding of the plane is put on it. */
function depths(
  { grid, transform }: Field,
  origin: readonly number[],
  normal: readonly number[],
): Float64Array {
  const along = (part: (axis: number) => number): number =>
    normal.reduce((sum, n, axis) => sum + n * part(axis), 0);
  const [a, b, c] = transform
    ? [0, 1, 2].map((column) => along((row) => transform[4 * row + column]))
    : normal;
  const offset = along((axis) => origin[axis] - (transform?.[4 * axis + 3] ?? 0));
  const positions = nodePositions(grid);
  const single = (grid.kind === 'rectilinear' ? grid.axes[0] : positions.points) instanceof Float32Array;
  const rounding = single ? 2 ** -23 : 2 ** -48;
  const result = new Float64Array(nodeCount(grid));
  const point = new Float64Array(3);
  for (let node = 0; node < result.length; node++) {
    locate(positions, node, point, 0);
    const x = a * point[0];
    const y = b * point[1];
    const z = c * point[2];
    const depth = offset - x - y - z;
    result[node] = Math.abs(depth) <= rounding * (Math.abs(x) + Math.abs(y) + Math.abs(z)) ? 0 : depth;
  }
  return result;
}

/**
 * The section of a volume or a solid mesh by a plane, as triangles that share their vertices and face along
 * the normal. Node arrays are interpolated along the cut edges, and each triangle has its cell's values.
 *
 * @example
 * const section = slice(volume, { origin: [0, 0, 2.5], normal: [0, 1, 1] });
 */
export function slice(field: Field, options: SliceOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const { grid } = field;
  const { limits } = options;
  const direction = checkVector('normal', options.normal ?? [0, 0, 1]);
  const length = Math.hypot(...direction);
  if (length === 0) throw optionError('normal', direction, 'a direction');
  if (!hasSolids(grid))
    throw new FieldloomError(
      'bad-input',
      `a slice needs solid cells, but this is ${describeGrid(grid)} with none.`,
    );
  const box = bounds(field);
  const origin = checkVector(
    'origin',
    options.origin ?? [0, 1, 2].map((axis) => (box[axis]?.[0] + box[axis]?.[1]) / 2 || 0),
  );

  const linear = grid.kind === 'unstructured' ? splitSecondOrder({ ...field, grid }, limits) : field;
  checkSize(8 * nodeCount(linear.grid), "the nodes' distances from the plane", limits);
  const values = depths(
    linear,
    origin,
    direction.map((part) => part / length),
  );
  // Nodes on the plane count as behind it. Where it touches the far face, they must count as in front.
  const touches = !values.some((depth) => depth < 0);
  const cut = marchSolids(linear.grid, touches ? values.map((depth) => -depth) : values, 0, options);
  if (touches)
    for (let i = 0; i < cut.connectivity.length; i += 3) cut.connectivity.subarray(i, i + 3).reverse();
  if (cut.cells.length === 0) {
    const ranges = box.map(
      (range, axis) => `${'xyz'[axis]} ${range.map((end) => formatNumber(end)).join(' to ')}`,
    );
    options.onWarning?.({
      code: 'empty',
      message: `The plane misses the field, which spans ${ranges.join(', ')}.`,
    });
  }
  return cutSurface(linear, cut, limits);
}
