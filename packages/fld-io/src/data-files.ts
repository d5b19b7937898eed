import { FieldloomError } from '@fieldloom/core';
import { inFile, printable, quote, toTextBytes } from '@fieldloom/core/internal';
import type { HeaderLines } from './header-lines.js';
import { itemName, type Source } from './source-line.js';

/** A file that holds values. */
export interface DataFile {
  /** Absent for the header's own file. */
  readonly name?: string;
  readonly bytes: Uint8Array;
}

/** Finds the file of a source. Sources that name one file get the same object until `forget` drops it. */
export interface DataFiles {
  open(source: Source): DataFile;
  /** Drops every file that was not opened since the last call, so that a long series holds one step's files. */
  forget(): void;
}

/** Runs `action`, naming the data file in any error. */
export function within<T>(file: DataFile, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw file.name === undefined ? error : inFile(error, printable(file.name));
  }
}

/** The data files of one header. */
export function createDataFiles(
  own: Uint8Array,
  { body, script }: HeaderLines,
  readFile: ((name: string) => Uint8Array | undefined) | undefined,
): DataFiles {
  const names = new Set(script.flatMap((source) => (typeof source === 'string' ? [] : (source.file ?? []))));
  const dataFollows = body !== undefined && !body.native;
  let kept = new Map<string, DataFile>();
  let used = new Map<string, DataFile>();

  function find(source: Source): DataFile {
    const { file, line } = source;
    if (file === undefined) {
      if (body) return { bytes: body.bytes };
      throw new FieldloomError(
        'bad-file',
        `${itemName(source)} names no file, and no data follows the header.`,
        { line },
      );
    }
    // A header that names itself still means itself once renamed, even if a newer file has taken the old name.
    if (dataFollows && names.size === 1 && /\.fld$/i.test(file)) return { bytes: own };
    const bytes = readFile?.(file);
    if (bytes) return { name: file, bytes };
    if (dataFollows && names.size === 1) return { bytes: own };
    const remedy = readFile ? 'Put it beside the header.' : 'Pass a readFile callback that supplies it.';
    throw new FieldloomError(
      'missing-file',
      `the data file ${quote(file)} of ${itemName(source)} is missing. ${remedy}`,
      { line },
    );
  }

  return {
    open(source) {
      const key = `${source.fileType} ${source.file ?? ''}`;
      let file = used.get(key) ?? kept.get(key);
      if (!file) {
        file = find(source);
        if (source.fileType === 'ascii') file = { ...file, bytes: toTextBytes(file.bytes) };
      }
      used.set(key, file);
      return file;
    },
    forget() {
      kept = used;
      used = new Map();
    },
  };
}
