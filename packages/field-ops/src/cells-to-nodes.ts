import {
  FieldloomError,
  nodeCount,
  type ArraySelector,
  type CellSet,
  type DataArray,
  type Field,
  type Grid,
  type Limits,
  type NumericArray,
  type RunOptions,
} from '@fieldloom/core';
import {
  arrayTypes,
  cellSetSize,
  cellShapes,
  checkField,
  checkSize,
  commonType,
  componentOf,
  distinctNames,
  matchArray,
  noSuchArray,
  quote,
  threeDims,
  valueTypeOf,
} from '@fieldloom/core/internal';

/** Options of {@link cellsToNodes}. */
export interface CellsToNodesOptions extends RunOptions {
  /** The one cell array to move. Default: all of them. */
  readonly array?: ArraySelector;
  /** Leave the arrays on the cells as well. */
  readonly keepCells?: boolean;
}

/** For each node, the sum and the number of the values of the cells round it. */
interface Totals {
  readonly sums: Float64Array;
  readonly counts: Uint32Array;
}

function addLattice(dims: readonly number[], values: NumericArray, { sums, counts }: Totals): void {
  const [nx, ny, nz] = threeDims(dims);
  const [cx, cy, cz] = [nx, ny, nz].map((size) => Math.max(size - 1, 1));
  // Each row of cells touches up to four rows of nodes.
  const rows = (nz > 1 ? [0, nx * ny] : [0]).flatMap((z) => (ny > 1 ? [z, z + nx] : [z]));
  for (let row = 0; row < cy * cz; row++) {
    const corner = nx * ((row % cy) + ny * Math.floor(row / cy));
    for (const offset of rows) {
      for (let cell = row * cx, node = corner + offset; cell < (row + 1) * cx; cell++, node++) {
        const value = values[cell];
        if (Number.isNaN(value)) continue;
        sums[node] += value;
        counts[node]++;
        if (nx === 1) continue;
        sums[node + 1] += value;
        counts[node + 1]++;
      }
    }
  }
}

function addCells(cellSets: readonly CellSet[], values: NumericArray, { sums, counts }: Totals): void {
  // A collapsed cell or a closed line lists a node twice, but counts once there.
  const lastCell = new Int32Array(sums.length).fill(-1);
  let cell = 0;
  for (const set of cellSets) {
    const { connectivity, offsets } = set;
    const size = cellShapes[set.type].nodes;
    for (let i = 0, count = cellSetSize(set); i < count; i++, cell++) {
      const value = values[cell];
      if (Number.isNaN(value)) continue;
      const end = offsets ? offsets[i + 1] : (i + 1) * size;
      for (let at = offsets ? offsets[i] : i * size; at < end; at++) {
        const node = connectivity[at];
        if (lastCell[node] === cell) continue;
        lastCell[node] = cell;
        sums[node] += value;
        counts[node]++;
      }
    }
  }
}

function average(
  grid: Grid,
  { name, components, values }: DataArray,
  limits: Limits | undefined,
): NumericArray {
  const nodes = nodeCount(grid);
  const Result = arrayTypes[commonType([valueTypeOf(values)], ['float32'])];
  checkSize(
    nodes * Math.max(components * Result.BYTES_PER_ELEMENT, 8),
    `${quote(name)} on the nodes`,
    limits,
  );
  const means = new Result(nodes * components);
  const sums = new Float64Array(nodes);
  const counts = new Uint32Array(nodes);
  for (let c = 0; c < components; c++) {
    const totals = { sums: sums.fill(0), counts: counts.fill(0) };
    if (grid.kind === 'unstructured') addCells(grid.cellSets, componentOf(values, components, c), totals);
    else addLattice(grid.dims, componentOf(values, components, c), totals);
    for (let node = 0; node < nodes; node++) means[node * components + c] = sums[node] / counts[node];
  }
  return means;
}

/**
 * Gives each node the plain mean of the cells that use it. NaN is skipped, and a node with no value is NaN.
 * The new arrays follow the field's node arrays. They are float32, or float64 if that cannot hold the input.
 */
export function cellsToNodes(field: Field, options: CellsToNodesOptions = {}): Field {
  const { array, keepCells, limits, onWarning, onProgress } = options;
  checkField(field);
  const { grid, nodeArrays, cellArrays } = field;
  const chosen = array === undefined ? undefined : matchArray(cellArrays, array);
  if (array !== undefined && !chosen) throw noSuchArray(cellArrays, array, 'cell array');
  if (cellArrays.length === 0 && nodeArrays.length === 0)
    throw new FieldloomError('bad-input', 'the field has no cell arrays to move.');
  if (cellArrays.length === 0)
    onWarning?.({ code: 'ignored', message: 'The field has no cell arrays, so it is unchanged.' });
  const moved = chosen ? [chosen] : cellArrays;
  const names = distinctNames([...nodeArrays, ...moved].map(({ name }) => name)).slice(nodeArrays.length);
  const averaged = moved.map((source, i): DataArray => {
    const { name, unit, components, role } = source;
    if (names[i] !== name)
      onWarning?.({
        code: 'assumed',
        message: `Cell array ${quote(name)} becomes ${quote(names[i])}, since its name is taken.`,
      });
    const means = average(grid, source, limits);
    onProgress?.((i + 1) / moved.length);
    // Colours stay bytes. A mean of unit normals is no longer one, so it loses its role.
    const content =
      role === 'colors' ? { role, values: Uint8Array.from(means, Math.round) } : { values: means };
    return { name: names[i], ...(unit ? { unit } : {}), components, ...content };
  });
  return {
    ...field,
    nodeArrays: [...nodeArrays, ...averaged],
    cellArrays: keepCells ? cellArrays : cellArrays.filter((each) => !moved.includes(each)),
  };
}
