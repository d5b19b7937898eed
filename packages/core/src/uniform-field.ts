import { checkField } from './field-checks.js';
import type { Field, UniformGrid } from './field.js';
import type { NumericArray } from './values.js';

/** How {@link uniformField} lays values out. */
export interface UniformFieldOptions {
  /** Nodes along x, y and z; x varies fastest. One to three sizes. */
  readonly dims: readonly number[];
  /** Position of the first node. Default: zeros. */
  readonly origin?: readonly number[];
  /** Step between nodes. Default: ones. */
  readonly spacing?: readonly number[];
  /** Default: "values". */
  readonly name?: string;
  readonly unit?: string;
  /** Adjacent values per node. Default: 1. */
  readonly components?: number;
}

/**
 * Wraps values as a field on an evenly spaced grid. A typed array is not copied.
 *
 * @example
 * const field = uniformField([0, 1, 2, 3, 4, 5], { dims: [3, 2], spacing: [0.5, 0.5] });
 */
export function uniformField(
  values: NumericArray | readonly number[],
  options: UniformFieldOptions,
): Field<UniformGrid> {
  const {
    dims,
    origin = dims.map(() => 0),
    spacing = dims.map(() => 1),
    name = 'values',
    unit,
    components = 1,
  } = options;
  const typed = ArrayBuffer.isView(values) ? values : Float64Array.from(values);
  const field: Field<UniformGrid> = {
    grid: { kind: 'uniform', dims, origin, spacing },
    nodeArrays: [{ name, ...(unit ? { unit } : {}), components, values: typed }],
    cellArrays: [],
  };
  checkField(field);
  return field;
}
