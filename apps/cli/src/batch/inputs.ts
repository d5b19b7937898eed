import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { formats } from '@fieldloom/catalog/internal';
import { readInputFile } from '@fieldloom/catalog/internal/node';
import { counted } from '@fieldloom/core/internal';
import { fileError } from '@fieldloom/core/internal/node';
import { printNote } from '../terminal.js';
import { REPORT_NAME } from './report.js';

/** Which files in a folder are inputs. */
export interface FolderRules {
  /** Never entered, so that a rerun does not take results for inputs. */
  readonly outDir: string;
  /** Whether the network takes any file, and not just data that can be read. */
  readonly anyFile: boolean;
}

/** An absolute path without links, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const whole = resolve(path);
    return dirname(whole) === whole ? whole : join(realPath(dirname(whole)), basename(whole));
  }
}

/** Whether a path leads to a folder. */
export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The names in a list: one to a line, or ended by zero bytes as `find -print0` writes them. */
function namesIn(list: string): string[] {
  const { bytes } = readInputFile(list);
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  return text.split(text.includes('\0') ? '\0' : /\r\n?|\n/).filter((name) => name.trim() !== '');
}

/** Whether a name has a format's extension, perhaps followed by a step's number or by that of compression. */
function looksReadable(name: string): boolean {
  const lower = name.toLowerCase();
  const bare = lower.replace(/(\.\d+)?(\.gz|\.z)?$/, '');
  return formats.some(
    ({ reader, extensions }) =>
      reader && extensions.some((ending) => bare.endsWith(ending) || lower.endsWith(ending)),
  );
}

function filesBelow(folder: string, outDir: string): string[] {
  const own = [outDir, join(outDir, REPORT_NAME)];
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && !own.includes(join(folder, name)))
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (!entry.isDirectory()) return entry.isSymbolicLink() && isFolder(path) ? [] : [path];
        // Results may lie among the inputs, if the output folder is the very one that is searched.
        return folder === outDir && /-[\da-f]{12}$/.test(entry.name) ? [] : filesBelow(path, outDir);
      });
  } catch (error) {
    printNote(`warning: ${fileError(error, 'read', folder).message}`);
    process.exitCode = 1;
    return [];
  }
}

function inputsBelow(folder: string, { outDir, anyFile }: FolderRules): string[] {
  const found = filesBelow(realPath(folder), outDir);
  const taken = anyFile ? found : found.filter(looksReadable);
  if (taken.length < found.length)
    printNote(
      `${folder}: passing over ${counted(found.length - taken.length, 'file')} without a known extension.`,
    );
  return taken;
}

/** The files that the operands stand for, each once, by absolute paths whose folders are free of links. */
export function listInputs(operands: readonly string[], rules: FolderRules): string[] {
  const names = operands.flatMap((word) =>
    word === '-'
      ? namesIn(word)
      : word.startsWith('@') && !existsSync(word)
        ? namesIn(word.slice(1))
        : [word],
  );
  const paths = names.flatMap((name) =>
    isFolder(name) ? inputsBelow(name, rules) : [join(realPath(dirname(name)), basename(name))],
  );
  return [...new Set(paths)];
}
