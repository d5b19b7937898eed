// Runs one JavaScript contender, and prints its measurement.
import { readFileSync, writeFileSync } from 'node:fs';
import { FIGURES_FILE, type Measurement, type Trial } from './benchmark.js';
import { benchmarks } from './suites/index.js';
import { medianSeconds } from './timing.js';

/** Linux's count of the peak starts afresh in a new program; the portable one can include the parent's. */
function peakResidentBytes(): number {
  const status =
    process.platform === 'linux' ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8')) : null;
  return 1024 * (status ? Number(status[1]) : process.resourceUsage().maxRSS);
}

async function firstRun(work: Trial, before: number): Promise<Omit<Measurement, 'seconds'>> {
  const result = await work.run();
  const peakBytes = peakResidentBytes() - before;
  writeFileSync(FIGURES_FILE, Float64Array.from(work.figures(result)));
  return { peakBytes, memoryBudget: work.memoryBudget?.(result) };
}

const [name, position] = process.argv.slice(2);
const contender = benchmarks.find((benchmark) => benchmark.name === name)?.contenders[Number(position)];
if (!contender || !('setUp' in contender))
  throw new Error(`${name} has no JavaScript contender ${position}.`);
const before = process.memoryUsage.rss();
const work = await contender.setUp();
const memory = await firstRun(work, before);
console.log(
  JSON.stringify({ seconds: await medianSeconds(() => work.run()), ...memory } satisfies Measurement),
);
