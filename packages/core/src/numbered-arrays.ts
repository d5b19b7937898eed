import type { Field } from './field.js';
import type { NumericArray } from './values.js';

/** The part of a field that an array belongs to. */
export type ArrayLocation = 'grid' | 'node' | 'cell' | 'connectivity';

/** One of a field's arrays, with the number by which `examine` and `compress-arrays` know it. */
export interface NumberedArray {
  /** Counted from 1 over the whole field. */
  readonly number: number;
  readonly location: ArrayLocation;
  /** The position, from 0, in `nodeArrays`, `cellArrays` or `cellSets`; 0 for the grid's points. */
  readonly index: number;
  /** Absent for points, for connectivity and for data whose name is empty. */
  readonly name?: string;
  /** Values per node or cell; 1 for connectivity. */
  readonly components: number;
  readonly values: NumericArray;
}

/**
 * A field's arrays in AVS's order: the grid's points, node data, cell data, then the connectivity of each
 * cell set. Uniform and rectilinear grids compute their points, so they have no array here.
 */
export function numberedArrays({ grid, nodeArrays, cellArrays }: Field): NumberedArray[] {
  const arrays: NumberedArray[] = [];
  const add = (
    location: ArrayLocation,
    index: number,
    values: NumericArray,
    components: number,
    name = '',
  ): void => {
    arrays.push({
      number: arrays.length + 1,
      location,
      index,
      ...(name ? { name } : {}),
      components,
      values,
    });
  };
  if ('points' in grid) add('grid', 0, grid.points, 3);
  nodeArrays.forEach(({ values, components, name }, i) => add('node', i, values, components, name));
  cellArrays.forEach(({ values, components, name }, i) => add('cell', i, values, components, name));
  if (grid.kind === 'unstructured')
    grid.cellSets.forEach(({ connectivity }, i) => add('connectivity', i, connectivity, 1));
  return arrays;
}
