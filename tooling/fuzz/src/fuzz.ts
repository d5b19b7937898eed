import { seededDice } from './dice.js';
import { envelopeOf } from './envelopes.js';
import { minimise } from './minimise.js';
import { mutate } from './mutate.js';
import type { Sample } from './sample.js';
import type { Sandbox } from './sandbox.js';
import { isFault, signatureOf, type Fault, type Trial } from './trial.js';

/** A fault, and the smallest trial found that shows it. */
export interface Finding extends Fault, Trial {}

/** Options of {@link fuzz}. It stops at whichever of `cases` and `seconds` comes first. */
export interface FuzzOptions {
  readonly seed: number;
  readonly cases?: number;
  readonly seconds?: number;
  readonly onFinding?: (finding: Finding) => void;
}

/** What a run did. */
export interface FuzzResult {
  /** For each format: how many cases were tried, and how many of them still gave data. */
  readonly tally: Record<string, { cases: number; read: number }>;
  /** One for each distinct fault. */
  readonly findings: Finding[];
}

/** Seeds under the name of the format that they are read as. Throws if one is not read. */
export async function groupByFormat(
  sandbox: Sandbox,
  seeds: readonly Sample[],
): Promise<Map<string, Sample[]>> {
  const groups = new Map<string, Sample[]>();
  for (const sample of seeds) {
    const outcome = await sandbox.run({ sample, route: 0 });
    if (outcome.kind !== 'read') throw new Error(`The seed ${sample.name} is not read. ${outcome.detail}`);
    groups.set(outcome.format, [...(groups.get(outcome.format) ?? []), sample]);
  }
  return groups;
}

const BATCH_SIZE = 50;
const MAX_OFFSPRING = 200;
const MAX_OFFSPRING_BYTES = 8192;

/** Whether a mutant that was read can be mutated again. Envelopes are only opened on files known to be sound. */
function canBreed({ files }: Sample): boolean {
  return Object.values(files).every((bytes) => bytes.length <= MAX_OFFSPRING_BYTES && !envelopeOf(bytes));
}

/**
 * Tries mutations of the seeds, and of mutants that were still read, so that changes pile up.
 * Half of the cases are shared evenly among the formats, and half among the seeds.
 */
export async function fuzz(
  sandbox: Sandbox,
  groups: ReadonlyMap<string, readonly Sample[]>,
  { seed, cases = Infinity, seconds = Infinity, onFinding }: FuzzOptions,
): Promise<FuzzResult> {
  const dice = seededDice(seed);
  const deadline = performance.now() + 1000 * seconds;
  const pools = [...groups].map(([format, seeds]) => ({
    format,
    seeds,
    offspring: [] as Sample[],
    count: { cases: 0, read: 0 },
  }));
  const weighted = pools.flatMap((pool) => pool.seeds.map(() => pool));
  const findings = new Map<string, Finding>();
  for (let done = 0; done < cases && performance.now() < deadline; done += BATCH_SIZE) {
    const chosen = Array.from({ length: Math.min(BATCH_SIZE, cases - done) }, (_, i) =>
      dice.pick(i % 2 ? pools : weighted),
    );
    const trials = chosen.map(({ seeds, offspring }) => ({
      sample: mutate(dice.pick(offspring.length > 0 && dice.below(2) ? offspring : seeds), dice),
      route: dice.below(2 ** 16),
    }));
    for (const [i, outcome] of (await sandbox.runAll(trials)).entries()) {
      const [{ count, offspring }, trial] = [chosen[i], trials[i]];
      count.cases++;
      if (outcome.kind === 'read') {
        count.read++;
        if (canBreed(trial.sample))
          offspring[offspring.length < MAX_OFFSPRING ? offspring.length : dice.below(MAX_OFFSPRING)] =
            trial.sample;
      }
      if (!isFault(outcome) || findings.has(signatureOf(outcome))) continue;
      const sample = outcome.kind === 'hang' ? trial.sample : await minimise(sandbox, trial, outcome);
      const finding = { ...outcome, ...trial, sample };
      findings.set(signatureOf(outcome), finding);
      onFinding?.(finding);
    }
  }
  return {
    tally: Object.fromEntries(pools.map(({ format, count }) => [format, count])),
    findings: [...findings.values()],
  };
}
