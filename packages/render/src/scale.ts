import { statistics, type NumericArray, type Range } from '@fieldloom/core';
import { counted } from '@fieldloom/core/internal';
import type { Settings } from './options.js';
import { unite } from './shape.js';

/** A stretch of values laid along an axis or a colour bar. `min` is below `max`. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly log: boolean;
}

/** How far along a scale a value lies: 0 at `min`, 1 at `max`. Not finite for a value that has no place on it. */
export function fractionOf({ min, max, log }: Scale, value: number): number {
  if (log) return Math.log(value / min) / Math.log(max / min);
  // Halves, since the whole span of two finite numbers can overflow.
  return (value / 2 - min / 2) / (max / 2 - min / 2);
}

/** Whether a range is one value, as far as doubles can tell. */
export function isConstant([min, max]: Range): boolean {
  return max - min <= 1e-14 * Math.abs(max) + 1e-300;
}

/** A scale over a range with a share of it added at each end. One value, or none, gets some room around it. */
export function scaleOver(range: Range, log = false, margin = 0): Scale {
  const [min, max] = range;
  if (!(min <= max)) return log ? { min: 1, max: 10, log } : { min: 0, max: 1, log };
  if (log) {
    // The ratio of the ends must stay finite.
    const lowest = Math.max(min, max * 1e-270, 1e-300);
    const factor = isConstant(range) ? 2 : (max / lowest) ** margin;
    return { min: lowest / factor, max: Math.min(Math.max(max, lowest) * factor, Number.MAX_VALUE), log };
  }
  const around = Math.abs(max) > 1e-290 ? Math.abs(max) / 10 : 1;
  const room = isConstant(range) ? around : margin * max - margin * min;
  return { min: Math.max(min - room, -Number.MAX_VALUE), max: Math.min(max + room, Number.MAX_VALUE), log };
}

function positiveRange(arrays: readonly NumericArray[], { warn }: Settings): Range {
  let [min, max, others] = [Infinity, 0, 0];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value <= 0) others++;
      else if (value < Infinity) {
        if (value < min) min = value;
        if (value > max) max = value;
      }
    }
  }
  if (others > 0)
    warn('ignored', `The logarithmic scale leaves out ${counted(others, 'value')} of 0 or less.`);
  return unite([[min, max]]);
}

/** The range of the values that can be shown; NaN, with a warning, if there are none. */
export function shownRange(arrays: readonly NumericArray[], settings: Settings): Range {
  const range = settings.log
    ? positiveRange(arrays, settings)
    : unite(arrays.map((values) => statistics(values)).map(({ min, max }) => [min, max]));
  if (Number.isNaN(range[0])) settings.warn('empty', 'The data has no value that can be shown.');
  return range;
}
