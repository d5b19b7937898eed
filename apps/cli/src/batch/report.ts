import { rm } from 'node:fs/promises';
import { isAbsolute, join, relative } from 'node:path';
import { formatJson } from '@fieldloom/catalog/internal';
import { saveFiles } from '@fieldloom/catalog/internal/node';
import { counted, printable } from '@fieldloom/core/internal';
import { print, printJson, printNote } from '../terminal.js';
import { removeTemporaries } from './folders.js';
import type { Outcome } from './job.js';
import type { Entry } from './schedule.js';

/** The report's name in the output folder. */
export const REPORT_NAME = 'batch-report.json';

const WORDS: Record<Outcome['status'], string> = {
  done: 'done',
  kept: 'up to date',
  failed: 'failed',
  pending: 'not run',
};

function shown(path: string): string {
  const short = relative('.', path);
  return short.startsWith('..') || isAbsolute(short) ? path : short;
}

/** A job's input and step, for a message. */
export function describeJob({ input, step }: Pick<Entry, 'input' | 'step'>): string {
  return printable(shown(input)) + (step === undefined ? '' : `, step ${step}`);
}

/** Names a job that has failed, and the cause. */
export function printFailure({ input, step, outcome }: Omit<Entry, 'folder'>): void {
  printNote(
    `${describeJob({ input, step })}: ${outcome.error?.replaceAll(`${input}: `, '').replaceAll(`${input}, `, '')}`,
  );
}

/** Saves the report of a batch, and prints it or a summary. */
export async function reportBatch(entries: readonly Entry[], outDir: string, json: boolean): Promise<void> {
  const jobs = entries.map(
    ({ input, step, folder, outcome: { status, files, figures, warnings, error } }) => ({
      input,
      step,
      status,
      folder: relative(outDir, folder),
      files: files.map((name) => relative(outDir, join(folder, name))),
      figures,
      warnings,
      error,
    }),
  );
  const counts = { done: 0, kept: 0, failed: 0, pending: 0 };
  for (const { status } of jobs) counts[status]++;
  const path = join(outDir, REPORT_NAME);
  removeTemporaries(outDir, () => false);
  // Saving would follow a link of that name out of the folder.
  await rm(path, { force: true }).catch(() => undefined);
  await saveFiles([{ name: path, chunks: [Buffer.from(`${formatJson({ counts, jobs })}\n`)] }]);
  if (json) return printJson({ counts, jobs });
  const parts = Object.entries(counts).flatMap(([status, count]) =>
    count > 0 ? [`${count} ${WORDS[status as Outcome['status']]}`] : [],
  );
  const warned = jobs.filter(({ warnings }) => warnings.length > 0).length;
  print(
    `${counted(jobs.length, 'job')}: ${parts.join(', ')}${warned > 0 ? `; ${warned} with warnings` : ''}.`,
  );
  print(`Report: ${shown(path)}`);
}
