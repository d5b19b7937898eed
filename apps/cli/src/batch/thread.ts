// What each worker thread runs. It is a bundle of its own.
import type { Job, Outcome } from './job.js';
import { runJob } from './run-job.js';

/** Runs one job that the pool hands over. */
export default function runTask({ job, root }: { job: Job; root?: string }): Promise<Outcome> {
  return runJob(job, root);
}
