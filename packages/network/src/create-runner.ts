import type { Rasterizer } from '@fieldloom/render';
import { memoryStorage } from './memory-storage.js';
import { runnerOver, type Runner } from './runner.js';

/** Options of {@link createRunner}. */
export interface RunnerOptions {
  /** Input files by name, which may change between runs. Saved files are added under `out/`. */
  readonly files?: Map<string, Uint8Array>;
  /** Needed only to save figures as PNG. See `createRasterizer` in `@fieldloom/render`. */
  readonly loadRasterizer?: () => Promise<Rasterizer>;
}

/**
 * A runner that keeps its files in memory, for a page, a worker or Node.
 *
 * @example
 * const runner = createRunner({ files: new Map([['orbital.fld', bytes]]) });
 * const results = await runner.run(network, { parameters: { level: 0.02 } });
 */
export function createRunner({ files = new Map(), loadRasterizer }: RunnerOptions = {}): Runner {
  return runnerOver(memoryStorage(files, loadRasterizer));
}
