import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Fault, Outcome, Trial } from './trial.js';

/** The heap of the thread, in MiB. It catches what is allocated outside typed arrays. */
const HEAP_SIZE = 256;

/** Runs trials on a worker thread, which is replaced when it hangs or dies. */
export class Sandbox {
  private readonly script: URL | string;
  private readonly patience: number;
  private worker: Worker | undefined;

  /** `script` calls `serve`. `patience` is how many milliseconds a trial may take. */
  constructor(script: URL | string, patience = 10_000) {
    this.script = script;
    this.patience = patience;
  }

  async run(trial: Trial): Promise<Outcome> {
    return (await this.runAll([trial]))[0];
  }

  /** Quicker than one by one, which it falls back on to find the trial that stopped the thread. */
  async runAll(trials: readonly Trial[]): Promise<Outcome[]> {
    const answer = await this.send(trials);
    if (Array.isArray(answer)) return answer;
    if (trials.length === 1) return [{ ...answer, detail: `${answer.detail} in ${trials[0].sample.name}.` }];
    const outcomes: Outcome[] = [];
    for (const trial of trials) outcomes.push(await this.run(trial));
    return outcomes;
  }

  private async send(trials: readonly Trial[]): Promise<Outcome[] | Fault> {
    if (!this.worker) {
      this.worker = new Worker(this.script, {
        resourceLimits: { maxOldGenerationSizeMb: HEAP_SIZE, stackSizeMb: 1 },
      });
      await once(this.worker, 'message');
    }
    const watchdog = new AbortController();
    const timer = setTimeout(() => watchdog.abort(), this.patience);
    try {
      this.worker.postMessage(trials);
      return (await once(this.worker, 'message', { signal: watchdog.signal }))[0] as Outcome[];
    } catch (error) {
      const hung = watchdog.signal.aborted;
      await this.close();
      if (hung) return { kind: 'hang', detail: 'No answer' };
      const isMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
      return { kind: isMemory ? 'allocation' : 'crash', detail: String(error) };
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}
