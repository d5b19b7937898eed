import { liesInside } from '@fieldloom/network/internal/node';
import { failed, PENDING, type Executor, type Job, type Outcome } from './job.js';
import { jobMaker, type Batch } from './plan.js';

/** A job and what has become of it so far. */
export interface Entry extends Pick<Job, 'input' | 'step' | 'folder'> {
  outcome: Outcome;
}

/** A batch under way. */
export interface Schedule {
  /** Settles when every job has, or rejects when the executor breaks down. */
  readonly finished: Promise<void>;
  /** In the order of the inputs, then of their steps. */
  entries(): Entry[];
  /** Hands over no more jobs. */
  stop(): void;
}

/** Keeps an executor busy with a batch. With `eachStep`, an input's first step tells how many others there are. */
export function schedule(
  batch: Batch,
  inputs: readonly string[],
  executor: Executor,
  onSettled: (entry: Entry, settled: number, total: number) => void,
): Schedule {
  const jobFor = jobMaker(batch);
  const waiting: Entry[] = [];
  const byInput = new Map(inputs.map((input) => [input, [] as Entry[]]));
  let started = 0;
  let settled = 0;
  let stopped = false;

  function add(input: string, index: number): void {
    const { step, folder } = jobFor(input, index);
    const entry = { input, step, folder, outcome: PENDING };
    waiting.push(entry);
    byInput.get(input)?.push(entry);
  }

  async function run(entry: Entry): Promise<void> {
    const job = jobFor(entry.input, entry.step);
    entry.outcome = (await liesInside(batch.outDir, job.folder))
      ? await executor.run(job)
      : failed(`${job.folder}: a link leads out of the output folder.`);
    if (entry.outcome.status === 'pending') return;
    if (job.countSteps) for (let step = 1; step < (entry.outcome.steps ?? 1); step++) add(entry.input, step);
    onSettled(entry, ++settled, waiting.length);
  }

  for (const input of inputs) add(input, 0);
  const finished = new Promise<void>((resolve, reject) => {
    const handOver = (): void => {
      if (settled === waiting.length) resolve();
      while (!stopped && started < waiting.length && started - settled < executor.capacity)
        run(waiting[started++]).then(handOver, reject);
    };
    handOver();
  });
  return { finished, entries: () => [...byInput.values()].flat(), stop: () => void (stopped = true) };
}
