import { FieldloomError, type Warning } from './errors.js';
import { counted } from './wording.js';

/** What a reader returns. */
export interface ReadResult<T> {
  readonly data: T;
  readonly warnings: readonly Warning[];
}

/** What a file says about one of its time steps or frames. */
export interface Step {
  readonly time?: number;
  readonly caption?: string;
}

/** The time steps or frames of a file. A step is decoded only when it is asked for. */
export interface Series<T> {
  readonly steps: readonly Step[];
  /** Decodes one step, counted from 0. Steps may be read in any order. */
  readonly read: (step: number) => ReadResult<T>;
}

/** A series whose `read` checks the step number before calling `decode`. */
export function createSeries<T>(steps: readonly Step[], decode: (step: number) => ReadResult<T>): Series<T> {
  return {
    steps,
    read(step) {
      if (Number.isInteger(step) && step >= 0 && step < steps.length) return decode(step);
      const reason = `there is no step ${step}: the file has ${counted(steps.length, 'step')}, numbered from 0.`;
      throw new FieldloomError('bad-input', reason);
    },
  };
}
