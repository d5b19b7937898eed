import {
  FieldloomError,
  nodeCount,
  type ArraySelector,
  type DataArray,
  type Field,
  type Grid,
  type Limits,
  type NumericArray,
  type RunOptions,
} from '@fieldloom/core';
import {
  arrayTypes,
  checkField,
  checkSize,
  commonType,
  distinctNames,
  matchArray,
  noSuchArray,
  quote,
  valueTypeOf,
} from '@fieldloom/core/internal';
import { latticeMeans, meshMeans } from './node-means.js';

/** Options of {@link cellsToNodes}. */
export interface CellsToNodesOptions extends RunOptions {
  /** The one cell array to move. Default: all of them. */
  readonly array?: ArraySelector;
  /** Leave the arrays on the cells as well. */
  readonly keepCells?: boolean;
}

function average(grid: Grid, array: DataArray, limits: Limits | undefined): NumericArray {
  const Result = arrayTypes[commonType([valueTypeOf(array.values)], ['float32'])];
  const bytesPerNode = Math.max(array.components * Result.BYTES_PER_ELEMENT, 8);
  checkSize(nodeCount(grid) * bytesPerNode, `${quote(array.name)} on the nodes`, limits);
  const means = new Result(nodeCount(grid) * array.components);
  if (grid.kind === 'unstructured') meshMeans(grid.cellSets, array, means);
  else latticeMeans(grid.dims, array, means);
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
