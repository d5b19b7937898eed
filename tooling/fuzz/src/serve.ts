import { MAX_BYTES, takeBreach, watchAllocations } from './allocations.js';
import { parentPort } from 'node:worker_threads';
import { FieldloomError, type Limits } from '@fieldloom/core';
import type { Outcome, Trial } from './trial.js';

/** Parses a sample, and gives the name of its format. */
export type Target = (trial: Trial, limits: Limits) => string | Promise<string>;

function traceOf(error: unknown): string {
  return (error instanceof Error && error.stack) || String(error);
}

async function judge(target: Target, trial: Trial): Promise<Outcome> {
  let outcome: Outcome;
  watchAllocations(true);
  try {
    outcome = { kind: 'read', format: await target(trial, { maxBytes: MAX_BYTES }) };
  } catch (error) {
    outcome =
      error instanceof FieldloomError
        ? { kind: 'refused', detail: error.message }
        : { kind: 'crash', detail: traceOf(error) };
  }
  watchAllocations(false);
  const breach = takeBreach();
  return breach ? { kind: 'allocation', detail: traceOf(breach) } : outcome;
}

/** Makes this worker thread answer a sandbox's trials. */
export function serve(target: Target): void {
  const answer = async (trials: readonly Trial[]): Promise<void> => {
    const outcomes: Outcome[] = [];
    for (const trial of trials) outcomes.push(await judge(target, trial));
    parentPort?.postMessage(outcomes);
  };
  parentPort?.on('message', (trials: Trial[]) => void answer(trials));
  parentPort?.postMessage('ready');
}
