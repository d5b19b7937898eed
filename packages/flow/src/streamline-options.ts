import { bounds, FieldloomError, type Field, type RunOptions } from '@fieldloom/core';
import {
  checkChoice,
  checkInteger,
  gridDimension,
  optionError,
  type VectorSelector,
} from '@fieldloom/core/internal';
import { DEFAULT_TOLERANCE, type IntegratorSettings } from './integrator.js';
import type { Seeds } from './seeds.js';

/** Options of {@link streamlines}. The limits hold for each direction from a seed. */
export interface StreamlinesOptions extends RunOptions {
  /** A vector array, or a scalar per component. Default: the first vector array, else the first scalars. */
  readonly vector?: VectorSelector;
  /** Where the lines start, in world coordinates. */
  readonly seeds?: Seeds;
  /** Instead of `seeds`: this many, spread evenly over the field. Default: 40 in 3D, 20 in 2D. */
  readonly seedCount?: number;
  /** Default: `forward` from given seeds, `both` from spread ones. */
  readonly direction?: 'forward' | 'backward' | 'both';
  /** The longest time to follow the flow for. */
  readonly duration?: number;
  /**
   * The longest distance, in grid coordinates. With neither this nor `duration`, a line ends when it closes, or
   * after 10 diagonals of the field from a given seed and 1.5 from a spread one.
   */
  readonly maxLength?: number;
  /** The most steps. Default: 100,000 with a duration or a length, else 10,000. */
  readonly maxSteps?: number;
  /** The error allowed in one step, as a share of the cell's size, from 1e-12 to 1. Default: 1e-4. */
  readonly tolerance?: number;
}

/** Checked options, with their defaults. */
export interface StreamlineSettings extends IntegratorSettings {
  readonly seedCount: number;
  readonly direction: 'forward' | 'backward' | 'both';
  readonly duration: number;
  /** Whether the caller has said how far lines go. */
  readonly bounded: boolean;
}

function checkPositive(name: string, value: number | undefined): void {
  if (value !== undefined && !(value > 0 && Number.isFinite(value)))
    throw optionError(name, value, 'a finite number above 0');
}

/** Checks the options and fills in defaults. */
export function toSettings({ grid }: Field, options: StreamlinesOptions): StreamlineSettings {
  const { seeds, seedCount, duration, maxLength, tolerance = DEFAULT_TOLERANCE } = options;
  const given = seeds !== undefined;
  if (given && seedCount !== undefined)
    throw new FieldloomError('bad-option', 'give either seeds or a seed count, not both.');
  checkPositive('duration', duration);
  checkPositive('maxLength', maxLength);
  if (!(tolerance >= 1e-12 && tolerance <= 1)) throw optionError('tolerance', tolerance, 'from 1e-12 to 1');
  const bounded = duration !== undefined || maxLength !== undefined;
  const diagonal = Math.hypot(
    ...bounds({ grid, nodeArrays: [], cellArrays: [] }).map(([min, max]) => max - min),
  );
  const { direction = given ? 'forward' : 'both', maxSteps = bounded ? 100_000 : 10_000 } = options;
  return {
    tolerance,
    maxSteps: checkInteger('maxSteps', maxSteps, 1),
    maxLength: maxLength ?? (bounded ? Infinity : (given ? 10 : 1.5) * diagonal),
    steady: true,
    seedCount: checkInteger('seedCount', seedCount ?? (gridDimension(grid) === 3 ? 40 : 20), 1),
    direction: checkChoice('direction', direction, ['forward', 'backward', 'both']),
    duration: duration ?? Infinity,
    bounded,
  };
}
