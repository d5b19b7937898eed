// Runs one JavaScript contender, or a growth job at one size, and prints its measurement.
import { readFileSync, writeFileSync } from 'node:fs';
import { FIGURES_FILE, type GrowthJob, type Measurement, type Trial } from './benchmark.js';
import { growthJobs } from './suites/growth.js';
import { benchmarks } from './suites/index.js';
import { cpuSeconds, medianSeconds } from './timing.js';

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

async function measureContender(name: string, position: number): Promise<Measurement> {
  const contender = benchmarks.find((benchmark) => benchmark.name === name)?.contenders[position];
  if (!contender || !('setUp' in contender))
    throw new Error(`${name} has no JavaScript contender ${position}.`);
  const before = process.memoryUsage.rss();
  const work = await contender.setUp();
  const memory = await firstRun(work, before);
  return { seconds: await medianSeconds(() => work.run()), ...memory };
}

async function measureGrowth(job: GrowthJob, size: number): Promise<Measurement> {
  const before = process.memoryUsage.rss();
  const run = job.setUp(size);
  const start = cpuSeconds();
  run();
  const [first, peakBytes] = [cpuSeconds() - start, peakResidentBytes() - before];
  // In a long run, the compiler's share is too small to be worth another.
  return { seconds: first > 2 ? first : await medianSeconds(run, cpuSeconds), peakBytes };
}

const [name, number] = process.argv.slice(2);
const job = growthJobs.find((each) => `growth-${each.name}` === name);
console.log(
  JSON.stringify(await (job ? measureGrowth(job, Number(number)) : measureContender(name, Number(number)))),
);
