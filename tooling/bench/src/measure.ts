import { readFileSync, rmSync } from 'node:fs';
import { runProgram } from '@fieldloom/testing';
import { FIGURES_FILE, type Benchmark, type Measurement } from './benchmark.js';
import { pythonScript, trialScript } from './programs.js';
import { medianSeconds } from './timing.js';

/** A measurement with the figures of the result, if the contender gives any. */
export interface Outcome extends Measurement {
  readonly figures?: ArrayLike<number>;
}

function run([program, ...parameters]: readonly string[]): string {
  return runProgram(program, parameters).toString();
}

/** Measures one contender of a benchmark. */
export async function measure(benchmark: Benchmark, position: number): Promise<Outcome> {
  const contender = benchmark.contenders[position];
  if ('commands' in contender) {
    const runAll = (): unknown => contender.commands.map(run);
    runAll(); // Fills the file cache, as the first run of the other contenders does.
    return { seconds: await medianSeconds(runAll), figures: await contender.figures?.() };
  }
  rmSync(FIGURES_FILE, { force: true });
  const output = run(
    'python' in contender
      ? pythonScript('run_trial.py', ...contender.python)
      : trialScript(benchmark.name, position),
  );
  const figures = new Float64Array(new Uint8Array(readFileSync(FIGURES_FILE)).buffer);
  return {
    ...(JSON.parse(output.trim().split('\n').at(-1) ?? '') as Measurement),
    figures: figures.length > 0 ? figures : undefined,
  };
}

/** The largest difference between two lists of figures, each relative to the larger of 1 and the figure's size. */
export function disagreement(ours: ArrayLike<number>, theirs: ArrayLike<number>): number {
  if (ours.length !== theirs.length) return Infinity;
  let largest = 0;
  for (let i = 0; i < ours.length; i++) {
    largest = Math.max(largest, Math.abs(ours[i] - theirs[i]) / Math.max(1, Math.abs(theirs[i])));
  }
  return largest;
}
