import {
  describeData,
  findFormat,
  formatOfName,
  inflate,
  openFile,
  productOf,
  type Data,
  type DataFacts,
  type FileContext,
  type FormatFacts,
  type InputFile,
  type OptionValues,
  type Outcome,
  type Product,
} from '@fieldloom/catalog/internal';
import { isImage, type Field, type Series, type Step } from '@fieldloom/core';
import { layersOf, present, presentText } from '../views/present.js';
import { saveFormats } from '../views/save-formats.js';
import type { OutputRef, Shown } from './protocol.js';

const knownFacts = new WeakMap<Data, DataFacts>();

/** What data holds, worked out once. */
export function factsOf(data: Data): DataFacts {
  if (!knownFacts.has(data)) knownFacts.set(data, describeData(data));
  return knownFacts.get(data) as DataFacts;
}

/** The steps of an output that is a series; none for any other. */
export function stepsAt({ module, results }: Outcome, port: string): readonly Step[] {
  return module.outputs[port]?.kind === 'series'
    ? ((results[port] as Series<Data> | undefined)?.steps ?? [])
    : [];
}

async function productAt(
  outcome: Outcome,
  { port, index = 0 }: OutputRef,
  step: number,
  context: FileContext,
): Promise<Product> {
  // A writer that draws is given the module's own figure.
  const target = { port, index, name: port, writer: findFormat('svg')?.writer };
  const product = await productOf(
    outcome,
    target,
    Math.max(0, Math.min(step, stepsAt(outcome, port).length - 1)),
    context,
  );
  return product.packed ? { kind: 'field', data: await inflate(product.packed, context) } : product;
}

/** The surroundings of a view. */
export interface ViewContext extends FileContext {
  /** The file that the viewed module reads, if it reads one. */
  readonly file?: InputFile;
}

/** What a file says beyond the data that was read from it: its format's own facts, or its columns as curves. */
async function fileExtras(
  { module, options: own }: Outcome,
  options: OptionValues,
  { file, host }: ViewContext,
): Promise<{ fileFacts?: FormatFacts; curves?: Field }> {
  const format = file && formatOfName(file.name);
  const isTable = ['csv', 'tsv'].includes(format?.name ?? '') && module.copies?.(own);
  if (!file || !(isTable || format?.reader?.describe)) return {};
  const { series, describe } = await openFile(file, { kind: 'data', curves: true }, options, { host });
  const data = isTable ? series.read(0).data : undefined;
  return { fileFacts: await describe?.(0), curves: data && !isImage(data) ? data : undefined };
}

/** An output, ready for the page to show. */
export async function show(
  outcome: Outcome,
  output: OutputRef,
  step: number,
  options: OptionValues,
  context: ViewContext,
): Promise<Shown> {
  const port = outcome.module.outputs[output.port];
  const values = [outcome.results[output.port]].flat();
  const common = { output, count: values.length };
  if (port.kind === 'path')
    return { ...common, ...presentText(values[output.index ?? 0] as string), formats: [] };
  const product = await productAt(outcome, output, step, context);
  const { fileFacts, curves } = await fileExtras(outcome, options, context);
  const held = product.data ? [product.data] : layersOf(product).map(({ data }) => data);
  return {
    ...common,
    ...(await present({ ...product, curves }, options, outcome)),
    formats: saveFormats(port, held),
    facts: held.length === 1 ? factsOf(held[0]) : undefined,
    fileFacts,
  };
}
