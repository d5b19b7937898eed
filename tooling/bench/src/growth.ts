import { runProgram } from '@fieldloom/testing';
import type { GrowthJob, Measurement } from './benchmark.js';
import { trialScript } from './programs.js';

/** Caches and the garbage collector make a large job somewhat dearer for its size. */
const TARGET = 1.5;

/** What to print before the rows. */
export const GROWTH_TITLE =
  'growth: CPU time and peak memory of a job and of ten times that job. ' +
  `A ratio is their growth over the job's own (target: at most ${TARGET})`;

function measureAt(job: GrowthJob, size: number): Required<Omit<Measurement, 'memoryBudget'>> {
  job.prepare?.(size);
  const [program, ...parameters] = trialScript(`growth-${job.name}`, size);
  return JSON.parse(runProgram(program, parameters).toString()) as ReturnType<typeof measureAt>;
}

/** Measures a job at both of its sizes, each in a process of its own, and gives a row of figures. */
export function growthRow(job: GrowthJob): string {
  const { name, unit, sizes, work = (size): number => size, memory = work } = job;
  const [small, large] = sizes.map((size) => measureAt(job, size));
  const timeRatio = large.seconds / small.seconds / (work(sizes[1]) / work(sizes[0]));
  const memoryRatio = large.peakBytes / small.peakBytes / (memory(sizes[1]) / memory(sizes[0]));
  const span = (of: (each: typeof small) => number): string =>
    `${of(small).toFixed(0)} to ${of(large).toFixed(0)}`;
  return [
    `  ${name.padEnd(16)}${`${sizes.join(' to ')} ${unit}`.padEnd(38)}`,
    `${span(({ seconds }) => 1000 * seconds).padStart(14)} ms, ratio ${timeRatio.toFixed(2)}`,
    `${span(({ peakBytes }) => peakBytes / 2 ** 20).padStart(14)} MiB, ratio ${memoryRatio.toFixed(2)}`,
    Math.max(timeRatio, memoryRatio) <= TARGET ? '   met' : '   MISSED',
  ].join('');
}
