import { encodeResult, takesFigure, type Target } from './encode-results.js';
import { inputOpener, type FeedContext, type FileSource } from './feed.js';
import type { FileContext, OutputFile } from './format.js';
import type { ModuleDescription, PortRecord } from './module.js';
import { flagOf, parseOptions } from './options.js';
import { runModule } from './run-module.js';
import { chooseWriter } from './save-file.js';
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

/** The files to make of a module's results. A name that suits no format is an error. */
export function targetsOf(
  { module, outputs }: Pick<Job, 'module' | 'outputs'>,
  format: string | undefined,
): Target[] {
  return Object.entries(outputs).flatMap(([port, names]) =>
    names.map((name, index) => ({
      port,
      index,
      name,
      writer: chooseWriter(module.outputs[port], name, format),
    })),
  );
}

/** Reads a job's inputs, runs its module, and encodes the outputs that have names. Nothing is saved. */
export async function runJob(
  job: Job,
  surroundings: FileSource & Omit<FileContext, 'limits'>,
): Promise<{ results: PortRecord; files: OutputFile[] }> {
  const { module } = job;
  const options = parseOptions(module.options, job.options);
  const shared = parseOptions(sharedOptionsOf(module), job.options);
  const { maxBytes, format } = parseOptions(fileOptions, shared);
  const used = new Set(Object.keys(fileOptions));
  const context: FeedContext = {
    ...surroundings,
    limits: { maxBytes },
    openInput: inputOpener(surroundings),
    onOption: (name) => used.add(name),
  };
  // A mistake in an output's name is reported before any long work.
  const targets = targetsOf(job, format);
  const feeds = Object.entries(job.inputs).map(
    ([port, names]) => [port, names.map((file) => ({ file }))] as const,
  );
  const outcome = await runModule(
    {
      module,
      options,
      shared,
      feeds: Object.fromEntries(feeds),
      wants: (port) => targets.length === 0 || targets.some((target) => target.port === port),
      wantsData: (port) =>
        targets.length === 0 ||
        targets.some((target) => target.port === port && !takesFigure(module, target.writer)),
      wholeSeries:
        module.copies?.(options) === true &&
        targets.length > 0 &&
        targets.every(({ writer }) => writer?.holdsSeries),
    },
    context,
  );

  const files: OutputFile[] = [];
  for (const target of targets) {
    const encoded = await encodeResult(outcome, target, shared, context);
    for (const option of Object.keys(encoded.writer?.options ?? {})) used.add(option);
    for (const file of encoded.files) files.push(file);
  }
  for (const name of Object.keys(shared).filter((option) => !used.has(option)))
    context.onWarning?.({
      code: 'ignored',
      message: `${flagOf(name)} has no effect on files of these formats.`,
    });
  return { results: outcome.results, files };
}
