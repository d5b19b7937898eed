import type { DataFacts, OptionDescription } from '@fieldloom/catalog/internal';
import type { Range } from '@fieldloom/core';
import type { Setting } from '@fieldloom/network';

/** The stops of a slider. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** Whole numbers over a longer span than this are typed, not dragged. */
const LONGEST_SPAN = 1000;

/** Drops the noise that binary fractions leave in a multiple of a step. */
function clean(value: number): number {
  return Number(value.toPrecision(14));
}

/** From 100 to 1000 round stops within a range, or its whole numbers. Undefined if it has no extent. */
export function scaleOver([low, high]: Range, whole: boolean): Scale | undefined {
  if (!(high > low && Number.isFinite(high - low))) return undefined;
  const step = whole ? 1 : Number(`1e${Math.floor(Math.log10(high - low)) - 2}`);
  return {
    min: clean(Math.ceil(clean(low / step)) * step),
    max: clean(Math.floor(clean(high / step)) * step),
    step,
  };
}

/** The slider for an option with two bounds. */
export function boundedScale({ kind, min, max, above }: OptionDescription): Scale | undefined {
  const low = min ?? above;
  if (low === undefined || max === undefined || max - low > LONGEST_SPAN) return undefined;
  const scale =
    kind === 'number' || kind === 'integer' ? scaleOver([low, max], kind === 'integer') : undefined;
  return scale && scale.min === above ? { ...scale, min: clean(scale.min + scale.step) } : scale;
}

/** The slider for a level of the array that is named or numbered; of the first, if none is. */
export function levelScale(facts: DataFacts | undefined, array: Setting | undefined): Scale | undefined {
  const arrays = facts?.arrays ?? [];
  const chosen = arrays.find(({ name }) => name === array) ?? arrays[Number(array ?? 0)];
  return chosen && scaleOver([chosen.min, chosen.max], false);
}

/** The ends for a new dial: the option's own slider, or else from 0 to twice the value, within its bounds. */
export function dialRange(option: OptionDescription, value: number, scale: Scale | undefined): Range {
  if (scale) return [scale.min, scale.max];
  const reach = Math.abs(value) || (option.kind === 'integer' ? 10 : 1);
  const floor =
    option.min ??
    (option.above === undefined ? -Infinity : clean(option.above + (value - option.above) / 10));
  return [Math.max(value - reach, floor), Math.min(value + reach, option.max ?? Infinity)];
}
