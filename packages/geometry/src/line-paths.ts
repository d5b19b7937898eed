import {
  FieldloomError,
  type CellSet,
  type Field,
  type RunOptions,
  type UnstructuredGrid,
} from '@fieldloom/core';
import {
  cellSetSize,
  cellShapes,
  checkField,
  counted,
  describeGrid,
  extendedDims,
  splitSecondOrder,
  toUnstructured,
} from '@fieldloom/core/internal';

/** Lines as lists of nodes. A closed one ends with the node that it starts with. */
export interface Paths {
  readonly nodes: Uint32Array;
  /** For each entry of `nodes`, the cell that leads on from it; for a path's last, the cell that led to it. */
  readonly cells: Uint32Array;
  /** Where each path starts in `nodes`, and lastly where the last one ends. */
  readonly offsets: number[];
}

/** Adds loose segments to `paths`, joined at every node where just two of them meet. */
function addSegments(ends: Uint32Array, nodeCount: number, firstCell: number, paths: Paths): void {
  const degrees = new Uint32Array(nodeCount);
  // Where two ends meet, either one and this give the other.
  const pairs = new Uint32Array(nodeCount);
  for (let end = 0; end < ends.length; end++) {
    degrees[ends[end]]++;
    pairs[ends[end]] ^= end;
  }
  const { nodes, cells, offsets } = paths;
  const used = new Uint8Array(ends.length / 2);
  const follow = (start: number): void => {
    let at = offsets[offsets.length - 1];
    nodes[at] = ends[start];
    for (let end = start; !used[end >>> 1]; end = pairs[nodes[at]] ^ end ^ 1) {
      used[end >>> 1] = 1;
      cells[at] = cells[at + 1] = firstCell + (end >>> 1);
      nodes[++at] = ends[end ^ 1];
      if (degrees[nodes[at]] !== 2) break;
    }
    offsets.push(at + 1);
  };
  // Open lines come first, forwards where they can be. What is left is loops.
  for (const side of [0, 1])
    for (let end = side; end < ends.length; end += 2)
      if (!used[end >>> 1] && degrees[ends[end]] !== 2) follow(end);
  for (let end = 0; end < ends.length; end += 2) if (!used[end >>> 1]) follow(end);
}

function addPolylines({ connectivity, offsets }: Required<CellSet>, firstCell: number, paths: Paths): void {
  const base = paths.offsets[paths.offsets.length - 1];
  paths.nodes.set(connectivity, base);
  for (let line = 0; line + 1 < offsets.length; line++) {
    if (offsets[line + 1] === offsets[line]) continue;
    paths.cells.fill(firstCell + line, base + offsets[line], base + offsets[line + 1]);
    paths.offsets.push(base + offsets[line + 1]);
  }
}

function noLines(what: string): FieldloomError {
  const remedy = 'streamlines, isolines and outer-edges make them.';
  return new FieldloomError('bad-input', `lines are needed, but this is ${what}. ${remedy}`);
}

/** The lines of a field: its polylines, its loose segments joined, or its one row of nodes. They index `lines`. */
export function linePaths(
  field: Field,
  { limits, onWarning }: RunOptions,
): { lines: Field<UnstructuredGrid>; paths: Paths } {
  checkField(field);
  if (field.grid.kind !== 'unstructured' && extendedDims(field.grid.dims).length !== 1)
    throw noLines(describeGrid(field.grid));
  const listed = { ...field, grid: toUnstructured(field.grid, limits) };
  const isLine = ({ type }: CellSet): boolean => cellShapes[type].dimension === 1;
  const others = listed.grid.cellSets.reduce((sum, set) => sum + (isLine(set) ? 0 : cellSetSize(set)), 0);
  const curved = listed.grid.cellSets.some(({ type }) => type === 'quadratic-line');
  const lines = curved ? splitSecondOrder(listed, limits) : listed;
  const { points, cellSets } = lines.grid;
  const room = cellSets.filter(isLine).reduce((sum, set) => sum + set.connectivity.length, 0);
  if (room === 0 && (others > 0 || (points.length > 0 && !cellSets.some(isLine))))
    throw noLines('a mesh with none');
  if (others > 0)
    onWarning?.({
      code: 'ignored',
      message: `Only lines are used, which leaves out ${counted(others, 'cell')}.`,
    });

  const paths = { nodes: new Uint32Array(room), cells: new Uint32Array(room), offsets: [0] };
  let firstCell = 0;
  for (const set of cellSets) {
    if (set.type === 'line') addSegments(set.connectivity, points.length / 3, firstCell, paths);
    else if (set.type === 'polyline' && set.offsets)
      addPolylines({ ...set, offsets: set.offsets }, firstCell, paths);
    firstCell += cellSetSize(set);
  }
  return { lines, paths };
}
