import { matchArray, noSuchArray, toScalars, type ArraySelector } from '../arrays.js';
import type { DataArray } from '../field.js';
import type { Range } from '../grid.js';
import { checkInteger, optionError } from '../options.js';
import type { NumericArray } from '../values.js';
import type { SceneOptions, ScenePart } from './parts.js';

/** Which values a scene shows, and on what scale. */
export interface SceneValueOptions extends SceneOptions {
  /** By name, or by number from 0, node arrays before cell arrays. It holds for the fields that have it. Default: the first. */
  readonly array?: ArraySelector;
  /** A vector's component, from 0. Default: the magnitude. */
  readonly component?: number;
  /** The values at the ends of the scale. Default: the range over all fields that show an array of that name. */
  readonly range?: readonly [min: number, max: number];
  /** A logarithmic scale. Values of 0 or less then count as missing. */
  readonly log?: boolean;
}

/** One number for each node, or for each cell. */
export interface Attribute<Values extends NumericArray> {
  readonly values: Values;
  readonly onCells: boolean;
}

type Scalars = DataArray & Attribute<NumericArray>;

function checkValueOptions({ component = 0, range, log }: SceneValueOptions): void {
  checkInteger('component', component, 0);
  if (range === undefined) return;
  if (!(range?.length === 2 && range.every(Number.isFinite) && range[0] < range[1]))
    throw optionError('range', range, 'a minimum and a greater maximum');
  if (log && range[0] <= 0) throw optionError('range', range, 'above 0 on a logarithmic scale');
}

function chooseScalars(parts: readonly ScenePart[], options: SceneValueOptions): (Scalars | undefined)[] {
  const lists = parts.map(({ nodeArrays, cellArrays }) => [...nodeArrays, ...cellArrays]);
  const asked = lists.map((arrays) => matchArray(arrays, options.array));
  if (options.array !== undefined && !asked.some(Boolean))
    throw noSuchArray(lists[0], options.array, 'array');
  const chosen = asked.map((array, i) => array ?? matchArray(lists[i]));
  const hasVectors = chosen.some((array) => array && array.components > 1);
  return chosen.map(
    (array, i) =>
      array && {
        ...toScalars(array, hasVectors && array.components === 1 ? undefined : options.component),
        onCells: !parts[i].nodeArrays.includes(array),
      },
  );
}

function rangeOf(arrays: readonly NumericArray[], floor: number): Range {
  let [min, max] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (values[i] < min && values[i] > floor) min = values[i];
      if (values[i] > max && values[i] < Infinity) max = values[i];
    }
  }
  return [min, max];
}

/**
 * How far along the scale each value lies, from 0 to 1: NaN where it is missing, and 0.5 if all are equal.
 * Undefined for a part that has no array.
 */
export function scaleValues(
  parts: readonly ScenePart[],
  options: SceneValueOptions,
): (Attribute<Float32Array> | undefined)[] {
  checkValueOptions(options);
  const { log = false } = options;
  const floor = log ? 0 : -Infinity;
  // Halves, since the whole span of two finite numbers can overflow.
  const place = log ? Math.log : (value: number): number => value / 2;
  const chosen = chooseScalars(parts, options);
  const ranges = new Map<string, Range>();
  return chosen.map((scalars) => {
    if (!scalars) return undefined;
    const { name, values, onCells } = scalars;
    const alike = chosen.flatMap((other) => (other?.name === name ? [other.values] : []));
    const range = options.range ?? ranges.get(name) ?? rangeOf(alike, floor);
    ranges.set(name, range);
    const [low, high] = range.map((end) => place(end));
    const fractions = new Float32Array(values.length);
    for (let i = 0; i < values.length; i++) {
      const fraction = high > low ? (place(values[i]) - low) / (high - low) : 0.5;
      fractions[i] = values[i] > floor && values[i] < Infinity ? Math.min(Math.max(fraction, 0), 1) : NaN;
    }
    return { values: fractions, onCells };
  });
}
