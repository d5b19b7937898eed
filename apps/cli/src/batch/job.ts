import { FieldloomError } from '@fieldloom/core';
import { messageOf } from '@fieldloom/core/internal';
import type { Settings } from '@fieldloom/network/internal';

/** One run of a network on one file, or on one of its time steps. It is plain JSON, and its paths are absolute. */
export interface Job {
  /** The text of the network, with the input in its place. */
  readonly network: string;
  /** Where the network's other files are read from. */
  readonly networkFolder: string;
  readonly parameters: Settings;
  /** The variables that the network's paths name as `$NAME`. */
  readonly env: Readonly<Record<string, string>>;
  readonly input: string;
  /** The only folder that is written to. */
  readonly folder: string;
  readonly step?: number;
  /** Whether the outcome must tell the number of steps even if the job fails. */
  readonly countSteps?: boolean;
  readonly maxBytes?: number;
  /** Whether to run even if the results are up to date. */
  readonly force?: boolean;
}

/** A job as a thread gets it. With a `root`, no file outside that folder is read or written. */
export interface Task {
  readonly job: Job;
  readonly root?: string;
}

/** What became of a job. */
export interface Outcome {
  /** `kept` means that an earlier run's results are up to date; `pending`, that the batch was stopped first. */
  readonly status: 'done' | 'kept' | 'failed' | 'pending';
  /** Relative to the job's folder. */
  readonly files: readonly string[];
  /** By the module's id. */
  readonly figures: Readonly<Record<string, unknown>>;
  readonly warnings: readonly string[];
  readonly error?: string;
  /** How many time steps there are to choose from. */
  readonly steps?: number;
}

/** Somewhere to run jobs. */
export interface Executor {
  /** How many jobs are worth handing over at a time. */
  readonly capacity: number;
  /** Rejects only if no further job can be run. */
  run(job: Job): Promise<Outcome>;
  /** Gives up any unfinished jobs. */
  close(): Promise<void>;
}

/** The outcome of a job that has not run. */
export const PENDING: Outcome = { status: 'pending', files: [], figures: {}, warnings: [] };

/** The outcome of a job that gave nothing but an error. */
export function failed(error: string): Outcome {
  return { ...PENDING, status: 'failed', error };
}

/** The outcome of a job that threw, or whose thread died. */
export function outcomeOfCrash(error: unknown): Outcome {
  if (error instanceof FieldloomError) return failed(error.message);
  const message = messageOf(error);
  if (/out of memory|allocation failed|Invalid (typed )?array length/i.test(message))
    return failed('there is not enough memory for this job.');
  return failed(`the job crashed: ${message}`);
}
