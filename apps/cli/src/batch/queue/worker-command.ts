import { parseOptions, type OptionTable } from '@fieldloom/catalog/internal';
import { counted } from '@fieldloom/core/internal';
import { addOptions, createCommand, parseWords } from '../../command.js';
import { commandSummaries } from '../../command-summaries.js';
import { usageError } from '../../failure.js';
import { print, printNote } from '../../terminal.js';
import { isFolder, realPath } from '../inputs.js';
import type { Executor } from '../job.js';
import { describeJob, printFailure } from '../report.js';
import { whenStopped } from '../signals.js';
import { poolOptions, threadPool } from '../thread-pool.js';
import { briefly, causeOf, connect, QUEUE_NAME, type Connection } from './connection.js';
import { checkedJob } from './messages.js';

const USAGE = '--queue redis://HOST --root DIR';

const workerOptions = {
  queue: { kind: 'text', placeholder: 'address', summary: 'The Redis server that holds the jobs' },
  root: { kind: 'text', placeholder: 'folder', summary: 'The only folder that jobs may read and write' },
  ...poolOptions,
} as const satisfies OptionTable;

/**
 * In milliseconds. Jobs run on other threads, so this one is always free to renew their locks, and the locks can be
 * short. A job that has outlived three workers is taken to be what kills them.
 */
const takeOver = { lockDuration: 5000, lockRenewTime: 1000, stalledInterval: 1000, maxStalledCount: 2 };

async function serve({ bull, redis, name }: Connection, pool: Executor, root: string): Promise<void> {
  const stopped = whenStopped();
  const worker = new bull.Worker(
    QUEUE_NAME,
    async (message, token) => {
      const job = checkedJob(message.data);
      const outcome = await pool.run(job);
      if (outcome.status === 'pending') {
        await message.moveToWait(token);
        throw new bull.WaitingError();
      }
      if (outcome.status === 'failed') printFailure({ ...job, outcome });
      else print(`${describeJob(job)}: ${outcome.status}`);
      return outcome;
    },
    { connection: redis, concurrency: pool.capacity, ...takeOver },
  );
  const told = new Set<string>();
  redis.on('ready', () => told.clear());
  worker.on('error', (error) => {
    if (!told.has(causeOf(error))) printNote(`warning: Redis at ${name}: ${causeOf(error)}. Trying again.`);
    told.add(causeOf(error));
  });
  worker.on('failed', (_, error) => printNote(error.message));
  printNote(`running ${counted(pool.capacity, 'job')} at a time from ${name}, inside ${root}. Ctrl-C stops.`);

  await stopped;
  // The unfinished jobs go back into the queue.
  await Promise.all([briefly(worker.close(redis.status !== 'ready')), pool.close()]);
  redis.disconnect();
}

/** Runs `fieldloom worker`. `thread` is the script of its worker threads. */
export async function runWorkerCommand(words: readonly string[], thread: URL): Promise<void> {
  const command = createCommand('worker', USAGE, `${commandSummaries.worker}, until it is stopped.`);
  addOptions(command, workerOptions, 'Options:');
  const { operands, options } = parseWords(command, words, workerOptions);
  const { queue, root, jobs } = parseOptions(workerOptions, options);
  if (!queue || !root || operands.length > 0)
    throw usageError(`worker needs a queue and a root, and takes no files. Usage: fieldloom worker ${USAGE}`);
  if (!isFolder(root)) throw usageError(`${root}: there is no such folder, so it cannot be the root.`);
  const realRoot = realPath(root);
  await serve(await connect(queue), threadPool(thread, jobs, realRoot), realRoot);
}
