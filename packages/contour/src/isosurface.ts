import {
  bounds,
  FieldloomError,
  nodeArray,
  statistics,
  type ArraySelector,
  type DataArray,
  type Field,
  type FloatArray,
  type Grid,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  checkField,
  checkFinite,
  checkSize,
  describeGrid,
  dropUnusedNodes,
  extendedDims,
} from '@fieldloom/core/internal';
import type { Carried } from './crossings.js';
import { findCutCells, MAX_ROW_NODES } from './cut-cells.js';
import { marchVolume } from './march-volume.js';
import { meshIsosurface } from './mesh/isosurface.js';
import { hasSolids } from './mesh/solids.js';
import { faceSets } from './mesh/trace-faces.js';
import { contourScalars, renamedLike, warnEmpty, workingType, type ScalarOptions } from './scalars.js';

/** Options of {@link isosurface}. */
export interface IsosurfaceOptions extends ScalarOptions {
  /** The value on the surface. Default: halfway between the lowest and the highest value. */
  readonly level?: number;
  /** Another node array to interpolate onto the surface. It becomes the first array, which pictures show. */
  readonly color?: ArraySelector;
}

function middleValue({ values }: DataArray): number {
  const { count, min, max } = statistics(values);
  return count === 0 ? 0 : min / 2 + max / 2;
}

function needsDoubles({ values }: DataArray): boolean {
  return workingType(values) === 'float64';
}

/** Whether float32 would visibly move the vertices: the grid is small for its distance from the origin. */
function liesFarOut(field: Field): boolean {
  const ranges = bounds({ ...field, transform: undefined });
  return ranges.some(([min, max]) => Math.max(-min, max) > 100 * (max - min));
}

function checkVolume(grid: Grid): void {
  if (hasSolids(grid)) return;
  const isSurface =
    grid.kind === 'unstructured' ? faceSets(grid).length > 0 : extendedDims(grid.dims).length === 2;
  const reason = `an isosurface needs solid cells, but there are none in ${describeGrid(grid)}.`;
  throw new FieldloomError(
    'bad-input',
    reason + (isSurface ? ' Use isolines for a plane or a surface.' : ''),
  );
}

/**
 * The surface on which a volume or a solid mesh takes one value, as triangles with shared vertices. It is watertight up to
 * the border of the grid and to cells with a missing value, which are left out. A value equal to the level
 * counts as above it. Normals point towards lower values, and triangles are anticlockwise from that side.
 *
 * The node arrays are the `color` array if one is asked for, the level under the contoured array's name,
 * and "Normals". A mesh's points keep their type. A volume's are float32, unless the values need float64
 * or the grid lies far from the origin.
 *
 * @example
 * const volume = uniformField(values, { dims: [64, 64, 64] });
 * const { grid, nodeArrays } = isosurface(volume, { level: 0.5 });
 * // grid.points, grid.cellSets[0].connectivity and nodeArrays.at(-1).values are ready for a GPU.
 */
export function isosurface(field: Field, options: IsosurfaceOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const { grid } = field;
  checkVolume(grid);
  const scalars = contourScalars(field, options);
  const chosen = options.color === undefined ? undefined : nodeArray(field, options.color);
  const color = chosen?.name === scalars.name ? undefined : chosen;
  const level = checkFinite('level', options.level ?? middleValue(scalars));
  if (grid.kind === 'unstructured')
    return meshIsosurface({ ...field, grid }, { scalars, level, color }, options);
  if (grid.dims[0] > MAX_ROW_NODES) {
    throw new FieldloomError(
      'unsupported',
      `an isosurface takes at most ${MAX_ROW_NODES} nodes along x, but this is ${describeGrid(grid)}.`,
    );
  }

  const cut = findCutCells(scalars.values, grid.dims, level);
  const { vertices, triangles } = cut;
  if (triangles === 0) warnEmpty(scalars, [level], options);
  const allocate = (components: number, doubles: boolean): FloatArray => {
    checkSize(
      (doubles ? 8 : 4) * components * vertices,
      `the surface's ${vertices} vertices`,
      options.limits,
    );
    return new (doubles ? Float64Array : Float32Array)(components * vertices);
  };
  checkSize(12 * triangles, `the surface's ${triangles} triangles`, options.limits);
  const points = allocate(3, needsDoubles(scalars) || liesFarOut(field));
  const normals = new Float32Array(3 * vertices);
  const connectivity = new Uint32Array(3 * triangles);

  const carried: Carried[] = [];
  const nodeArrays = [renamedLike(scalars, allocate(1, needsDoubles(scalars)).fill(level))];
  if (color) {
    const target = allocate(color.components, needsDoubles(color));
    carried.push({ source: color.values, components: color.components, target });
    nodeArrays.unshift(renamedLike(color, target, color.components));
  }
  marchVolume(
    { ...cut, grid, values: scalars.values, level },
    { points, normals, connectivity, carried },
    options,
  );
  const surface: Field<UnstructuredGrid> = {
    grid: { kind: 'unstructured', points, cellSets: [{ type: 'triangle', connectivity }] },
    nodeArrays: [...nodeArrays, { name: 'Normals', components: 3, values: normals, role: 'normals' }],
    cellArrays: [],
    ...(field.transform && { transform: field.transform }),
  };
  // An edge between two values can be cut although every cell round it lacks one.
  return cut.hasHoles ? dropUnusedNodes(surface) : surface;
}
