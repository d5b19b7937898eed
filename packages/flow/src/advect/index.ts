import type { Field, Series, UnstructuredGrid } from '@fieldloom/core';
import { checkSize, createSeries } from '@fieldloom/core/internal';
import { DEFAULT_TOLERANCE, Integrator, stopCodes, type Flow } from '../integrator.js';
import type { Sampler } from '../sampler.js';
import { placeSeeds, type PlacedSeeds } from '../seeds.js';
import { spreadSeeds } from '../spread-seeds.js';
import { BlendedFlow } from './blended-flow.js';
import { particlesAt, tailsBetween, type Recording } from './frames.js';
import { checkOptions, type AdvectOptions } from './options.js';
import { readStep, type FlowStep } from './steps.js';
import { Swarm, type Snapshot } from './swarm.js';
import { createTimetable, stepTimes, type Timetable } from './timetable.js';

export type { AdvectOptions } from './options.js';

/** What {@link advect} gives. Each series has a step for each frame, with its time. */
export interface Advection {
  /** A vertex for each particle, with the node arrays `velocity`, `time`, `stop` and `seed`. */
  readonly particles: Series<Field<UnstructuredGrid>>;
  /** A polyline that ends at each particle, with `velocity` and `time` on nodes, `stop` and `seed` on cells. */
  readonly tails: Series<Field<UnstructuredGrid>>;
  /** For each frame, the step of the flow that is then in force. */
  readonly flowSteps: readonly number[];
}

/** A flow may start from rest, so seeds are spread over all of the field that is not missing. */
function flowingEverywhere(sampler: Sampler): Sampler {
  const sample: Sampler['sample'] = (x, y, z, out) => {
    const isInside = sampler.sample(x, y, z, out);
    out[0] ||= Number.isNaN(out[0]) ? NaN : 1;
    return isInside;
  };
  return { sample, cell: 0, cellSize: 0 };
}

function sow({ field, sampler }: FlowStep, isSteady: boolean, options: AdvectOptions): PlacedSeeds {
  const { seeds, seedCount = 100, limits } = options;
  if (seeds !== undefined) return placeSeeds(seeds, field, sampler, options);
  return spreadSeeds(field.grid, isSteady ? sampler : flowingEverywhere(sampler), seedCount, limits);
}

function startRecording(first: FlowStep, times: readonly number[], options: AdvectOptions): Recording {
  const { dropStopped = false, limits } = options;
  const { points, numbers } = sow(first, times.length === 1, options);
  const vectors = { ...first.vectors, values: first.vectors.values.slice(0, 0) };
  const swarm = new Swarm(points, times[0], limits);
  return { swarm, seeds: numbers, vectors, transform: first.field.transform, dropStopped, limits };
}

/** Moves the swarm from `start` to `end` within one step, and adds the snapshots that fall in that step. */
function crossStep(
  flow: Flow,
  { step, start, end }: { readonly step: number; readonly start: number; readonly end: number },
  { swarm, moments, snapshots, report }: Run,
  { tolerance = DEFAULT_TOLERANCE, maxSteps = 100_000 }: AdvectOptions,
): void {
  const integrator = new Integrator(flow, { tolerance, maxSteps, maxLength: Infinity, steady: false });
  let now = start;
  const moveTo = (time: number): void => {
    if (time > now) swarm.advance(integrator, time, (share) => report(now + share * (time - now)));
    now = time;
  };
  swarm.enter(integrator);
  while (moments[snapshots.length]?.step === step) {
    moveTo(moments[snapshots.length].time);
    snapshots.push(swarm.snapshot());
  }
  moveTo(end);
}

/** The work in hand. */
interface Run extends Pick<Timetable, 'moments'> {
  readonly swarm: Swarm;
  /** One for each of the moments that have passed. */
  readonly snapshots: Snapshot[];
  /** Told how far in time the work has come. */
  readonly report: (time: number) => void;
}

function record(series: Series<Field>, options: AdvectOptions): [Recording, Timetable, Snapshot[]] {
  const times = stepTimes(series.steps, options);
  let current = readStep(series, 0, undefined, options);
  const timetable = createTimetable(times, current, options);
  const recording = startRecording(current, times, options);
  const { moments, end } = timetable;
  checkSize(4 * moments.length * recording.seeds.length, 'the frames', options.limits);
  const report = (time: number): void => options.onProgress?.((time - times[0]) / (end - times[0]));
  const run: Run = { swarm: recording.swarm, moments, snapshots: [], report };
  for (let step = 0; step < times.length && times[step] <= end; step++) {
    const [start, next = Infinity] = times.slice(step, step + 2);
    const span = { step, start, end: Math.min(next, end) };
    if (options.interpolate && next < Infinity && span.end > start) {
      const early = current.sampler;
      current = readStep(series, step + 1, current, options);
      crossStep(new BlendedFlow(early, current.sampler, start, next), span, run, options);
    } else {
      crossStep(current.sampler, span, run, options);
      if (next <= end) current = readStep(series, step + 1, current, options);
    }
  }
  options.onProgress?.(1);
  return [recording, timetable, run.snapshots];
}

function warnOfStops({ stops }: Snapshot, { dropStopped, onWarning }: AdvectOptions): void {
  const fate = dropStopped ? 'dropped' : 'left where they stopped, and marked in the array "stop"';
  for (const [code, cause] of [
    [stopCodes.boundary, 'reached the edge of the field'],
    [stopCodes['missing-data'], 'met missing data'],
    [stopCodes.steps, 'used up --max-steps (the maxSteps option)'],
  ] as const) {
    const count = stops.filter((stop) => stop === code).length;
    const message = `${count} of ${stops.length} particles ${cause}. Such particles are ${fate}.`;
    if (count > 0) onWarning?.({ code: 'lossy', message });
  }
}

/**
 * Carries massless particles through a flow that changes with time, on a 2D or 3D grid of any kind, which may move.
 * Each step holds until the next, and the last until the duration ends. Steps are read once and in order, and no
 * more than two are kept. The result is in the first step's grid coordinates, with its transform.
 *
 * A particle that reaches the boundary or missing data stops for good. Its `stop` is then one of `stopCodes`
 * instead of 0, and its `time` is when it stopped.
 *
 * @example
 * const { particles, tails } = advect(series, { seeds: [[0.5, 0]], interpolate: true, frames: 50, tail: 2 });
 * const last = particles.read(49).data;
 */
export function advect(flow: Series<Field> | Field, options: AdvectOptions = {}): Advection {
  checkOptions(options);
  const series = 'grid' in flow ? createSeries([{}], () => ({ data: flow, warnings: [] })) : flow;
  const [recording, { moments, frames }, snapshots] = record(series, options);
  warnOfStops(snapshots[snapshots.length - 1], options);
  const steps = frames.map(([, to]) => ({ time: moments[to].time }));
  const seriesOf = (make: (from: Snapshot, to: Snapshot) => Field<UnstructuredGrid>): Advection['tails'] =>
    createSeries(steps, (frame) => {
      const [from, to] = frames[frame];
      return { data: make(snapshots[from], snapshots[to]), warnings: [] };
    });
  return {
    particles: seriesOf((_, to) => particlesAt(recording, to)),
    tails: seriesOf((from, to) => tailsBetween(recording, from, to)),
    flowSteps: frames.map(([, to]) => moments[to].step),
  };
}
