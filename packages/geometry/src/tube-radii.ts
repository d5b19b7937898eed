import {
  nodeArray,
  statistics,
  type ArraySelector,
  type Field,
  type FloatArray,
  type RunOptions,
} from '@fieldloom/core';
import { formatNumber, pointBounds, quote, toScalars } from '@fieldloom/core/internal';
import { fittedScaleWarning } from './fitted-scale.js';

/** How wide tubes are. The radius is `scale` times s, which is the value of the radius array, or else 1. */
export interface RadiusOptions extends RunOptions {
  /** Default: such that the widest tube suits the size of the lines and how crowded they are. */
  readonly scale?: number;
  /** A node array (a vector counts by its magnitude), or `none`. Default: the second, unless that is named `time`. */
  readonly radiusArray?: ArraySelector;
  /** If some values are negative, raises them all so that the lowest is 0. Default: false. */
  readonly offsetScale?: boolean;
  /** Takes max - s for s, so that larger values give narrower tubes. Default: false. */
  readonly invertScale?: boolean;
}

/** The radius at each node, before scaling. */
export interface Radii {
  readonly name: string;
  readonly values: Float64Array;
  /** The largest in size. */
  readonly widest: number;
}

/** The radii that the options choose, if any. Those that are missing are NaN. */
export function chooseRadii(field: Field, options: RadiusOptions): Radii | undefined {
  const { radiusArray, offsetScale, invertScale, onWarning } = options;
  const second = field.nodeArrays.filter(({ role }) => !role).at(1);
  const natural = second?.name === 'time' ? undefined : second;
  const array =
    radiusArray === 'none' ? undefined : radiusArray === undefined ? natural : nodeArray(field, radiusArray);
  if (!array) return undefined;
  const { name, values: given } = toScalars(array);
  const { min, max } = statistics(given);
  const zero = invertScale ? max : offsetScale && min < 0 ? min : 0;
  const sign = invertScale ? -1 : 1;
  const values = new Float64Array(given.length);
  for (let i = 0; i < values.length; i++)
    values[i] = Number.isFinite(given[i]) ? sign * (given[i] - zero) : NaN;
  const widest = Math.max(Math.abs(min - zero), Math.abs(max - zero));
  if (widest === 0) {
    onWarning?.({
      code: 'empty',
      message: `Array ${quote(name)} makes every radius 0. Choose another radius array, or none.`,
    });
  } else if (min < zero && !invertScale) {
    const message = `Array ${quote(name)} has negative radii, so tubes pinch shut where it changes sign. Shift them with --offset-scale (the offsetScale option).`;
    onWarning?.({ code: 'assumed', message });
  }
  return { name, values, widest };
}

/** The widest radius of a lone line, as a share of the diagonal of its box. */
const LONE_RADIUS = 0.015;

/** Lines longer in all than this many diagonals get thinner, so that they do not hide each other. */
const CROWDED_LENGTH = { flat: 4, solid: 10 };

/** The scale that suits lines of `length` in all through `points`. */
export function fittedScale(
  points: FloatArray,
  length: number,
  radii: Radii | undefined,
  { onWarning }: RunOptions,
): number {
  const sides = pointBounds(points).map(([low, high]) => high - low);
  const diagonal = Math.hypot(...sides);
  // Lines in a plane crowd each other faster than lines in space.
  const room =
    Math.min(...sides) < LONE_RADIUS * diagonal
      ? (CROWDED_LENGTH.flat * diagonal) / length
      : Math.sqrt((CROWDED_LENGTH.solid * diagonal) / length);
  const radius = LONE_RADIUS * diagonal * Math.min(room, 1);
  const scale = radius / (radii?.widest || 1);
  const unit = radii ? ` times ${quote(radii.name)}` : '';
  onWarning?.(fittedScaleWarning(`The radius is ${formatNumber(scale, 4)}${unit}, to suit the lines`));
  return scale;
}
