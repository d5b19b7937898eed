import { FieldloomError, type Field, type Series, type Step } from '@fieldloom/core';
import { checkSize, counted, quote } from '@fieldloom/core/internal';
import type { PackedField } from '@fieldloom/zip-io';
import { inflate } from './adapt.js';
import type { Direction, FileContext, OutputFile, Product, Writer } from './format.js';
import type { Data, ModuleDescription, Picture, PortRecord, PortValue, Report } from './module.js';
import type { OptionValues } from './options.js';
import { encodeFile, numberedName, STANDARD_STREAM, streamWriter } from './save-file.js';

/** A finished run of a module. */
export interface Outcome {
  readonly module: ModuleDescription;
  readonly options: OptionValues;
  readonly inputs: PortRecord;
  readonly results: PortRecord;
  /** The steps of its longest input, if it took one of several that no option chose. */
  readonly inputSteps?: readonly Step[];
  /** The inputs in order, as they were before conversion to their ports' kinds. */
  readonly sources: readonly Data[];
  /** Every step of the input, if the module only copies it. */
  readonly series?: Series<Data>;
}

/** A file that is to be made of a result. */
export interface Target {
  readonly port: string;
  /** The position among the port's results. */
  readonly index: number;
  readonly name: string;
  /** Undefined where the result decides. */
  readonly writer: Writer | undefined;
}

/** Whether a writer is offered the figure that a module composes. */
export function takesFigure(module: ModuleDescription, writer: Writer | undefined): boolean {
  return Boolean(writer?.draws) || Boolean(writer?.holdsScene && module.composesScenes);
}

/** What a writer is given for one result, or for one step of it. */
export async function productOf(
  outcome: Outcome,
  { port, index, name, writer }: Target,
  step: number,
  context: FileContext,
): Promise<Product> {
  const { module, options, inputs, results, sources } = outcome;
  const { kind } = module.outputs[port];
  const values: PortValue[] = [results[port] ?? []].flat();
  if (index >= values.length)
    throw new FieldloomError(
      'bad-option',
      `${module.name} gives ${counted(values.length, 'result')} here, so there is nothing for ${quote(name)}.`,
    );
  const value = values[index];
  if (kind === 'picture') return { kind, picture: value as Picture };
  if (kind === 'figures') return { kind, report: value as Report };
  if (kind === 'packed') return { kind, packed: value as PackedField };
  const own = kind === 'series' ? (value as Series<Data>) : undefined;
  return {
    kind,
    data: own ? own.read(step).data : (value as Data),
    series: writer?.holdsSeries ? (own ?? outcome.series) : undefined,
    direction: options.direction as Direction | undefined,
    picture: takesFigure(module, writer)
      ? await module.picture?.({ ...inputs, ...results }, options, {
          output: port,
          sources,
          step,
          isScene: !writer?.draws,
          context,
        })
      : undefined,
  };
}

/** How many files a result needs: one for each step of a series, unless the format holds them all. */
function fileCount({ module, results }: Outcome, { port, name, writer }: Target): number {
  if (module.outputs[port].kind !== 'series' || writer?.holdsSeries) return 1;
  const count = (results[port] as Series<Data> | undefined)?.steps.length ?? 1;
  if (count > 1 && name === STANDARD_STREAM)
    throw new FieldloomError('bad-option', `standard output takes ${count} steps only with --format ucd.`);
  return count;
}

/** An option can ask for thousands of steps, which together count as one array. The first tells their size. */
function checkSeriesSize(steps: number, { nodeArrays, cellArrays }: Field, { limits }: FileContext): void {
  const bytes = [...nodeArrays, ...cellArrays].reduce((sum, { values }) => sum + values.byteLength, 0);
  checkSize(steps * bytes, `the values of ${counted(steps, 'step')}`, limits);
}

/** The files of a result, and the writer that made them. */
export async function encodeResult(
  outcome: Outcome,
  target: Target,
  options: OptionValues,
  context: FileContext,
): Promise<{ files: OutputFile[]; writer: Writer | undefined }> {
  const count = fileCount(outcome, target);
  const files: OutputFile[] = [];
  let { writer } = target;
  for (let step = 0; step < count; step++) {
    let product = await productOf(outcome, target, step, context);
    writer ??= streamWriter(product);
    if (step === 0 && product.kind === 'series' && !writer.draws && !outcome.inputSteps)
      checkSeriesSize(product.series?.steps.length ?? count, product.data as Field, context);
    if (product.packed && !writer.holdsPacked)
      product = { kind: 'field', data: await inflate(product.packed, context) };
    const name = count > 1 ? numberedName(target.name, step) : target.name;
    files.push(...(await encodeFile(name, writer, product, options, context)));
    if (count > 1) context.onProgress?.((step + 1) / count);
  }
  return { files, writer };
}
