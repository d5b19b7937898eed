import { describeData, encodeFile, formats, type Data, type Wanted } from '@fieldloom/catalog/internal';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import { FieldloomError, isImage, type Limits } from '@fieldloom/core';
import { checkField, checkImage, decodeText, messageOf } from '@fieldloom/core/internal';
import { fieldMath } from '@fieldloom/field-ops';
import { labelNodes } from '@fieldloom/geometry';
import { checkNetwork, readNetwork, writeNetwork } from '@fieldloom/network';
import { watchAllocations } from './allocations.js';
import { openSample } from './open-sample.js';
import type { Target } from './serve.js';
import { uniform } from './written-seeds.js';

const ports: readonly Wanted[] = [
  { kind: 'data' },
  { kind: 'data', curves: true },
  { kind: 'image' },
  { kind: 'signals' },
];
// A PNG figure is the SVG one, rasterized at length by a library.
const writers = formats.flatMap(({ name, writer }) =>
  writer && !writer.reports && name !== 'png' ? [writer] : [],
);

/** Steps past these are passed over, but for the last: a header may promise millions. */
const MAX_STEPS = 16;
const MAX_CONVERTED_NODES = 5000;

/** Runs something that must succeed: here even a FieldloomError is a bug. */
function surely<T>(what: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof FieldloomError ? `${what}: ${messageOf(error)}` : error;
  }
}

async function use(data: Data, route: number, limits: Limits): Promise<void> {
  surely('What was read is not whole', () => (isImage(data) ? checkImage(data) : checkField(data)));
  if (surely('What was read cannot be described', () => describeData(data)).nodes > MAX_CONVERTED_NODES)
    return;
  const writer = writers[Math.floor(route / ports.length) % writers.length];
  // A written file may well be larger than the largest array.
  watchAllocations(false);
  try {
    const files = await encodeFile(
      'converted',
      writer,
      { kind: 'data', data },
      { size: [200, 150] },
      { host: nodeHost, limits },
    );
    for (const { chunks } of files) Array.from(chunks);
  } catch (error) {
    if (!(error instanceof FieldloomError)) throw error;
  } finally {
    watchAllocations(true);
  }
}

const parseFile: Target = async ({ sample, route }, limits) => {
  const { format, series, describe } = await openSample(sample, ports[route % ports.length], limits);
  const count = series.steps.length;
  for (let i = 0; i < Math.min(count, MAX_STEPS); i++) {
    const step = i === MAX_STEPS - 1 ? count - 1 : i;
    await use(series.read(step).data, route, limits);
    await describe?.(step);
  }
  return format.name;
};

/** The parsers of what is not data, by the ending of a sample's name. */
const otherParsers: Record<string, (bytes: Uint8Array, limits: Limits) => void> = {
  network(bytes) {
    const network = readNetwork(bytes);
    surely('The network cannot be checked', () => checkNetwork(network));
    surely('The network cannot be saved and read again', () => readNetwork(writeNetwork(network)));
  },
  expression(bytes, limits) {
    const result = fieldMath(uniform, { expression: decodeText(bytes), limits });
    surely('The result is not whole', () => checkField(result));
  },
  'label-format'(bytes, limits) {
    const result = labelNodes(uniform, { labelFormat: decodeText(bytes), limits });
    surely('The labels are not whole', () => checkField(result));
  },
};

/** Sends a sample to its parser, and uses what comes back. */
export const parse: Target = (trial, limits) => {
  const { main, files } = trial.sample;
  const kind = main.split('.')[1];
  if (!Object.hasOwn(otherParsers, kind)) return parseFile(trial, limits);
  otherParsers[kind](files[main], limits);
  return kind;
};
