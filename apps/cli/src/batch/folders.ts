import { createHash } from 'node:crypto';
import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/**
 * Where an input's results go within the output folder: its own folder's name with a digest of that folder's
 * whole path, then its own name. Nothing but the input's absolute path bears on it.
 */
export function folderFor(input: string): string {
  const parent = dirname(input);
  const digest = createHash('sha256').update(parent).digest('hex').slice(0, 12);
  // A leading dot would hide the results, and a name may have only 255 bytes.
  const label = [...basename(parent).replace(/^\.+/, '')].slice(0, 50).join('') || 'root';
  return join(`${label}-${digest}`, basename(input));
}

/** Where one step's results go within its input's folder. */
export function folderOfStep(step: number): string {
  return `step-${String(step).padStart(4, '0')}`;
}

/** Removes the half-written files that a killed run left in a folder, and in those folders below it that `enters` accepts. */
export function removeTemporaries(folder: string, enters: (name: string) => boolean): void {
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && enters(entry.name)) removeTemporaries(path, enters);
      else if (entry.isFile() && /^\.fieldloom-\d+-\w*\.tmp$/.test(entry.name)) rmSync(path, { force: true });
    }
  } catch {
    // The folder is yet to be made, or writing to it will explain what is wrong.
  }
}

/** Removes a job's half-written files, but not those of its input's steps, which are jobs of their own. */
export function tidyJobFolder(folder: string): void {
  removeTemporaries(folder, (name) => !/^step-\d{4,}$/.test(name));
}
