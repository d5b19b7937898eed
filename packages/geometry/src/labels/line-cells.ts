import { FieldloomError, type Field, type Limits, type UnstructuredGrid } from '@fieldloom/core';
import {
  cellSetSize,
  cellShapes,
  cellStart,
  describeGrid,
  extendedDims,
  toUnstructured,
} from '@fieldloom/core/internal';

/** The segments of a field's line cells. */
export interface LineCells {
  /** Two nodes each. */
  readonly segments: Uint32Array;
  /** The cell of each. */
  readonly cells: readonly number[];
}

/** The dimensions that a field's cells have. */
function dimensionsOf({ grid }: Field): number[] {
  if (grid.kind !== 'unstructured') return [extendedDims(grid.dims).length];
  return grid.cellSets.filter((set) => cellSetSize(set) > 0).map(({ type }) => cellShapes[type].dimension);
}

/** Whether any of a field's cells is a line. */
export function hasLines(field: Field): boolean {
  return dimensionsOf(field).includes(1);
}

/** Refuses a field that has cells, but no lines, and says how to get some. An empty one passes. */
export function checkLines(field: Field, onOthers: () => void): void {
  const dimensions = dimensionsOf(field);
  if (dimensions.includes(1)) return dimensions.some((dimension) => dimension !== 1) ? onOthers() : undefined;
  if (field.grid.kind === 'unstructured' && field.grid.points.length === 0) return;
  const remedy = dimensions.includes(3)
    ? 'Take a slice of it, and then the isolines of that.'
    : dimensions.includes(2)
      ? 'Take its isolines first; "isolines --labels" draws a labelled map in one step.'
      : 'label-nodes labels points.';
  throw new FieldloomError(
    'bad-input',
    `lines are needed, but there are none in ${describeGrid(field.grid)}. ${remedy}`,
  );
}

/** A field's points, and its lines as segments. A second-order line passes through its middle node. */
export function lineCells(field: Field, limits?: Limits): LineCells & Pick<UnstructuredGrid, 'points'> {
  const { points, cellSets } = toUnstructured(field.grid, limits);
  const [segments, cells]: number[][] = [[], []];
  let first = 0;
  for (const set of cellSets) {
    const count = cellSetSize(set);
    for (let cell = 0; cell < count && cellShapes[set.type].dimension === 1; cell++) {
      const given = set.connectivity.subarray(cellStart(set, cell), cellStart(set, cell + 1));
      const nodes = set.type === 'quadratic-line' ? Uint32Array.of(given[0], given[2], given[1]) : given;
      for (let i = 1; i < nodes.length; i++) {
        segments.push(nodes[i - 1], nodes[i]);
        cells.push(first + cell);
      }
    }
    first += count;
  }
  return { points, segments: Uint32Array.from(segments), cells };
}
