import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import type { OptionTable } from '@fieldloom/catalog/internal';
import { liesInside } from '@fieldloom/network/internal/node';
import { tidyJobFolder } from './folders.js';
import { failed, PENDING, type Executor, type Job, type Outcome, type Task } from './job.js';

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

/** What a task gets instead of an outcome if its process ends first. */
interface Death {
  readonly cause: string;
}

interface PoolProcess {
  run(task: Task): Promise<Outcome | Death>;
  kill(): void;
}

function startProcess(script: URL, threads: number, onDeath: () => void): PoolProcess {
  const child = fork(script, [String(threads)], { stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  const waiting = new Map<number, (answer: Outcome | Death) => void>();
  let lastId = 0;
  const died = (cause: string): void => {
    child.removeAllListeners('exit');
    onDeath();
    for (const resolve of waiting.values()) resolve({ cause });
  };
  child.on('message', ({ id, outcome }: { id: number; outcome: Outcome }) => {
    waiting.get(id)?.(outcome);
    waiting.delete(id);
  });
  child.on('error', ({ message }) => died(message));
  child.on('exit', (status, signal) =>
    died(signal ? `${signal}, most likely for lack of memory` : `status ${status}`),
  );
  return {
    run: (task) =>
      new Promise((resolve) => {
        waiting.set(++lastId, resolve);
        // If the task cannot be sent, the process has ended, which answers it.
        child.send({ id: lastId, task }, () => undefined);
      }),
    kill: () => void child.kill('SIGKILL'),
  };
}

/**
 * Runs jobs on threads of `script`. A thread that dies fails only its own job. The threads live in a second process,
 * since a lack of memory can end a whole process. Its jobs are then run again one by one, to find the one at fault.
 */
export function threadPool(script: URL, threads: number = availableParallelism(), root?: string): Executor {
  const running = new Set<Promise<Outcome>>();
  let current: PoolProcess | undefined;
  let retries: Promise<unknown> | undefined;
  let closed = false;

  function send(job: Job): Promise<Outcome | Death> {
    if (closed) return Promise.resolve(PENDING);
    current ??= startProcess(script, threads, () => (current = undefined));
    return current.run({ job, root });
  }

  async function retryAlone(job: Job): Promise<Outcome> {
    const turn = Promise.resolve(retries).then(() => send(job));
    retries = turn;
    const answer = await turn;
    if (retries === turn) retries = undefined;
    if (!('cause' in answer)) return answer;
    return closed ? PENDING : failed(`the job ended its process: ${answer.cause}.`);
  }

  async function attempt(job: Job): Promise<Outcome> {
    while (retries) await retries;
    const answer = await send(job);
    const outcome = 'cause' in answer ? await retryAlone(job) : answer;
    const mayHaveDied = outcome.status === 'failed' || outcome.status === 'pending';
    if (mayHaveDied && (root === undefined || (await liesInside(root, job.folder))))
      tidyJobFolder(job.folder);
    return outcome;
  }

  return {
    capacity: threads,
    run(job) {
      const outcome = attempt(job).finally(() => running.delete(outcome));
      running.add(outcome);
      return outcome;
    },
    async close() {
      closed = true;
      current?.kill();
      await Promise.all(running);
    },
  };
}
