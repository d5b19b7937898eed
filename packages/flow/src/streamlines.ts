import type { DataArray, Field, RunOptions, UnstructuredGrid } from '@fieldloom/core';
import { checkField, counted, vectorArray } from '@fieldloom/core/internal';
import { checkDomain, createSampler } from './create-sampler.js';
import { Integrator, Particle, stopCodes, type PathListener, type StopReason } from './integrator.js';
import { LineBuilder } from './line-builder.js';
import { OrbitWatch } from './orbit.js';
import type { Sampler } from './sampler.js';
import { placeSeeds } from './seeds.js';
import { spreadSeeds } from './spread-seeds.js';
import { toSettings, type StreamlinesOptions, type StreamlineSettings } from './streamline-options.js';

/** Adds the line through a seed, and says why it ends at its first node (with `both`) and at its last. */
type Tracer = (seed: Float64Array) => [first: StopReason, last: StopReason];

function createTracer(sampler: Sampler, lines: LineBuilder, settings: StreamlineSettings): Tracer {
  const { direction, duration, bounded } = settings;
  const integrator = new Integrator(sampler, settings);
  const particle = new Particle();
  const orbit = new OrbitWatch();
  const onPoint: PathListener = () => {
    const closed = !bounded && orbit.closes(particle);
    lines.add(particle);
    return closed ? 'closed' : undefined;
  };
  const follow = (seed: Float64Array, endTime: number): StopReason => {
    particle.position.set(seed);
    particle.time = particle.length = 0;
    integrator.locate(particle);
    if (lines.lineSize === 0) lines.add(particle);
    orbit.start(particle);
    return integrator.advance(particle, endTime, onPoint);
  };
  return (seed) => {
    const first = follow(seed, direction === 'forward' ? duration : -duration);
    let last = first;
    if (direction === 'both') {
      lines.reverseLine();
      if (first !== 'closed') last = follow(seed, duration);
    }
    if (lines.lineSize === 1) lines.add(particle);
    lines.endLine();
    return [first, last];
  };
}

function warnOfLines(
  motionless: number,
  cutShort: number,
  maxSteps: number,
  { onWarning }: RunOptions,
): void {
  if (motionless > 0) {
    const message = `No line grows from ${counted(motionless, 'seed')}: the velocity there is zero, missing, or leads straight out of the field.`;
    onWarning?.({ code: 'empty', message });
  }
  if (cutShort > 0) {
    const message = `The limit of ${counted(maxSteps, 'step')} cuts ${counted(cutShort, 'line')} short. Raise --max-steps (the maxSteps option) to go on.`;
    onWarning?.({ code: 'lossy', message });
  }
}

/**
 * The paths of massless particles through a steady flow, on a 2D or 3D grid of any kind: a polyline for each
 * seed that lies in the field. The result is in grid coordinates, with the field's transform.
 *
 * The node arrays are `velocity` and `time`, which is 0 at the seed. A line starts at its seed, except that with
 * `both` it runs from upstream to downstream. The cell arrays are `seed`, the seed's number from 0, and `stop`, one
 * of {@link stopCodes} for the last node; `both` adds `backward_stop` for the first.
 *
 * @example
 * const lines = streamlines(field, { seeds: [[0.5, 0, 0]], duration: 10 });
 */
export function streamlines(field: Field, options: StreamlinesOptions = {}): Field<UnstructuredGrid> {
  checkField(field);
  const { grid, transform } = field;
  const { seeds, limits } = options;
  const settings = toSettings(field, options);
  checkDomain(grid);
  const vectors = vectorArray(field, options.vector, limits);
  const sampler = createSampler(grid, vectors, limits);
  const { points, numbers } =
    seeds === undefined
      ? spreadSeeds(grid, sampler, settings.seedCount, limits)
      : placeSeeds(seeds, field, sampler, options);

  const count = numbers.length;
  const lines = new LineBuilder(count, vectors, limits);
  const trace = createTracer(sampler, lines, settings);
  const [firstStops, lastStops] = [new Uint8Array(count), new Uint8Array(count)];
  for (let line = 0; line < count; line++) {
    if (line % 32 === 0) options.onProgress?.(line / count);
    const [first, last] = trace(points.subarray(3 * line, 3 * line + 3));
    firstStops[line] = stopCodes[first];
    lastStops[line] = stopCodes[last];
  }
  options.onProgress?.(1);

  const cellArrays: DataArray[] = [
    { name: 'stop', components: 1, values: lastStops },
    ...(settings.direction === 'both' ? [{ name: 'backward_stop', components: 1, values: firstStops }] : []),
    { name: 'seed', components: 1, values: numbers },
  ];
  const result = lines.toField(cellArrays);
  const offsets = result.grid.cellSets[0].offsets as Uint32Array;
  const times = result.nodeArrays[1].values;
  const motionless = numbers.filter((_, line) => times[offsets[line]] === times[offsets[line + 1] - 1]);
  const cutShort = numbers.filter((_, line) => [firstStops[line], lastStops[line]].includes(stopCodes.steps));
  const unasked = (settings.bounded || seeds !== undefined) && options.maxSteps === undefined;
  warnOfLines(motionless.length, unasked ? cutShort.length : 0, settings.maxSteps, options);
  return transform ? { ...result, transform } : result;
}
