import { rmSync } from 'node:fs';
import { open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { OutputFile } from '../format.js';
import { STANDARD_STREAM } from '../save-file.js';
import { fileError } from './system-errors.js';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
let temporaryCount = 0;

interface Staged {
  readonly name: string;
  readonly temporary: string;
  readonly path: string;
}

async function writeStandardOutput(chunks: Iterable<Uint8Array>): Promise<void> {
  for (const chunk of chunks) {
    await new Promise<void>((resolve, reject) =>
      process.stdout.write(chunk, (error) => (error ? reject(error) : resolve())),
    );
  }
}

async function stage({ name, chunks }: OutputFile, staged: Staged[]): Promise<void> {
  if (name === STANDARD_STREAM) return writeStandardOutput(chunks);
  const old = await stat(name).catch(() => undefined);
  // A device or a pipe cannot be replaced, only written to.
  if (old && !old.isFile()) return writeFile(name, chunks);
  const path = old ? await realpath(name) : name;
  const temporary = join(dirname(path), `.fieldloom-${process.pid}-${Date.now()}-${temporaryCount++}.tmp`);
  staged.push({ name, temporary, path });
  const handle = await open(temporary, 'wx', old?.mode);
  try {
    for (const chunk of chunks) {
      for (let at = 0; at < chunk.length;)
        at += (await handle.write(chunk.subarray(at, at + 2 ** 30))).bytesWritten;
    }
  } finally {
    await handle.close();
  }
}

/**
 * Saves files under temporary names, and renames them once all are complete. A failure or a Ctrl-C
 * leaves the old files whole and no temporary one behind.
 */
export async function saveFiles(files: readonly OutputFile[]): Promise<void> {
  const staged: Staged[] = [];
  const cleanUp = (): void => {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    for (const signal of stopSignals) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  const failing =
    (name: string) =>
    (error: unknown): never => {
      throw fileError(error, 'write', name);
    };
  for (const signal of stopSignals) process.on(signal, stop);
  try {
    for (const file of files) await stage(file, staged).catch(failing(file.name));
    for (const { name, temporary, path } of staged) await rename(temporary, path).catch(failing(name));
  } finally {
    cleanUp();
  }
}
