import { FieldloomError, type Series } from '@fieldloom/core';
import { createSeries, quote } from '@fieldloom/core/internal';
import { splitForNumber } from './file-names.js';
import type { FileContext, InputFile, Wanted } from './format.js';
import type { Data } from './module.js';
import { openFile, unpackedFile, withinFile, type OpenFile } from './open-file.js';
import type { OptionValues } from './options.js';

/** The text on either side of a file's number. */
type Pattern = readonly [before: string, after: string];

/** A number follows a dot, or starts with 0: `run-0001.vtu` is a step, but `re100.fld` is a name. */
const NUMBERED = /^(.*\.|.*\D(?=0)|(?=0))(\d{1,9})((?:\.[a-z]\w*)?(?:\.gz)?)$/i;

/** The names that fit a pattern, by number. */
function matches([before, after]: Pattern, names: readonly string[]): Map<number, string> {
  const found = names.flatMap((name): [number, string][] => {
    const digits = name.slice(before.length, name.length - after.length);
    return name.startsWith(before) && name.endsWith(after) && /^\d{1,9}$/.test(digits)
      ? [[Number(digits), name]]
      : [];
  });
  return new Map(found.sort(([a], [b]) => a - b));
}

function withoutGaps(
  [before, after]: Pattern,
  found: Map<number, string>,
  first: number,
  folder: string,
): string[] {
  const kept = [...found].filter(([number]) => number >= first);
  const gap = kept.findIndex(([number], i) => number !== first + i);
  if (gap < 0) return kept.map(([, name]) => folder + name);
  const digits = kept[0][1].slice(before.length, kept[0][1].length - after.length);
  const width = digits.startsWith('0') ? digits.length : 1;
  const missing = folder + before + String(first + gap).padStart(width, '0') + after;
  throw new FieldloomError(
    'missing-file',
    `this step of the series is missing, although ${quote(kept[gap][1])} follows.`,
    { file: missing },
  );
}

/**
 * The files that a name stands for, in order; undefined if it is just one file. `flow.inp` stands for
 * `flow.inp.0`, `flow.inp.1`, ... or `flow.0.inp`, ... if it does not exist itself, and a numbered name for
 * itself and those that follow. `siblings` are the names in its folder.
 */
export function numberedFiles(path: string, siblings: readonly string[]): string[] | undefined {
  const name = path.replace(/^.*[\\/]/, '');
  const folder = path.slice(0, path.length - name.length);
  if (siblings.includes(name)) {
    const [, before, digits, after] = NUMBERED.exec(name) ?? [];
    if (!digits) return undefined;
    const files = withoutGaps([before, after], matches([before, after], siblings), Number(digits), folder);
    return files.length > 1 ? files : undefined;
  }
  const inner = splitForNumber(name);
  for (const pattern of [[`${name}.`, ''], [`${name}.`, '.gz'], inner] as const) {
    const found = matches(pattern, siblings);
    // Programs count from 0 or from 1.
    if (found.size > 0) return withoutGaps(pattern, found, found.has(0) || !found.has(1) ? 0 : 1, folder);
  }
  return undefined;
}

/** Files of one format as the steps of one series. Each is read from the disk when its step is asked for. */
export async function openNumberedFiles(
  names: readonly string[],
  readInput: (name: string) => InputFile,
  wanted: Wanted & { readonly format?: string },
  options: OptionValues,
  context: FileContext,
): Promise<OpenFile> {
  const first = await openFile(readInput(names[0]), wanted, options, context);
  const { format, reader, series: own } = first;
  if (own.steps.length > 1) {
    context.onWarning?.({
      code: 'ignored',
      message: `${quote(names[0])} has steps of its own, so the files numbered after it are not read.`,
    });
    return first;
  }
  const open = await reader.load();
  const openStep = (name: string): Series<Data> => {
    const opened = open(unpackedFile(readInput(name), context), options, context, wanted);
    if (!(opened instanceof Promise) && opened.steps.length === 1) return opened;
    // Nothing waits for a reader that is asynchronous, so its failure must not go unhandled.
    Promise.resolve(opened).catch(() => undefined);
    throw new FieldloomError(
      'unsupported',
      `this ${format.name} file cannot be one step of a numbered series.`,
    );
  };
  const hasTimes = own.steps[0]?.time !== undefined;
  const steps = names.map((name) => (hasTimes ? withinFile(name, () => openStep(name).steps[0]) : {}));
  const series = createSeries(steps, (step) => withinFile(names[step], () => openStep(names[step]).read(0)));
  return { name: names[0], format, reader, series };
}
