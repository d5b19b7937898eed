import {
  nodeArray,
  statistics,
  type ArraySelector,
  type DataArray,
  type Field,
  type NumericArray,
  type RunOptions,
} from '@fieldloom/core';
import { commonType, formatNumber, quote, toScalars, valueTypeOf } from '@fieldloom/core/internal';

/** Options that choose the values to contour. */
export interface ScalarOptions extends RunOptions {
  /** The node array to contour, by name or by number from 0. Default: the first. */
  readonly array?: ArraySelector;
  /** Which component of a vector array, from 0. Default: the magnitude. */
  readonly component?: number;
}

/** The values to contour. */
export function contourScalars(field: Field, options: ScalarOptions): DataArray {
  return toScalars(nodeArray(field, options.array), options.component);
}

/** The narrower of the two float types that holds the values exactly. */
export function workingType(values: NumericArray): 'float32' | 'float64' {
  return commonType([valueTypeOf(values)], ['float32']);
}

/** Tells the caller that no contour was found, and where one would be. */
export function warnEmpty(scalars: DataArray, levels: readonly number[], { onWarning }: RunOptions): void {
  if (!onWarning) return;
  const { count, min, max } = statistics(scalars.values);
  const range =
    count === 0 ? 'has no finite value' : `runs from ${formatNumber(min)} to ${formatNumber(max)}`;
  const at = levels.length === 0 ? '' : ` at ${levels.map((level) => formatNumber(level)).join(', ')}`;
  onWarning({ code: 'empty', message: `There is no contour${at}: array ${quote(scalars.name)} ${range}.` });
}

/** An array of other values under the name and unit of `source`. */
export function renamedLike(
  { name, unit }: DataArray,
  values: DataArray['values'],
  components = 1,
): DataArray {
  return { name, ...(unit ? { unit } : {}), components, values };
}
