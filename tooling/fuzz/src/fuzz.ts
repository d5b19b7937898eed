import { seededDice } from './dice.js';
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

/** Tries mutations of the seeds. Half of the cases are shared evenly among the formats, and half among the seeds. */
export async function fuzz(
  sandbox: Sandbox,
  groups: ReadonlyMap<string, readonly Sample[]>,
  { seed, cases = Infinity, seconds = Infinity, onFinding }: FuzzOptions,
): Promise<FuzzResult> {
  const dice = seededDice(seed);
  const deadline = performance.now() + 1000 * seconds;
  const formats = [...groups.keys()];
  const weighted = [...groups].flatMap(([format, seeds]) => seeds.map(() => format));
  const tally = Object.fromEntries(formats.map((format) => [format, { cases: 0, read: 0 }]));
  const findings = new Map<string, Finding>();
  for (let done = 0; done < cases && performance.now() < deadline; done++) {
    const format = dice.pick(done % 2 ? formats : weighted);
    const trial = { sample: mutate(dice.pick(groups.get(format) ?? []), dice), route: dice.below(2 ** 16) };
    const outcome = await sandbox.run(trial);
    tally[format].cases++;
    if (outcome.kind === 'read') tally[format].read++;
    if (!isFault(outcome) || findings.has(signatureOf(outcome))) continue;
    const sample = outcome.kind === 'hang' ? trial.sample : await minimise(sandbox, trial, outcome);
    const finding = { ...outcome, ...trial, sample };
    findings.set(signatureOf(outcome), finding);
    onFinding?.(finding);
  }
  return { tally, findings: [...findings.values()] };
}
