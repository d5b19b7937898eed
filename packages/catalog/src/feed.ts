import { FieldloomError, type Field, type Series } from '@fieldloom/core';
import { createSeries } from '@fieldloom/core/internal';
import type { PackedField } from '@fieldloom/zip-io';
import { adapt, asField, inflate } from './adapt.js';
import { STANDARD_STREAM } from './file-names.js';
import type { Direction, FileContext, InputFile, Wanted } from './format.js';
import { singleStep } from './formats/single-step.js';
import type { Data, PortDescription, PortKind, PortValue } from './module.js';
import { numberedFiles, openNumberedFiles } from './numbered-series.js';
import { openFile, withinFile, type OpenFile } from './open-file.js';
import { parseOptions, type OptionValues } from './options.js';
import { fileOptions } from './shared-options.js';

/** What reaches an input port: a file, or another module's result. */
export type Feed = {
  /** Options for reading it, under those of the module that it feeds. */
  readonly options?: OptionValues;
} & (
  { readonly file: string } | { readonly name: string; readonly kind: PortKind; readonly value: PortValue }
);

/** Where input files come from. */
export interface FileSource {
  readonly readInput: (name: string) => InputFile;
  /** The names in a file's folder, whether or not it exists. Without this there are no numbered series. */
  readonly listBeside?: (name: string) => readonly string[];
}

/** Opens a named file for a port. */
export type OpenInput = (
  name: string,
  wanted: Wanted & Pick<PortDescription, 'format' | 'numbered'>,
  options: OptionValues,
  context: FileContext,
) => Promise<OpenFile>;

/** What feeds are read in. */
export interface FeedContext extends FileContext {
  readonly openInput: OpenInput;
  /** The step to take, or the last if there are fewer, where no option names one. */
  readonly step?: number;
  /** Told the name of each option that a reader takes. */
  readonly onOption?: (name: string) => void;
}

/** A feed as its port takes it. */
export interface Fed {
  readonly value: PortValue;
  /** The data before conversion to the port's kind. */
  readonly source?: Data;
  /** Every step, if there are several and no option chose one. */
  readonly series?: Series<Data>;
}

/** Opens single files and numbered series from a source. */
export function inputOpener({ readInput, listBeside }: FileSource): OpenInput {
  return (name, wanted, options, context) => {
    const names = wanted.numbered && listBeside ? numberedFiles(name, listBeside(name)) : undefined;
    return names
      ? openNumberedFiles(names, readInput, wanted, options, context)
      : openFile(readInput(name), wanted, options, context);
  };
}

/** The same context, whose warnings start with a name. */
function prefixed<Context extends FileContext>(context: Context, name: string): Context {
  return {
    ...context,
    onWarning: (warning) => context.onWarning?.({ ...warning, message: `${name}: ${warning.message}` }),
  };
}

/** Steps as fields, whose warnings are passed on as each is read. */
function fieldSeries(series: Series<Data>, only: number | undefined, context: FileContext): Series<Field> {
  return createSeries(only === undefined ? series.steps : [series.steps[only] ?? {}], (step) => {
    const { data, warnings } = series.read(only ?? step);
    for (const warning of warnings) context.onWarning?.(warning);
    return { data: asField(data), warnings: [] };
  });
}

async function stepsOfFeed(
  feed: Feed,
  port: PortDescription & { readonly direction?: Direction },
  options: OptionValues,
  context: FeedContext,
): Promise<Series<Data>> {
  if ('file' in feed) {
    const { inputFormat } = parseOptions(fileOptions, port.named ? (feed.options ?? {}) : options);
    const { reader, series } = await context.openInput(
      feed.file,
      { ...port, format: port.format ?? inputFormat },
      options,
      context,
    );
    for (const name of Object.keys(reader.options)) context.onOption?.(name);
    return series;
  }
  if (feed.kind === 'series') return feed.value as Series<Data>;
  const inflates = feed.kind === 'packed' && port.kind !== 'packed';
  return singleStep({
    data: inflates ? await inflate(feed.value as PackedField, context) : (feed.value as Data),
    warnings: [],
  });
}

/** Reads a feed and converts it to its port's kind. With `wholeSeries`, every step will be used. */
export async function readFeed(
  feed: Feed,
  port: PortDescription & { readonly direction?: Direction },
  { options: own, wholeSeries }: { readonly options: OptionValues; readonly wholeSeries: boolean },
  surroundings: FeedContext,
): Promise<Fed> {
  if (port.kind === 'path') {
    if ('file' in feed && feed.file !== STANDARD_STREAM) return { value: feed.file };
    throw new FieldloomError('bad-option', 'the name of a file is needed here; standard input has none.');
  }
  const name = 'file' in feed ? (feed.file === STANDARD_STREAM ? 'standard input' : feed.file) : feed.name;
  const context = prefixed(surroundings, name);
  const options = { ...feed.options, ...own };
  const series = await stepsOfFeed(feed, port, options, context);
  const { length } = series.steps;
  const { step } = parseOptions(fileOptions, options);
  // Seeds, masks and other results have one step, which goes with every step of the main input.
  const chosen = length === 1 && (port.named || !('file' in feed)) ? 0 : step;
  if (port.kind === 'series') return { value: fieldSeries(series, chosen, context) };
  const { data, warnings } = series.read(chosen ?? Math.min(context.step ?? 0, length - 1));
  for (const warning of warnings) context.onWarning?.(warning);
  const unchosen = length > 1 && chosen === undefined;
  if (unchosen && !wholeSeries && context.step === undefined)
    context.onWarning?.({
      code: 'ignored',
      message: `Only the first of ${length} steps is used. Choose another with --step (the step option).`,
    });
  return {
    source: port.kind === 'wavefunction' ? undefined : data,
    value: withinFile(name, () => adapt(data, port.kind, context)),
    ...(unchosen && { series }),
  };
}
