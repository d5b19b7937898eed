import type { ArraySelector, RunOptions } from '@fieldloom/core';
import { checkInteger, levelTolerance, quote } from '@fieldloom/core/internal';
import { compileFormat, MAX_PRECISION } from './c-format.js';

/** Options of every function that makes labels. */
export interface LabelOptions extends RunOptions {
  /** The node array to label, by name or by number from 0. Default: the first. */
  readonly array?: ArraySelector;
  /** A vector's component, from 0. Default: its magnitude. */
  readonly component?: number;
  /** Digits after the point. Default: 2, or as `auto` if all labels would then be 0.00 or any had over 9 digits before the point. */
  readonly decimals?: number;
  /** In place of `decimals`: a C format with one number, such as `%.1f m`, or `auto` for as few digits as serve. */
  readonly labelFormat?: string;
}

/** The values in order, without those that differ from the one before only by rounding. */
function levelsOf(values: ArrayLike<number>): number[] {
  const tolerance = levelTolerance(values);
  const sorted = [...Float64Array.from(values).filter(Number.isFinite).sort()];
  return sorted.filter((value, i) => i === 0 || value - sorted[i - 1] > tolerance);
}

/** Round levels are spelled as they are; others to a fortieth of the step between them. */
function fittingFormat(levels: readonly number[]): string {
  const size = Math.max(-levels[0], levels[levels.length - 1]);
  const step = levels.reduce(
    (least, level, i) => Math.min(least, level - (levels[i - 1] ?? -Infinity)),
    size / 10,
  );
  const slack = Math.max(step, (levels[levels.length - 1] - levels[0]) / 1000) / 40;
  const within = (spell: (level: number) => string, error: number): boolean =>
    levels.every((level) => Math.abs(Number(spell(level)) - level) <= error);
  if (within((level) => level.toPrecision(5), Math.min(slack, 1e-7 * size))) return '%g';
  const isPlain = size >= 1e-3 && size < 1e6;
  let digits = 0;
  while (
    digits < 16 &&
    !within((level) => (isPlain ? level.toFixed(digits) : level.toExponential(digits)), slack)
  )
    digits++;
  return `%.${digits}${isPlain ? 'f' : 'e'}`;
}

/**
 * Checks the options, and gives a function from finite values to their texts. `areLevels` says that the values
 * are those of contours, of which no two should read alike.
 */
export function labelWriter(
  { decimals, labelFormat, onWarning }: LabelOptions,
  areLevels: boolean,
): (values: ArrayLike<number>) => string[] {
  const places = checkInteger('decimals', decimals ?? 2, 0, MAX_PRECISION);
  const asked = labelFormat === 'auto' ? undefined : compileFormat(labelFormat ?? `%.${places}f`);
  return (values) => {
    const levels = levelsOf(values);
    const size = Math.max(-levels[0], levels[levels.length - 1]);
    const unfit = (decimals ?? labelFormat) === undefined && ((size > 0 && size < 0.005) || size >= 1e9);
    let write = asked;
    if (!write || unfit) {
      const format = fittingFormat(levels);
      const fitted = compileFormat(format);
      // A level that is 0 but for rounding is to read as 0.
      write = (value) => fitted(Math.abs(value) < 1e-12 * size || Number(fitted(value)) === 0 ? 0 : value);
      const message = `Two decimals do not suit values of this size, so the labels have the format ${format}.`;
      if (unfit) onWarning?.({ code: 'assumed', message });
    }
    const known = new Map<number, string>();
    const spell = (value: number): string => {
      const text = (value !== 0 && known.get(value)) || write(value);
      known.set(value, text);
      return text;
    };
    const texts = levels.map(spell);
    const alike = texts.filter((text, i) => text === texts[i - 1]);
    if (alike.length > 0 && (areLevels || alike.length === texts.length - 1)) {
      const message = `Different values read alike, as ${quote(alike[0])}. Give more decimals, or the label format auto.`;
      onWarning?.({ code: 'lossy', message });
    }
    return Array.from(values, spell);
  };
}
