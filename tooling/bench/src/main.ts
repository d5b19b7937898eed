// `npm run bench` runs every benchmark; `npm run bench -- iso` runs those whose names contain "iso".
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { hasPython } from '@fieldloom/testing';
import type { Benchmark, Contender } from './benchmark.js';
import { GROWTH_TITLE, growthRow } from './growth.js';
import { disagreement, measure, type Outcome } from './measure.js';
import { growthJobs } from './suites/growth.js';
import { benchmarks } from './suites/index.js';

function mebibytes(bytes: number | undefined): string {
  return bytes === undefined ? '' : `${(bytes / 2 ** 20).toFixed(0)} MiB`;
}

function verdict(met: boolean): string {
  return met ? 'met' : 'MISSED';
}

function printRow(name: string, { seconds, peakBytes }: Outcome, remark: string): void {
  console.log(
    `  ${name.padEnd(34)}${`${(1000 * seconds).toFixed(1)} ms`.padStart(12)}${mebibytes(peakBytes).padStart(10)}   ${remark}`.trimEnd(),
  );
}

function compare(benchmark: Benchmark, peer: Contender, ours: Outcome, theirs: Outcome): string {
  const ratio = theirs.seconds / ours.seconds;
  const speed = `speed ratio ${ratio.toPrecision(3)}${peer.target ? ` (target ${peer.target.toPrecision(3)}: ${verdict(ratio >= peer.target)})` : ''}`;
  if (!ours.figures || !theirs.figures) return `${speed}; a yardstick, with no result to compare`;
  const difference = disagreement(ours.figures, theirs.figures);
  if (difference <= (peer.tolerance ?? benchmark.tolerance))
    return `${speed}; results agree to ${difference.toExponential(0)}`;
  process.exitCode = 1;
  return `RESULTS DIFFER by ${difference.toExponential(1)}`;
}

async function runBenchmark(benchmark: Benchmark): Promise<void> {
  console.log(`\n${benchmark.name}: ${benchmark.title}`);
  await benchmark.prepare?.();
  const ours = await measure(benchmark, 0);
  const { memoryBudget, peakBytes = NaN } = ours;
  printRow(
    benchmark.contenders[0].name,
    ours,
    memoryBudget ? `memory target ${mebibytes(memoryBudget)}: ${verdict(peakBytes <= memoryBudget)}` : '',
  );
  for (const [position, peer] of [...benchmark.contenders.entries()].slice(1)) {
    if (peer.needs && !hasPython(...peer.needs)) {
      console.log(`  ${peer.name}: not installed`);
      continue;
    }
    const theirs = await measure(benchmark, position);
    printRow(peer.name, theirs, compare(benchmark, peer, ours, theirs));
  }
}

async function inScratchFolder(work: () => unknown): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'fieldloom-bench-'));
  process.chdir(folder);
  try {
    await work();
  } finally {
    process.chdir(tmpdir());
    rmSync(folder, { recursive: true });
  }
}

const filters = process.argv.slice(2);
const chosen = benchmarks.filter(
  ({ name }) => filters.length === 0 || filters.some((filter) => name.includes(filter)),
);
// "growth" chooses every job, and "growth-iso" some.
const growing = growthJobs.filter(
  ({ name }) => filters.length === 0 || filters.some((filter) => `growth-${name}`.startsWith(filter)),
);
if (chosen.length + growing.length === 0) {
  console.error(`No benchmark matches. There are: ${benchmarks.map(({ name }) => name).join(', ')}, growth`);
  process.exit(2);
}
console.log(
  `Node ${process.versions.node}, ${cpus().length} x ${cpus()[0].model}. A speed ratio is the peer's time over Fieldloom's.`,
);
for (const benchmark of chosen) await inScratchFolder(() => runBenchmark(benchmark));
if (growing.length > 0) console.log(`\n${GROWTH_TITLE}`);
for (const job of growing) await inScratchFolder(() => console.log(growthRow(job)));
