import {
  describeData,
  findFormat,
  inflate,
  productOf,
  type Data,
  type DataFacts,
  type FileContext,
  type OptionValues,
  type Outcome,
  type Product,
} from '@fieldloom/catalog/internal';
import type { Series, Step } from '@fieldloom/core';
import { present } from '../views/present.js';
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

/** An output, ready for the page to show. */
export async function show(
  outcome: Outcome,
  output: OutputRef,
  step: number,
  options: OptionValues,
  context: FileContext,
): Promise<Shown> {
  const product = await productAt(outcome, output, step, context);
  return {
    output,
    presentation: await present(product, options, outcome),
    facts: product.data && factsOf(product.data),
  };
}
