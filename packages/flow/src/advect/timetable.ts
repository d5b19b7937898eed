import { bounds, FieldloomError, statistics, type Step } from '@fieldloom/core';
import { checkFinite, formatNumber, toScalars } from '@fieldloom/core/internal';
import type { AdvectOptions } from './options.js';
import type { FlowStep } from './steps.js';

/** When each step takes over. Steps that are never used are left out. */
export function stepTimes(steps: readonly Step[], { timeStepInterval, onWarning }: AdvectOptions): number[] {
  if (steps.length === 0) throw new FieldloomError('bad-input', 'the series has no steps.');
  if (timeStepInterval === 0) return [0];
  if (timeStepInterval !== undefined) {
    checkFinite("the last step's time", (steps.length - 1) * timeStepInterval);
    return steps.map((_, step) => step * timeStepInterval);
  }
  const times = steps.map(({ time }) => time ?? NaN);
  if (times.length === 1) return [Number.isFinite(times[0]) ? times[0] : 0];
  const areKnown = times.every(Number.isFinite);
  const rise =
    times[0] < times[times.length - 1] && times.every((time, i) => i === 0 || time >= times[i - 1]);
  if (areKnown && rise) return times;
  const fault = areKnown ? 'The times of the steps do not rise' : 'The steps have no times';
  onWarning?.({
    code: 'assumed',
    message: `${fault}, so they are taken to be 1 apart. Give --time-step-interval (the timeStepInterval option) to choose otherwise.`,
  });
  return steps.map((_, step) => step);
}

/** The time that the mean speed takes to cover the field's diagonal. */
function crossingTime({ field: { grid }, vectors }: FlowStep, { onWarning }: AdvectOptions): number {
  const sides = bounds({ grid, nodeArrays: [], cellArrays: [] }).map(([min, max]) => max - min);
  const time = Math.hypot(...sides) / statistics(toScalars(vectors).values).mean;
  const duration = time > 0 && time < Infinity ? Number(time.toPrecision(2)) : 1;
  onWarning?.({
    code: 'assumed',
    message: `The flow is steady, and is followed for a time of ${formatNumber(duration)}. Give a duration to choose otherwise.`,
  });
  return duration;
}

/** A time at which every particle's state is kept. */
export interface Moment {
  readonly time: number;
  /** The step that is then in force. */
  readonly step: number;
}

/** When things happen. */
export interface Timetable {
  readonly end: number;
  /** In order of time. */
  readonly moments: readonly Moment[];
  /** For each frame, the places in `moments` of its tails' start and of itself. */
  readonly frames: readonly (readonly [from: number, to: number])[];
}

/** Lays out the frames and the starts of their tails among the times of the steps. */
export function createTimetable(
  times: readonly number[],
  first: FlowStep,
  options: AdvectOptions,
): Timetable {
  const { frames = 1, tail = Infinity } = options;
  const [start, last] = [times[0], times[times.length - 1]];
  const duration = options.duration ?? (last > start ? last - start : crossingTime(first, options));
  const wanted = Array.from({ length: frames }, (_, frame) => {
    const time = start + duration * (frames === 1 ? 1 : frame / (frames - 1));
    return [Math.max(time - tail, start), time];
  });
  // Times that differ only by rounding are one moment, so that 3 x 0.1 is not a hair from the step at 0.3.
  const rounding = 1e-12 * duration + 2 * Number.EPSILON * Math.abs(start);
  const moments: Moment[] = [];
  const places = new Map<number, number>();
  let step = 0;
  for (const time of wanted.flat().sort((a, b) => a - b)) {
    while (step + 1 < times.length && times[step + 1] <= time + rounding) step++;
    if (moments.length === 0 || time > moments[moments.length - 1].time + rounding)
      moments.push({ time: time <= times[step] + rounding ? times[step] : time, step });
    places.set(time, moments.length - 1);
  }
  return {
    end: moments[moments.length - 1].time,
    moments,
    frames: wanted.map(([from, to]) => [places.get(from) as number, places.get(to) as number]),
  };
}
