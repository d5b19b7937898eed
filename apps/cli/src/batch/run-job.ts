import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { relative } from 'node:path';
import { formatJson, inputOpener } from '@fieldloom/catalog/internal';
import { counted } from '@fieldloom/core/internal';
import { fileError } from '@fieldloom/core/internal/node';
import { checkNetwork, readNetwork, type ModuleResult } from '@fieldloom/network';
import { runnerOver, type Storage } from '@fieldloom/network/internal';
import { diskStorage, liesInside } from '@fieldloom/network/internal/node';
import { tidyJobFolder } from './folders.js';
import { failed, outcomeOfCrash, type Job, type Outcome, type Task } from './job.js';
import { keptOutcome, removeMarker, writeMarker } from './marker.js';
import { outsideRoot, watchFiles } from './watched-files.js';

type Results = ReadonlyMap<string, ModuleResult>;

function stepsOf(results: Results): number | undefined {
  return Math.max(0, ...[...results.values()].map(({ steps }) => steps?.length ?? 0)) || undefined;
}

function outcomeOf(results: Results, { folder, step }: Job): Outcome {
  const all = [...results];
  const errors = all.flatMap(([id, { error }]) => (error ? [`${id}: ${error.message}`] : []));
  const figures = all.flatMap(([id, { outputs }]) =>
    Object.values(outputs).flatMap((value) =>
      typeof value === 'object' && 'figures' in value ? [[id, value.figures] as const] : [],
    ),
  );
  const warnings = all.flatMap(([id, result]) => result.warnings.map(({ message }) => `${id}: ${message}`));
  const steps = stepsOf(results);
  return {
    status: errors.length > 0 ? 'failed' : 'done',
    // A module may remove a file that an earlier one saved.
    files: all.flatMap(([, { files }]) =>
      files.filter((path) => existsSync(path)).map((path) => relative(folder, path)),
    ),
    figures: JSON.parse(formatJson(Object.fromEntries(figures))) as Outcome['figures'],
    warnings: errors.length > 0 ? warnings : [...warnings, ...warningsOfStep(step, steps)],
    error: errors.join(' ') || undefined,
    steps,
  };
}

/** The number of steps in the input alone, so that a fault in the first does not hide the others. */
async function countSteps({ input, maxBytes }: Job, storage: Storage): Promise<number | undefined> {
  try {
    const wanted = { kind: 'data', numbered: !existsSync(input) } as const;
    const { series } = await inputOpener(storage)(
      input,
      wanted,
      {},
      { host: storage.host, limits: { maxBytes } },
    );
    return series.steps.length;
  } catch {
    return undefined; // The job's own error says what is wrong with the file.
  }
}

/** The runner takes the last step of a series that is too short, which must not go unnoticed. */
function warningsOfStep(step = 0, steps = 1): string[] {
  return step < steps
    ? []
    : [`step ${step} lies past the end of ${counted(steps, 'step')}, so the last is used.`];
}

async function attempt(job: Job, root: string | undefined): Promise<Outcome> {
  const { folder, parameters, step, maxBytes } = job;
  if (root !== undefined && !(await liesInside(root, folder))) throw outsideRoot(folder);
  const kept = job.force ? undefined : keptOutcome(job, watchFiles(root));
  tidyJobFolder(folder);
  if (kept) return kept;

  const network = readNetwork(Buffer.from(job.network));
  const problems = checkNetwork(network, { parameters });
  if (problems.length > 0) return failed(problems.map(({ message }) => message).join(' '));
  removeMarker(job);
  const files = watchFiles(root);
  const storage = diskStorage(job.networkFolder, folder, { files, admit: files.admit, env: job.env });
  const limits = maxBytes === undefined ? undefined : { maxBytes };
  const outcome = outcomeOf(await runnerOver(storage).run(network, { parameters, step, limits }), job);
  if (outcome.status === 'failed')
    return job.countSteps
      ? { ...outcome, steps: outcome.steps ?? (await countSteps(job, storage)) }
      : outcome;
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw fileError(error, 'write', folder);
  });
  await writeMarker(job, files.reads, outcome);
  return outcome;
}

/** Runs a job unless its results are up to date. */
export function runJob({ job, root }: Task): Promise<Outcome> {
  return attempt(job, root).catch(outcomeOfCrash);
}
