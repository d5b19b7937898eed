import type { Statistics } from '@fieldloom/core';

/** A step that gives more levels than this crowds a map. */
const MOST_LEVELS = 15;

/** The multiples of 1, 2 or 5 times a power of ten that lie inside a range; undefined if it has no room for any. */
export function roundLevels({ min, max }: Pick<Statistics, 'min' | 'max'>): number[] | undefined {
  const least = (max - min) / MOST_LEVELS;
  const exponent = Math.floor(Math.log10(least));
  // Through text, 3 times 0.1 is 0.3.
  const scaled = (units: number): number => Number(`${units}e${exponent}`);
  const step = [1, 2, 5, 10].find((units) => scaled(units) >= least);
  if (step === undefined) return undefined;
  const first = Math.floor(min / scaled(step));
  const near = Array.from({ length: MOST_LEVELS + 2 }, (_, i) => scaled((first + i) * step));
  const levels = near.filter((level) => level > min && level < max);
  return levels.length > 0 ? levels : undefined;
}
