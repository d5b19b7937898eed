import type { Stats } from 'node:fs';
import { open, stat, unlink, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { FieldloomError, type RunOptions } from '@fieldloom/core';
import { inFile, messageOf } from '@fieldloom/core/internal';
import { expandPath, fileError, withTemporaryFiles, writeAll } from '@fieldloom/core/internal/node';

import { chunksOf, type Chunks } from './gzip-streams.js';
import { checkFree, makeFolder, publish, syncFolder } from './publish.js';

/** Options of `decompressFile`. */
export interface DecompressFileOptions extends Omit<RunOptions, 'limits' | 'onWarning'> {
  /** The folder for the result, which is made if need be. Default: that of the input. */
  readonly outputDir?: string;
  /** Removes the input, once the result is on the disk and has been read back and verified. */
  readonly removeOriginal?: boolean;
  /** Replaces a file that has the result's name. */
  readonly force?: boolean;
  /** What `$NAME` in a path stands for. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** What became of a file. */
export interface FileResult {
  /** The name of the new file. */
  readonly path: string;
  readonly inputBytes: number;
  readonly outputBytes: number;
}

/** One direction of the work. */
export interface Conversion {
  readonly rename: (name: string) => string;
  /** The result of an input. The plain side of it must pass through `watch`. */
  readonly convert: (input: Chunks, watch: (plain: Chunks) => Chunks) => Chunks;
  /** The plain content of a result. */
  readonly plainOf: (result: Chunks) => Chunks;
}

interface Digest {
  length: number;
  checksum: number;
}

function addTo(digest: Digest, chunk: Uint8Array): void {
  digest.length += chunk.length;
  digest.checksum = crc32(chunk, digest.checksum);
}

async function* watched(chunks: Chunks, onChunk: (chunk: Uint8Array) => void): Chunks {
  for await (const chunk of chunks) {
    onChunk(chunk);
    yield chunk;
  }
}

function failing(action: 'read' | 'write', file: string): (error: unknown) => never {
  return (error) => {
    throw inFile(fileError(error, action, file), file);
  };
}

async function* readInput(path: string): Chunks {
  const handle = await open(path, 'r').catch(failing('read', path));
  try {
    yield* chunksOf(handle);
  } catch (error) {
    failing('read', path)(error);
  } finally {
    await handle.close();
  }
}

async function verify(result: FileHandle, { plainOf }: Conversion, expected: Digest): Promise<void> {
  const found: Digest = { length: 0, checksum: 0 };
  const unreadable = (cause?: unknown): FieldloomError =>
    new FieldloomError(
      'io',
      'the result reads back differently from what was written. The original is kept.',
      {},
      { cause },
    );
  try {
    for await (const chunk of plainOf(chunksOf(result))) addTo(found, chunk);
  } catch (error) {
    throw unreadable(error);
  }
  if (found.length !== expected.length || found.checksum !== expected.checksum) throw unreadable();
}

/** Writes the result of `input` to `temporary`, and puts it on the disk. Returns its size. */
async function writeResult(
  { input, status, output, temporary }: { input: string; status: Stats; output: string; temporary: string },
  conversion: Conversion,
  { removeOriginal, onProgress }: DecompressFileOptions,
): Promise<number> {
  const fail = failing('write', output);
  const handle = await open(temporary, 'wx+', 0o600).catch(fail);
  try {
    const plain: Digest = { length: 0, checksum: 0 };
    let read = 0;
    let written = 0;
    const source = watched(readInput(input), ({ length }) =>
      onProgress?.(Math.min((read += length) / status.size, 1)),
    );
    const watch = (chunks: Chunks): Chunks =>
      removeOriginal ? watched(chunks, (chunk) => addTo(plain, chunk)) : chunks;
    for await (const chunk of conversion.convert(source, watch)) {
      await writeAll(handle, chunk).catch(fail);
      written += chunk.length;
    }
    // As with gzip, the result takes the original's permissions and times, where the file system keeps any.
    await Promise.allSettled([
      handle.chmod(status.mode & 0o777),
      handle.utimes(status.atimeMs / 1000, status.mtimeMs / 1000),
    ]);
    await handle.sync().catch(fail);
    if (removeOriginal) await verify(handle, conversion, plain).catch(fail);
    return written;
  } catch (error) {
    throw inFile(error, input);
  } finally {
    await handle.close().catch(fail);
  }
}

function isSameFile(a: Stats, b: Stats | undefined): b is Stats {
  return a.dev === b?.dev && a.ino === b.ino;
}

async function checkUnchanged(file: string, before: Stats): Promise<void> {
  const now = await stat(file).catch(() => undefined);
  if (!isSameFile(before, now) || now.size !== before.size || now.mtimeMs !== before.mtimeMs)
    throw new FieldloomError('io', 'the file changed while it was being read, so it is left as it is.', {
      file,
    });
}

/** Makes one file from another. At no moment is the original gone or the final name in use without a whole result. */
export async function convertFile(
  path: string,
  conversion: Conversion,
  options: DecompressFileOptions,
): Promise<FileResult> {
  const { outputDir, removeOriginal = false, force = false, env = process.env } = options;
  const input = expandPath(path, env);
  const folder = outputDir ? expandPath(outputDir, env) : dirname(input);
  const output = join(folder, conversion.rename(basename(input)));
  const status = await stat(input).catch(failing('read', input));
  if (!status.isFile()) {
    const kind = status.isDirectory() ? 'a folder' : 'not a regular file';
    throw new FieldloomError('io', `cannot read the file: it is ${kind}.`, { file: input });
  }
  if (!force) await checkFree(output);
  else if (status.ino !== 0 && isSameFile(status, await stat(output).catch(() => undefined)))
    throw new FieldloomError('io', 'this is the input under another name, so it cannot be replaced.', {
      file: output,
    });

  const fail = failing('write', output);
  const folders = await makeFolder(dirname(output)).catch(fail);
  const outputBytes = await withTemporaryFiles(async (nameBeside) => {
    const temporary = nameBeside(output);
    const size = await writeResult({ input, status, output, temporary }, conversion, options);
    await checkUnchanged(input, status);
    await publish(temporary, output, force).catch(fail);
    return size;
  });
  for (const each of folders) await syncFolder(each).catch(fail);
  if (removeOriginal) {
    await checkUnchanged(input, status);
    await unlink(input).catch((cause: unknown) => {
      const reason = `the result is saved, but the original cannot be removed: ${messageOf(cause)}.`;
      throw new FieldloomError('io', reason, { file: input }, { cause });
    });
  }
  return { path: output, inputBytes: status.size, outputBytes };
}
