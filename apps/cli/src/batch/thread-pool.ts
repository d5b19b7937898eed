import { availableParallelism } from 'node:os';
import type { OptionTable } from '@fieldloom/catalog/internal';
import { liesInside } from '@fieldloom/network/internal/node';
import { Piscina } from 'piscina';
import { tidyJobFolder } from './folders.js';
import { PENDING, type Executor, type Job, type Outcome } from './job.js';
import { outcomeOfCrash } from './run-job.js';

/** The option of every command that has a pool. */
export const poolOptions = {
  jobs: {
    kind: 'integer',
    min: 1,
    max: 1024,
    placeholder: 'count',
    summary: 'How many jobs run at a time; one for each processor unless given',
  },
} as const satisfies OptionTable;

/** Runs jobs on threads of `script`, which start as they are needed. A thread that dies fails only its own job. */
export function threadPool(script: URL, threads: number = availableParallelism(), root?: string): Executor {
  const pool = new Piscina<{ job: Job; root?: string }, Outcome>({
    filename: script.href,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: 60_000,
  });
  // A thread that dies between jobs is replaced, and costs no job.
  pool.on('error', () => undefined);
  const running = new Set<Promise<Outcome>>();
  let closing: Promise<void> | undefined;

  async function attempt(job: Job): Promise<Outcome> {
    try {
      return await pool.run({ job, root });
    } catch (error) {
      await closing;
      if (root === undefined || (await liesInside(root, job.folder))) tidyJobFolder(job.folder);
      return closing ? PENDING : outcomeOfCrash(error);
    }
  }

  return {
    capacity: threads,
    run(job) {
      if (closing) return Promise.resolve(PENDING);
      const outcome = attempt(job).finally(() => running.delete(outcome));
      running.add(outcome);
      return outcome;
    },
    async close() {
      await (closing ??= pool.destroy());
      await Promise.all(running);
    },
  };
}
