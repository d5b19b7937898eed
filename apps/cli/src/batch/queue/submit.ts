import { createHash } from 'node:crypto';
import { FieldloomError } from '@fieldloom/core';
import { printNote } from '../../terminal.js';
import { failed, PENDING, type Executor, type Job, type Outcome } from '../job.js';
import { briefly, causeOf, connect, QUEUE_NAME } from './connection.js';
import { checkedOutcome } from './messages.js';

/** The most jobs of one batch that lie in Redis at a time. */
const CAPACITY = 1000;
const CHECK_MILLISECONDS = 2000;
/** How many checks in a row may find Redis gone. */
const MOST_MISSED_CHECKS = 5;

interface Submitted {
  readonly job: Job;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: unknown) => void;
}

/** Has the workers of a queue run jobs. */
export async function queueExecutor(address: string): Promise<Executor> {
  const { bull, redis, name } = await connect(address);
  const queue = new bull.Queue(QUEUE_NAME, { connection: redis });
  queue.on('error', () => undefined);
  // Reading from the last event so far misses none, however soon a job is done.
  const newest = await redis
    .xrevrange(queue.toKey('events'), '+', '-', 'COUNT', 1)
    .catch((error: unknown) => {
      redis.disconnect();
      throw new FieldloomError('io', `cannot use Redis at ${name}: ${causeOf(error)}.`);
    });
  const events = new bull.QueueEvents(QUEUE_NAME, {
    connection: redis,
    lastEventId: newest.at(0)?.[0] ?? '0',
  });
  const submitted = new Map<string, Submitted>();
  let closed = false;

  function settle(id: string, outcome: Outcome): void {
    submitted.get(id)?.resolve(outcome);
    submitted.delete(id);
  }

  function breakDown(cause: string): void {
    const error = new FieldloomError(
      'io',
      `cannot use Redis at ${name}: ${cause}. The same command carries on from here.`,
    );
    for (const { reject } of submitted.values()) reject(error);
  }

  function add(jobId: string, job: Job): void {
    queue
      .add('job', job, { jobId, removeOnComplete: true, removeOnFail: true })
      .catch((error: unknown) => breakDown(causeOf(error)));
  }

  let missedChecks = 0;
  let missingId: string | undefined;
  let hadWorkers = true;

  /** Looks for what no event tells: that Redis is gone, that it has lost the jobs, or that no one takes them. */
  async function check(): Promise<void> {
    if (++missedChecks > MOST_MISSED_CHECKS) return breakDown('the connection is lost');
    const [oldest] = submitted.keys();
    const missing = (await queue.getJobState(oldest ?? 'none')) === 'unknown';
    missedChecks = 0;
    if (missing && oldest === missingId && !closed) for (const [id, { job }] of submitted) add(id, job);
    missingId = missing ? oldest : undefined;
    const hasWorkers = (await queue.getWorkersCount()) > 0;
    if (hadWorkers && !hasWorkers && !closed)
      printNote('waiting for a worker. Start one with fieldloom worker.');
    hadWorkers = hasWorkers;
  }

  const checks = setInterval(() => void check().catch(() => undefined), CHECK_MILLISECONDS);
  events.on('error', () => undefined);
  events.on('completed', ({ jobId, returnvalue }) => settle(jobId, checkedOutcome(returnvalue)));
  events.on('failed', ({ jobId, failedReason }) =>
    settle(
      jobId,
      failed(/stalled/.test(failedReason) ? 'every worker that took this job died.' : failedReason),
    ),
  );

  return {
    capacity: CAPACITY,
    run: (job) =>
      new Promise((resolve, reject) => {
        if (closed) return resolve(PENDING);
        // The same job has the same id, so one that a killed batch left in the queue is not run twice at once.
        const id = createHash('sha256').update(JSON.stringify(job)).digest('hex');
        submitted.set(id, { job, resolve, reject });
        add(id, job);
      }),
    async close() {
      closed = true;
      clearInterval(checks);
      // A job that a worker has begun cannot be removed. It will finish, and leave its marker.
      const unfinished = [...submitted.keys()];
      if (redis.status === 'ready') await briefly(Promise.all(unfinished.map((id) => queue.remove(id))));
      await briefly(Promise.all([events.close(), queue.close()]));
      redis.disconnect();
    },
  };
}
