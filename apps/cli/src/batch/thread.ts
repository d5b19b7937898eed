// A bundle of its own. Run as a program, it holds the pool; each of the pool's threads then imports it.
import { isMainThread } from 'node:worker_threads';
import type { Outcome, Task } from './job.js';

/** Runs one job that the pool hands over. */
export default async function runTask(task: Task): Promise<Outcome> {
  return (await import('./run-job.js')).runJob(task);
}

if (isMainThread) (await import('./pool-process.js')).servePool(import.meta.url, Number(process.argv[2]));
