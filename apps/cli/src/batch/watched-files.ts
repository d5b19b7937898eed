import { existsSync, realpathSync, statSync, type Stats } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { findBeside, numberedFiles, type FileSource } from '@fieldloom/catalog/internal';
import { diskFiles, readInputFile } from '@fieldloom/catalog/internal/node';
import { FieldloomError } from '@fieldloom/core';

/** The state of files, by path. */
export type Stamps = Readonly<Record<string, string>>;

/** All that a job has read or looked for. */
export interface Reads {
  /** Each file's size and time of change, or `absent`. */
  readonly files: Stamps;
  /** For each name that may stand for numbered files, how many it does. */
  readonly series: Stamps;
}

/** Files that are read on a job's behalf. */
export interface WatchedFiles extends FileSource {
  readonly reads: Reads;
  /** Notes a file that is about to be read, or refuses it. */
  readonly admit: (path: string) => void;
  /** Whether everything is as it was when it was read. */
  readonly unchanged: (reads: Reads) => boolean;
}

function statusOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** A file's size and time of change, or `absent`. */
export function stampOf(path: string): string {
  const status = statusOf(path);
  return status?.isFile() ? `${status.size} ${status.mtimeMs}` : 'absent';
}

/** Whether the part of a path that exists lies in `root`, a path without links. */
function leadsInto(root: string, path: string): boolean {
  if (!existsSync(path)) return dirname(path) !== path && leadsInto(root, dirname(path));
  // The native call follows a link before a `..` after it, as opening the file does.
  const route = relative(root, realpathSync.native(path));
  return route.split(sep)[0] !== '..' && !isAbsolute(route);
}

/** The error for a path that leaves a worker's root. */
export function outsideRoot(path: string): FieldloomError {
  return new FieldloomError('bad-input', "this lies outside the worker's root.", { file: path });
}

/** The disk's files, with a record of what is read. With a `root`, nothing outside it is. */
export function watchFiles(root?: string): WatchedFiles {
  const files: Record<string, string> = {};
  const series: Record<string, string> = {};
  const allowed = (path: string): boolean => root === undefined || leadsInto(root, path);
  const siblings = (path: string): readonly string[] =>
    allowed(dirname(path)) ? (diskFiles.listBeside?.(path) ?? []) : [];
  const seriesStamp = (path: string, names: readonly string[]): string =>
    String(numberedFiles(path, names)?.length ?? 0);
  // The first stamp stands, so that a change during the job shows at the next run.
  const isThere = (path: string): boolean => (files[path] ??= stampOf(path)) !== 'absent';

  function admit(path: string): void {
    if (!allowed(path)) throw outsideRoot(path);
    // Reading a pipe or a device could hold a thread for ever.
    if (!isThere(path) && statusOf(path))
      throw new FieldloomError('bad-input', 'this is not a regular file.', { file: path });
  }

  /** Notes each place that is tried, since a file that appears there changes the result. */
  function findData(header: string, name: string): string | undefined {
    const refused: string[] = [];
    const fileAt = (place: string): string | undefined => {
      const path = resolve(dirname(header), place);
      if (allowed(path)) return isThere(path) ? path : undefined;
      refused.push(path);
      return undefined;
    };
    const found = findBeside(name, { fileAt, list: () => siblings(header) });
    if (found === undefined && refused.length > 0) throw outsideRoot(refused[0]);
    return found;
  }

  return {
    reads: { files, series },
    admit,
    readInput(path) {
      admit(path);
      return {
        ...readInputFile(path),
        readBeside(name) {
          const found = findData(path, name);
          return found === undefined ? undefined : readInputFile(found).bytes;
        },
      };
    },
    listBeside(path) {
      const names = siblings(path);
      series[path] ??= seriesStamp(path, names);
      return names;
    },
    unchanged: (old) =>
      Object.entries(old.files).every(([path, stamp]) => allowed(path) && stampOf(path) === stamp) &&
      Object.entries(old.series).every(([path, stamp]) => seriesStamp(path, siblings(path)) === stamp),
  };
}
