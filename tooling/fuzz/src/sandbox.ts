import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Outcome, Trial } from './trial.js';

/** The heap of the thread, in MiB. It catches what is allocated outside typed arrays. */
const HEAP_SIZE = 256;

/** Runs trials one at a time on a worker thread, which is replaced when it hangs or dies. */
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
    if (!this.worker) {
      this.worker = new Worker(this.script, {
        resourceLimits: { maxOldGenerationSizeMb: HEAP_SIZE, stackSizeMb: 1 },
      });
      await once(this.worker, 'message');
    }
    const watchdog = new AbortController();
    const timer = setTimeout(() => watchdog.abort(), this.patience);
    try {
      this.worker.postMessage(trial);
      return (await once(this.worker, 'message', { signal: watchdog.signal }))[0] as Outcome;
    } catch (error) {
      const hung = watchdog.signal.aborted;
      await this.close();
      const where = `in ${trial.sample.name}`;
      if (hung) return { kind: 'hang', detail: `No answer ${where}.` };
      const isMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
      return { kind: isMemory ? 'allocation' : 'crash', detail: `${String(error)} ${where}.` };
    } finally {
      clearTimeout(timer);
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
    this.worker = undefined;
  }
}
