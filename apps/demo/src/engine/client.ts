import type { Answer, Call, EngineCalls, Progress } from './protocol.js';

/** What a call is rejected with when the worker is stopped. */
export class Cancelled extends Error {}

/** The page's end of the worker. */
export class Engine {
  private worker: Worker | undefined;
  private waiting: { resolve(value: unknown): void; reject(error: Error): void }[] = [];
  /** The files that the worker has. */
  private sent: ReadonlyMap<string, Blob> = new Map();

  private readonly onProgress: (progress: Progress) => void;

  constructor(onProgress: (progress: Progress) => void) {
    this.onProgress = onProgress;
  }

  /** Calls the worker, which starts if need be. */
  call<Method extends keyof EngineCalls>(
    method: Method,
    ...parameters: Parameters<EngineCalls[Method]>
  ): ReturnType<EngineCalls[Method]> {
    (this.worker ??= this.start()).postMessage({ method, parameters } satisfies Call);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject })) as ReturnType<
      EngineCalls[Method]
    >;
  }

  /** Gives the worker these files and no others. */
  async useFiles(files: ReadonlyMap<string, Blob>): Promise<void> {
    if (files === this.sent) return;
    const changed = new Map([...files].filter(([name, content]) => this.sent.get(name) !== content));
    this.sent = files;
    await this.call('setFiles', [...files.keys()], changed).catch((error: unknown) => {
      this.sent = new Map();
      throw error;
    });
  }

  /** Ends the work at once. A busy loop hears no message, so the worker goes too, with its results. */
  stop(reason: Error = new Cancelled()): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.sent = new Map();
    for (const call of this.waiting.splice(0)) call.reject(reason);
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      if (worker !== this.worker) return;
      if ('progress' in data) this.onProgress(data.progress);
      else if ('error' in data) this.waiting.shift()?.reject(new Error(data.error));
      else this.waiting.shift()?.resolve(data.value);
    };
    worker.onerror = () =>
      this.stop(new Error('The worker stopped. The data may be too large for this browser.'));
    return worker;
  }
}
