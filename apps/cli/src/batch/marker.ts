// A job's marker is written last, and says what its results depend on.
import { createHash } from 'node:crypto';
import { lstatSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { saveFiles } from '@fieldloom/catalog/internal/node';
import type { Job, Outcome } from './job.js';
import { stampOf, type Reads, type WatchedFiles } from './watched-files.js';

/** Set by the build. */
declare const FIELDLOOM_VERSION: string;

interface Marker {
  readonly input: string;
  /** A digest of the network, its settings and the program's version. */
  readonly recipe: string;
  readonly reads: Reads;
  /** The size of each output. Not its time, which copying a folder changes. */
  readonly sizes: readonly string[];
  readonly outcome: Outcome;
}

function markerPath({ folder }: Job): string {
  return join(folder, '.fieldloom-done.json');
}

function recipeOf({ network, networkFolder, parameters, env, step }: Job): string {
  return createHash('sha256')
    .update(JSON.stringify([FIELDLOOM_VERSION, network, networkFolder, parameters, env, step]))
    .digest('hex');
}

function sizesOf({ folder }: Job, { files }: Outcome): string[] {
  return files.map((name) => stampOf(join(folder, name)).split(' ')[0]);
}

/** The outcome of an earlier run of the job, if its results are all there and up to date. */
export function keptOutcome(job: Job, files: WatchedFiles): Outcome | undefined {
  try {
    if (!lstatSync(markerPath(job)).isFile()) return undefined;
    const { recipe, reads, sizes, outcome } = JSON.parse(readFileSync(markerPath(job), 'utf8')) as Marker;
    if (recipe !== recipeOf(job) || !files.unchanged(reads)) return undefined;
    outcome.files.forEach((name) => files.admit(join(job.folder, name)));
    return String(sizesOf(job, outcome)) === String(sizes) ? { ...outcome, status: 'kept' } : undefined;
  } catch {
    return undefined; // A marker that is missing or damaged only means that the work is done again.
  }
}

/** Marks a job as unfinished. */
export function removeMarker(job: Job): void {
  rmSync(markerPath(job), { force: true });
}

/** Marks a job as finished, in one step. */
export async function writeMarker(job: Job, reads: Reads, outcome: Outcome): Promise<void> {
  const marker: Marker = {
    input: job.input,
    recipe: recipeOf(job),
    reads,
    sizes: sizesOf(job, outcome),
    outcome,
  };
  await saveFiles([{ name: markerPath(job), chunks: [Buffer.from(JSON.stringify(marker))] }]);
}
