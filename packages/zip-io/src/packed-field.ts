import type {
  CellSet,
  CellType,
  DataArray,
  Field,
  NumericArray,
  RectilinearGrid,
  StructuredGrid,
  UniformGrid,
  UnstructuredGrid,
} from '@fieldloom/core';
import { cellShapes, numberedArrays, type ArrayLocation, type ValueType } from '@fieldloom/core/internal';

/** A compressed array. */
export interface PackedArray {
  readonly type: ValueType;
  /** How many values it holds. */
  readonly count: number;
  /** Checksummed blocks, as a .flz file stores them. */
  readonly blocks: Uint8Array;
}

type With<Whole, Parts> = Omit<Whole, keyof Parts> & Readonly<Parts>;

/** The shape of a Field, with an `A` in the place of each typed array. */
export type FieldOf<A> = With<
  Field,
  {
    grid:
      | UniformGrid
      | With<RectilinearGrid, { axes: readonly A[] }>
      | With<StructuredGrid, { points: A }>
      | With<
          UnstructuredGrid,
          { points: A; cellSets: readonly With<CellSet, { connectivity: A; offsets?: A }>[] }
        >;
    nodeArrays: readonly With<DataArray, { values: A }>[];
    cellArrays: readonly With<DataArray, { values: A }>[];
    nodeIds?: A;
    cellIds?: A;
  }
>;

/** A Field of which any array may be compressed. Plain data, so it can be posted to a worker. Every Field is one. */
export type PackedField = FieldOf<NumericArray | PackedArray>;

/** Where an array lies in a field. */
export interface Slot {
  readonly location: ArrayLocation | 'axis' | 'offsets' | 'node-ids' | 'cell-ids';
  /** The position among the axes, node arrays, cell arrays or cell sets. */
  readonly index: number;
  /** As `examine` counts. Axes, offsets and ids have no number. */
  readonly number?: number;
  readonly name?: string;
  /** How far back the like value of the node or cell before lies. */
  readonly stride: number;
}

/** Whether an array is compressed. */
export function isPacked(array: NumericArray | PackedArray): array is PackedArray {
  return 'blocks' in Object(array);
}

/** 1 for cells of varying size, and for an unknown type, which checkField refuses by name. */
function nodesPerCell(type: CellType): number {
  return (Object.hasOwn(cellShapes, type) && cellShapes[type].nodes) || 1;
}

/** The same field, with what `change` makes of each array. Numbered arrays are visited in their order. */
export function mapArrays<A, B>(field: FieldOf<A>, change: (array: A, slot: Slot) => B): FieldOf<B> {
  // Numbering goes by a field's shape, and never looks into an array.
  const numbered = new Map(
    numberedArrays(field as Field).map((each) => [`${each.location} ${each.index}`, each]),
  );
  const visit = (array: A, location: Slot['location'], index = 0, stride = 1): B => {
    const { number, name } = numbered.get(`${location} ${index}`) ?? {};
    return change(array, { location, index, number, name, stride });
  };
  const { grid, nodeArrays, cellArrays, nodeIds, cellIds, ...rest } = field;
  const points = 'points' in grid ? visit(grid.points, 'grid', 0, 3) : undefined;
  const [onNodes, onCells] = (['node', 'cell'] as const).map((location) =>
    (location === 'node' ? nodeArrays : cellArrays).map((array, i) => ({
      ...array,
      values: visit(array.values, location, i, array.components),
    })),
  );
  const changedGrid = (): FieldOf<B>['grid'] => {
    if (grid.kind === 'uniform') return grid;
    if (grid.kind === 'rectilinear')
      return { ...grid, axes: grid.axes.map((axis, i) => visit(axis, 'axis', i)) };
    if (grid.kind === 'structured') return { ...grid, points: points as B };
    const cellSets = grid.cellSets.map(({ connectivity, offsets, ...set }, i) => ({
      ...set,
      connectivity: visit(connectivity, 'connectivity', i, nodesPerCell(set.type)),
      ...(offsets !== undefined && { offsets: visit(offsets, 'offsets', i) }),
    }));
    return { ...grid, points: points as B, cellSets };
  };
  return {
    ...rest,
    grid: changedGrid(),
    nodeArrays: onNodes,
    cellArrays: onCells,
    ...(nodeIds !== undefined && { nodeIds: visit(nodeIds, 'node-ids') }),
    ...(cellIds !== undefined && { cellIds: visit(cellIds, 'cell-ids') }),
  };
}

/** Every array of a field, with its place. */
export function listArrays<A>(field: FieldOf<A>): (Slot & { array: A })[] {
  const list: (Slot & { array: A })[] = [];
  mapArrays(field, (array, slot) => list.push({ ...slot, array }));
  return list;
}
