import { cellSetSize, cellShapes } from './cells.js';
import { dropUnusedNodes, gatherArrays, gatherTuples } from './compact.js';
import type { CellSet, Field, UnstructuredGrid } from './field.js';
import { cellCount, extendedDims, nodeCount, toUnstructured } from './grid.js';
import type { RunOptions } from './options.js';
import { isInsideOut } from './orientation.js';
import { solidShapes, type SolidShape } from './solids.js';
import { unsharedFaces } from './unshared-faces.js';
import type { FloatArray } from './values.js';
import { volumeSurface } from './volume-surface.js';

const faceTypes = ['triangle', 'quad', 'quadratic-triangle', 'quadratic-quad'] as const;

/** Faces of one type, with the cell that each belongs to. */
interface FaceList {
  readonly nodes: number[];
  readonly cells: number[];
}

/** A side of a face: the corners at its ends, and the node between them in a second-order cell. */
type Side = readonly [from: number, to: number, middle: number];

function sidesOf({ corners, edges }: SolidShape, face: readonly number[]): Side[] {
  return face.map((from, k) => {
    const to = face[(k + 1) % face.length];
    return [from, to, corners + edges.findIndex((edge) => edge.includes(from) && edge.includes(to))];
  });
}

/** Adds a face to the list of its type, without the sides that have collapsed. */
function addFace(
  lists: FaceList[],
  sides: readonly Side[],
  from: Uint32Array,
  start: number,
  quadratic: boolean,
  cell: number,
): void {
  const hasLength = (side: Side): boolean => from[start + side[0]] !== from[start + side[1]];
  const kept = sides.every(hasLength) ? sides : sides.filter(hasLength);
  const { nodes, cells } = lists[kept.length - 3 + (quadratic ? 2 : 0)];
  cells.push(cell);
  for (const side of kept) nodes.push(from[start + side[0]]);
  if (quadratic) for (const side of kept) nodes.push(from[start + side[2]]);
}

/** Adds the faces that `masks` marks. `first` numbers the set's first cell. */
function collectFaces(
  lists: FaceList[],
  set: CellSet,
  shape: SolidShape,
  points: FloatArray,
  masks: Uint8Array,
  first: number,
): void {
  const { connectivity } = set;
  const size = cellShapes[set.type].nodes;
  const quadratic = size > shape.corners;
  const upright = shape.faces.map((face) => sidesOf(shape, face));
  const inverted = shape.faces.map((face) => sidesOf(shape, [...face].reverse()));
  for (let start = 0, cell = first; start < connectivity.length; start += size, cell++) {
    if (masks[cell] === 0) continue;
    const faces = isInsideOut(points, connectivity, start, shape.corners) ? inverted : upright;
    for (let face = 0; face < faces.length; face++)
      if (masks[cell] & (1 << face)) addFace(lists, faces[face], connectivity, start, quadratic, cell);
  }
}

/** The cells that are not solid, then the outer faces of those that are; and the cell that each comes from. */
function surfaceCells(
  grid: UnstructuredGrid,
  options: RunOptions,
): { cellSets: CellSet[]; cells: Uint32Array } {
  const masks = unsharedFaces(grid.cellSets, nodeCount(grid), options);
  const lists = faceTypes.map((): FaceList => ({ nodes: [], cells: [] }));
  const cellSets: CellSet[] = [];
  const others: number[] = [];
  let first = 0;
  for (const set of grid.cellSets) {
    const shape = solidShapes[set.type];
    const end = first + cellSetSize(set);
    if (shape) collectFaces(lists, set, shape, grid.points, masks, first);
    else {
      cellSets.push(set);
      for (let cell = first; cell < end; cell++) others.push(cell);
    }
    first = end;
  }
  lists.forEach(({ nodes }, i) => {
    if (nodes.length > 0) cellSets.push({ type: faceTypes[i], connectivity: new Uint32Array(nodes) });
  });
  return { cellSets, cells: new Uint32Array(others.concat(...lists.map((list) => list.cells))) };
}

/** The cell arrays and cell ids of `field` at `cells`, to spread into a field made from it. */
export function gatherCellData(
  field: Field,
  cells: ArrayLike<number>,
): Pick<Field, 'cellArrays' | 'cellIds'> {
  return {
    cellArrays: gatherArrays(field.cellArrays, cells),
    ...(field.cellIds && { cellIds: gatherTuples(field.cellIds, 1, cells) }),
  };
}

/** The node arrays and node ids of `field` at `nodes`, to spread into a field made from it. */
export function gatherNodeData(
  field: Field,
  nodes: ArrayLike<number>,
): Pick<Field, 'nodeArrays' | 'nodeIds'> {
  return {
    nodeArrays: gatherArrays(field.nodeArrays, nodes),
    ...(field.nodeIds && { nodeIds: gatherTuples(field.nodeIds, 1, nodes) }),
  };
}

/**
 * What can be seen of a field: its points, lines and surface cells as they are, then the faces of its solid
 * cells that no other solid shares. Faces look outward in grid coordinates (the transform is kept, not applied)
 * and have the values and id of their cell. Nodes that no cell uses are dropped, unless there are no cells at all.
 */
export function outerSurface(field: Field, options: RunOptions = {}): Field<UnstructuredGrid> {
  if (field.grid.kind !== 'unstructured' && extendedDims(field.grid.dims).length === 3) {
    const { grid, nodes, cells } = volumeSurface(field.grid, options.limits);
    return { ...field, grid, ...gatherNodeData(field, nodes), ...gatherCellData(field, cells) };
  }
  const grid = toUnstructured(field.grid, options.limits);
  if (cellCount(grid) === 0) return { ...field, grid: { ...grid, cellSets: [] } };
  if (!grid.cellSets.some(({ type }) => solidShapes[type])) return dropUnusedNodes({ ...field, grid });
  const { cellSets, cells } = surfaceCells(grid, options);
  return dropUnusedNodes({ ...field, grid: { ...grid, cellSets }, ...gatherCellData(field, cells) });
}
