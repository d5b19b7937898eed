import { FieldloomError } from '@fieldloom/core';
import { inFile, leadingText, printable, quote, toTextBytes } from '@fieldloom/core/internal';
import type { HeaderLines } from './header-lines.js';
import { itemName, type Source } from './source-line.js';

/** A file that holds values. */
export interface DataFile {
  /** Absent for the header's own file. */
  readonly name?: string;
  readonly bytes: Uint8Array;
  /** Where the data starts, if the file opens with the header. */
  readonly dataStart?: number;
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

/** Text with blanks for the semicolons that spreadsheets put between numbers. Always a new object: `seek` keeps notes on it. */
function withoutSemicolons(text: Uint8Array): Uint8Array {
  if (!/\d ?; ?[-+.\d]/.test(leadingText(text))) return text.subarray();
  return new Uint8Array(text).map((byte) => (byte === 0x3b ? 0x20 : byte));
}

/** The data files of one header. */
export function createDataFiles(
  own: Uint8Array,
  { body, script, length }: HeaderLines,
  readFile: ((name: string) => Uint8Array | undefined) | undefined,
): DataFiles {
  const names = new Set(script.flatMap((source) => (typeof source === 'string' ? [] : (source.file ?? []))));
  const mayNameItself = body !== undefined && !body.native && names.size === 1;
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
    const skipsHeader = source.skip >= (source.fileType === 'ascii' ? script.length : length);
    // A header that names itself still means itself once renamed, even if a newer file has taken the old name.
    const bytes = mayNameItself && /\.fld$/i.test(file) ? undefined : readFile?.(file);
    if (bytes) return { name: file, bytes };
    if (mayNameItself && (skipsHeader || /\.fld$/i.test(file))) {
      const whole = source.fileType === 'ascii' ? toTextBytes(own) : own;
      return { bytes: whole, dataStart: whole.length - body.bytes.length };
    }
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
        if (source.fileType === 'ascii')
          file = { ...file, bytes: withoutSemicolons(toTextBytes(file.bytes)) };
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
