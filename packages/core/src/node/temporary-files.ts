import { rmSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The temporary files of each piece of work under way. One set of listeners serves them all. */
const underWay = new Set<string[]>();

function release(paths: string[]): void {
  underWay.delete(paths);
  if (underWay.size === 0) {
    for (const signal of stopSignals) process.off(signal, stop);
    process.off('exit', releaseAll);
  }
  for (const path of paths) {
    try {
      rmSync(path, { force: true });
    } catch {
      // A file that cannot be removed must not hide the outcome of the work.
    }
  }
}

function releaseAll(): void {
  underWay.forEach(release);
}

function stop(signal: NodeJS.Signals): void {
  releaseAll();
  // A program that listens for the signal itself decides whether to end.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

/**
 * Runs `work`, which may ask for temporary names in the folders of its results. Whatever still has such
 * a name is removed when the work ends, fails or is stopped by a signal.
 */
export async function withTemporaryFiles<T>(
  work: (nameBeside: (path: string) => string) => Promise<T>,
): Promise<T> {
  const paths: string[] = [];
  if (underWay.size === 0) {
    for (const signal of stopSignals) process.prependListener(signal, stop);
    process.on('exit', releaseAll);
  }
  underWay.add(paths);
  try {
    return await work((path) => {
      const name = join(
        dirname(path),
        `.fieldloom-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
      );
      paths.push(name);
      return name;
    });
  } finally {
    release(paths);
  }
}

/** Writes every byte, though one call of the system may take only some. */
export async function writeAll(handle: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length;)
    at += (await handle.write(bytes.subarray(at, at + 2 ** 30))).bytesWritten;
}
