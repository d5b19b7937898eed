import { link, lstat, mkdir, open, rename } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { FieldloomError } from '@fieldloom/core';
import { systemCode } from '@fieldloom/core/internal/node';

/** Refuses a name that is taken, even by a link that leads nowhere. */
export async function checkFree(path: string): Promise<void> {
  if (await lstat(path).catch(() => undefined))
    throw new FieldloomError(
      'io',
      'the file exists already. Give --force (the force option) to replace it.',
      { file: path },
    );
}

/** Gives a finished file its final name in one step. Without `force`, a file that has appeared there meanwhile is kept. */
export async function publish(temporary: string, path: string, force: boolean): Promise<void> {
  if (force) return rename(temporary, path);
  try {
    await link(temporary, path); // Unlike a rename, this fails if the name is taken.
  } catch {
    // Either it is, or the file system has no hard links.
    await checkFree(path);
    await rename(temporary, path);
  }
}

/** Makes a folder if need be. Returns it, and every other whose list of files has changed. */
export async function makeFolder(path: string): Promise<string[]> {
  const folders = [resolve(path)];
  const firstMade = await mkdir(folders[0], { recursive: true });
  const top = firstMade === undefined ? folders[0] : dirname(firstMade);
  while (folders[0].length > top.length) folders.unshift(dirname(folders[0]));
  return folders;
}

/** Puts a folder's list of files on the disk, where the system has a way to. */
export async function syncFolder(path: string): Promise<void> {
  try {
    const handle = await open(path, 'r');
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    if (!['EACCES', 'EINVAL', 'EISDIR', 'ENOTSUP', 'EPERM'].includes(systemCode(error) ?? '')) throw error;
  }
}
