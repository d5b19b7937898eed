import { FieldloomError, type Field, type Series, type Warning } from '@fieldloom/core';
import { createSeries, inFile } from '@fieldloom/core/internal';
import { adapt, asField } from './adapt.js';
import { encodeResult, type Target } from './encode-results.js';
import type { Direction, FileContext, InputFile, OutputFile } from './format.js';
import type { Data, ModuleDescription, PortDescription, PortRecord, PortValue } from './module.js';
import { openFile, withinFile } from './open-file.js';
import { flagOf, parseOptions, type OptionValues } from './options.js';
import { chooseWriter, STANDARD_STREAM } from './save-file.js';
import { fileOptions, sharedOptionsOf } from './shared-options.js';

/** One run of a module, from files to files. */
export interface Job {
  readonly module: ModuleDescription;
  /** The names of the files at each input port. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  /** The names to give the results at each output port. */
  readonly outputs: Readonly<Record<string, readonly string[]>>;
  /** Unchecked values of the module's options and of the shared ones. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** What a job runs in. */
export interface JobContext extends Omit<FileContext, 'limits'> {
  readonly readInput: (name: string) => InputFile;
}

interface Run {
  readonly shared: OptionValues;
  readonly direction: Direction | undefined;
  readonly context: JobContext & FileContext;
  /** The shared options that some reader or writer took. */
  readonly used: Set<string>;
}

function prefixed({ context }: Run, name: string): FileContext {
  return {
    ...context,
    onWarning: (warning) => context.onWarning?.({ ...warning, message: `${name}: ${warning.message}` }),
  };
}

/** A file's steps as fields, whose warnings are passed on as each is read. */
function fieldSeries(series: Series<Data>, only: number | undefined, context: FileContext): Series<Field> {
  return createSeries(only === undefined ? series.steps : [series.steps[only] ?? {}], (step) => {
    const { data, warnings } = series.read(only ?? step);
    for (const warning of warnings) context.onWarning?.(warning);
    return { data: asField(data), warnings: [] };
  });
}

async function readPort(
  port: PortDescription,
  name: string,
  wholeSeries: boolean,
  run: Run,
): Promise<{ source?: Data; value: PortValue; series?: Series<Data> }> {
  if (port.kind === 'path' && name === STANDARD_STREAM)
    throw new FieldloomError('bad-option', 'the name of a file is needed here; standard input has none.');
  if (port.kind === 'path') return { value: name };
  const { step, inputFormat } = parseOptions(fileOptions, run.shared);
  const input = run.context.readInput(name);
  const context = prefixed(run, input.name);
  const { format, series } = await openFile(
    input,
    { ...port, direction: run.direction, format: port.format ?? (port.named ? undefined : inputFormat) },
    run.shared,
    context,
  );
  for (const option of Object.keys(format.reader?.options ?? {})) run.used.add(option);
  if (port.kind === 'series') return { value: fieldSeries(series, step, context) };
  const { length } = series.steps;
  const { data, warnings } = series.read(port.named && length === 1 ? 0 : (step ?? 0));
  const notes: Warning[] = [...warnings];
  const unchosen = length > 1 && step === undefined;
  if (unchosen && !wholeSeries)
    notes.push({
      code: 'ignored',
      message: `Only the first of ${length} steps is used. Choose another with --step.`,
    });
  for (const note of notes) context.onWarning?.(note);
  return {
    source: data,
    value: withinFile(input.name, () => adapt(data, port.kind, context)),
    ...(unchosen && wholeSeries && { series }),
  };
}

/** Reads a job's inputs, runs its module, and encodes the outputs that have names. Nothing is saved. */
export async function runJob(
  job: Job,
  surroundings: JobContext,
): Promise<{ results: PortRecord; files: OutputFile[] }> {
  const { module } = job;
  const options = parseOptions(module.options, job.options);
  const shared = parseOptions(sharedOptionsOf(module), job.options);
  const { maxBytes, format } = parseOptions(fileOptions, shared);
  const run: Run = {
    shared,
    direction: options.direction as Direction | undefined,
    context: { ...surroundings, limits: { maxBytes } },
    used: new Set(Object.keys(fileOptions)),
  };
  // A mistake in an output's name is reported before any long work.
  const targets = Object.entries(job.outputs).flatMap(([port, names]) =>
    names.map((name, index): Target => ({
      port,
      index,
      name,
      writer: chooseWriter(module.outputs[port], name, format),
    })),
  );

  const wholeSeries =
    module.copies?.(options) === true &&
    targets.length > 0 &&
    targets.every(({ writer }) => writer?.holdsSeries);
  const inputs: Record<string, PortValue | PortValue[] | undefined> = {};
  const sources: Data[] = [];
  let series: Series<Data> | undefined;
  for (const [portName, port] of Object.entries(module.inputs)) {
    const values: PortValue[] = [];
    for (const name of job.inputs[portName] ?? []) {
      const read = await readPort(port, name, wholeSeries, run);
      values.push(read.value);
      if (read.source) sources.push(read.source);
      series = read.series;
    }
    inputs[portName] = port.many ? values : values[0];
  }

  const { host, limits, onWarning, onProgress } = run.context;
  const wants = (port: string): boolean =>
    targets.length === 0 || targets.some((target) => target.port === port);
  const names = Object.values(job.inputs).flat();
  const sourceNames = names.map((name) =>
    name === STANDARD_STREAM ? undefined : name.replace(/^.*[\\/]/, ''),
  );
  const results = await module
    .run(inputs, options, {
      host,
      limits,
      onWarning,
      onProgress,
      wants,
      sourceName: sourceNames[0],
      sourceNames,
    })
    .catch((error: unknown) => {
      throw names.length === 1 && names[0] !== STANDARD_STREAM ? inFile(error, names[0]) : error;
    });

  const outcome = { module, options, ports: { ...inputs, ...results }, sources, series };
  const files: OutputFile[] = [];
  for (const target of targets) {
    const encoded = await encodeResult(outcome, target, shared, run.context);
    for (const option of Object.keys(encoded.writer?.options ?? {})) run.used.add(option);
    for (const file of encoded.files) files.push(file);
  }
  for (const name of Object.keys(shared).filter((option) => !run.used.has(option))) {
    onWarning?.({ code: 'ignored', message: `${flagOf(name)} has no effect on files of these formats.` });
  }
  return { results, files };
}
