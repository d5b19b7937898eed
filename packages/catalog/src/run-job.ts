import { FieldloomError, type Series, type Warning } from '@fieldloom/core';
import { counted, inFile, quote } from '@fieldloom/core/internal';
import { adapt } from './adapt.js';
import type { Direction, FileContext, InputFile, Product, Writer } from './format.js';
import type {
  Data,
  ModuleDescription,
  Picture,
  PortDescription,
  PortRecord,
  PortValue,
  Report,
} from './module.js';
import { openFile, withinFile } from './open-file.js';
import { flagOf, parseOptions, type OptionValues } from './options.js';
import { chooseWriter, encodeFile, STANDARD_STREAM, streamWriter } from './save-file.js';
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

/** A file that is ready to be saved. */
export interface OutputFile {
  readonly name: string;
  readonly chunks: readonly Uint8Array[];
}

interface Target {
  readonly port: string;
  /** The position among the port's results. */
  readonly index: number;
  readonly name: string;
  readonly writer: Writer | undefined;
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

async function readPort(
  port: PortDescription,
  name: string,
  wholeSeries: boolean,
  run: Run,
): Promise<{ source: Data; data: Data; series?: Series<Data> }> {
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
    data: withinFile(input.name, () => adapt(data, port.kind, context)),
    ...(unchosen && wholeSeries && { series }),
  };
}

function productOf(
  { module }: Job,
  ports: PortRecord,
  sources: readonly Data[],
  options: OptionValues,
  { port, index, name, writer }: Target,
): Product {
  const { kind } = module.outputs[port];
  const values = [ports[port]].flat() as PortValue[];
  if (index >= values.length)
    throw new FieldloomError(
      'bad-option',
      `${module.name} gives ${counted(values.length, 'result')} here, so there is nothing for ${quote(name)}.`,
    );
  const value = values[index];
  if (kind === 'picture') return { kind, picture: value as Picture };
  if (kind === 'figures') return { kind, report: value as Report };
  return {
    kind,
    data: value as Data,
    picture: writer?.draws ? module.picture?.(ports, options, { output: port, sources }) : undefined,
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
  const inputs: Record<string, Data | Data[] | undefined> = {};
  const sources: Data[] = [];
  let series: Series<Data> | undefined;
  for (const [portName, port] of Object.entries(module.inputs)) {
    const values: Data[] = [];
    for (const name of job.inputs[portName] ?? []) {
      const read = await readPort(port, name, wholeSeries, run);
      values.push(read.data);
      sources.push(read.source);
      series = read.series;
    }
    inputs[portName] = port.many ? values : values[0];
  }

  const { limits, onWarning, onProgress } = run.context;
  const wants = (port: string): boolean =>
    targets.length === 0 || targets.some((target) => target.port === port);
  const names = Object.values(job.inputs).flat();
  const sourceName = names[0] === STANDARD_STREAM ? undefined : names.at(0)?.replace(/^.*[\\/]/, '');
  const results = await module
    .run(inputs, options, { limits, onWarning, onProgress, wants, sourceName })
    .catch((error: unknown) => {
      throw names.length === 1 && names[0] !== STANDARD_STREAM ? inFile(error, names[0]) : error;
    });

  const files: OutputFile[] = [];
  for (const target of targets) {
    const product = {
      ...productOf(job, { ...inputs, ...results }, sources, options, target),
      series,
      direction: run.direction,
    };
    const writer = target.writer ?? streamWriter(product);
    for (const option of Object.keys(writer.options)) run.used.add(option);
    files.push({
      name: target.name,
      chunks: await encodeFile(target.name, writer, product, shared, run.context),
    });
  }
  for (const name of Object.keys(shared).filter((option) => !run.used.has(option))) {
    onWarning?.({ code: 'ignored', message: `${flagOf(name)} has no effect on files of these formats.` });
  }
  return { results, files };
}
