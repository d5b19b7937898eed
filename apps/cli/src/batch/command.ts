import { existsSync, mkdirSync, statSync } from 'node:fs';
import { parseOptions, type OptionTable } from '@fieldloom/catalog/internal';
import { fileError } from '@fieldloom/core/internal/node';
import { loadNetwork } from '@fieldloom/network/internal/node';
import { addOptions, createCommand, parseWords } from '../command.js';
import { commandSummaries } from '../command-summaries.js';
import { usageError } from '../failure.js';
import { networkOptions, parametersOf } from '../run.js';
import { printNote, progressPrinter } from '../terminal.js';
import { listInputs, realPath } from './inputs.js';
import type { Executor } from './job.js';
import type { Batch } from './plan.js';
import { printFailure, reportBatch } from './report.js';
import { schedule } from './schedule.js';
import { whenStopped } from './signals.js';
import { findSlot } from './slot.js';
import { poolOptions, threadPool } from './thread-pool.js';

const USAGE = 'NAME.network.json FILE... --out-dir DIR';

const batchOptions = {
  outDir: { kind: 'text', placeholder: 'folder', summary: 'Where the report and a folder for each file go' },
  into: {
    kind: 'text',
    placeholder: 'name',
    summary: 'The parameter, module or module.port that takes each file; the parameter "input" unless given',
  },
  ...networkOptions,
  eachStep: { kind: 'boolean', summary: 'Make a job of every time step' },
  force: { kind: 'boolean', summary: 'Also run the jobs whose results are up to date' },
  ...poolOptions,
  queue: {
    kind: 'text',
    placeholder: 'address',
    summary: 'Leave the jobs to the workers of this Redis server, given as redis://HOST',
  },
} as const satisfies OptionTable;

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw fileError(error, 'write', path);
  }
}

async function runBatch(
  batch: Batch,
  inputs: readonly string[],
  executor: Executor,
  json: boolean,
): Promise<void> {
  const stopped = whenStopped();
  const showProgress = progressPrinter('batch');
  let fraction = 0;
  // By the clock, so that the bar also shows during a long job and comes back after a message.
  const ticks = setInterval(() => showProgress?.(fraction), 200);
  const run = schedule(batch, inputs, executor, (entry, settled, total) => {
    if (entry.outcome.status === 'failed') {
      printFailure(entry);
      process.exitCode = 1;
    }
    fraction = settled / total;
  });
  let status;
  try {
    status = await Promise.race([run.finished, stopped]);
  } finally {
    clearInterval(ticks);
    run.stop();
    await executor.close();
    await reportBatch(run.entries(), batch.outDir, json);
  }
  if (!status) return;
  printNote('stopped. The same command carries on from here.');
  process.exitCode = status;
}

/** Runs `fieldloom batch`. `thread` is the script of its worker threads. */
export async function runBatchCommand(words: readonly string[], thread: URL): Promise<void> {
  const command = createCommand(
    'batch',
    USAGE,
    `${commandSummaries.batch}. FILE may also be a folder, @LIST for a file of names, or - for names on standard input. ` +
      'A rerun skips finished work.',
  ).option('--json', "Print the report of each job's outcome as JSON");
  addOptions(command, batchOptions, 'Options:');
  const { operands, options } = parseWords(command, words, batchOptions);
  const {
    set,
    outDir,
    into,
    step,
    eachStep = false,
    maxBytes,
    force,
    jobs,
    queue,
  } = parseOptions(batchOptions, options);
  const [networkFile, ...names] = operands;
  if (names.length === 0 || !outDir)
    throw usageError(`batch needs a network, files and an output folder. Usage: fieldloom batch ${USAGE}`);
  if (eachStep && step !== undefined) throw usageError('give --step or --each-step, not both.');
  if (queue !== undefined && jobs !== undefined)
    throw usageError('with --queue, give --jobs to each worker instead.');
  if (existsSync(outDir) && !statSync(outDir).isDirectory())
    throw usageError(`${outDir}: this is a file, so it cannot be the output folder.`);

  const parameters = parametersOf(set);
  const network = loadNetwork(networkFile, { parameters });
  const slot = findSlot(network, into);
  if (slot.parameter !== undefined && Object.hasOwn(parameters, slot.parameter))
    throw usageError(`--set cannot give ${slot.parameter}, since each file takes its place.`);
  const batch = {
    networkFile,
    network,
    parameters,
    slot,
    outDir: realPath(outDir),
    step,
    eachStep,
    maxBytes,
    force,
  };
  const inputs = listInputs(names, { outDir: batch.outDir, anyFile: slot.anyFile });
  if (inputs.length === 0) throw usageError('there are no files to run the network on.');
  makeFolder(outDir);
  const executor =
    queue === undefined
      ? threadPool(thread, jobs)
      : await (await import('./queue/submit.js')).queueExecutor(queue);
  await runBatch(batch, inputs, executor, options.json === true);
}
