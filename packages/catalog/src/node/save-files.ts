import { open, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { fileError, withTemporaryFiles, writeAll } from '@fieldloom/core/internal/node';
import type { OutputFile } from '../format.js';
import { STANDARD_STREAM } from '../save-file.js';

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

async function stage(
  { name, chunks }: OutputFile,
  staged: Staged[],
  nameBeside: (path: string) => string,
): Promise<void> {
  if (name === STANDARD_STREAM) return writeStandardOutput(chunks);
  const old = await stat(name).catch(() => undefined);
  // A device or a pipe cannot be replaced, only written to.
  if (old && !old.isFile()) return writeFile(name, chunks);
  const path = old ? await realpath(name) : name;
  const temporary = nameBeside(path);
  staged.push({ name, temporary, path });
  const handle = await open(temporary, 'wx', old?.mode);
  try {
    for (const chunk of chunks) await writeAll(handle, chunk);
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
  const failing =
    (name: string) =>
    (error: unknown): never => {
      throw fileError(error, 'write', name);
    };
  await withTemporaryFiles(async (nameBeside) => {
    for (const file of files) await stage(file, staged, nameBeside).catch(failing(file.name));
    for (const { name, temporary, path } of staged) await rename(temporary, path).catch(failing(name));
  });
}
