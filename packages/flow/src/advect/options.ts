import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { checkInteger, optionError, type VectorSelector } from '@fieldloom/core/internal';
import type { Seeds } from '../seeds.js';

/** Options of {@link advect}. */
export interface AdvectOptions extends RunOptions {
  /** A vector array, or a scalar per component. Default: the first vector array, else the first scalars. */
  readonly vector?: VectorSelector;
  /** Where the particles start, in world coordinates. */
  readonly seeds?: Seeds;
  /** Instead of `seeds`: this many, spread evenly over the field. Default: 100. */
  readonly seedCount?: number;
  /**
   * How long the particles move for. Default: from the first step to the last or, if only one step is used, the
   * time that the mean speed takes to cross the field.
   */
  readonly duration?: number;
  /** The time from one step to the next; 0 keeps the first step for ever. Default: the steps' own times, else 1. */
  readonly timeStepInterval?: number;
  /** Blends the velocity linearly from step to step, instead of holding it. */
  readonly interpolate?: boolean;
  /** How far back in time a tail reaches. Default: to the seed. */
  readonly tail?: number;
  /** How many moments to keep, evenly from the start to the end. Default: 1, which is the end. */
  readonly frames?: number;
  /** Leaves particles that have stopped, and their tails, out of later frames. */
  readonly dropStopped?: boolean;
  /** The error allowed in one integration step, as a share of the cell's size, from 1e-12 to 1. Default: 1e-4. */
  readonly tolerance?: number;
  /** The most integration steps for one particle between two time steps or frames. Default: 100,000. */
  readonly maxSteps?: number;
}

/** Refuses options that are wrong whatever the data. */
export function checkOptions(options: AdvectOptions): void {
  const { seeds, seedCount, duration, tolerance } = options;
  if (seeds !== undefined && seedCount !== undefined)
    throw new FieldloomError('bad-option', 'give either seeds or a seed count, not both.');
  if (duration !== undefined && !(Number.isFinite(duration) && duration > 0))
    throw optionError('duration', duration, 'a finite number above 0');
  if (tolerance !== undefined && !(tolerance >= 1e-12 && tolerance <= 1))
    throw optionError('tolerance', tolerance, 'from 1e-12 to 1');
  for (const name of ['timeStepInterval', 'tail'] as const) {
    const value = options[name] ?? 0;
    if (!(Number.isFinite(value) && value >= 0))
      throw optionError(name, value, 'a finite number of at least 0');
  }
  for (const name of ['seedCount', 'maxSteps'] as const) checkInteger(name, options[name] ?? 1, 1);
  checkInteger('frames', options.frames ?? 1, 1, 1_000_000);
}
