import type { Series } from '@fieldloom/core';
import { inFile } from '@fieldloom/core/internal';
import type { Outcome } from './encode-results.js';
import { readFeed, type Feed, type FeedContext } from './feed.js';
import { STANDARD_STREAM } from './file-names.js';
import type { Direction } from './format.js';
import type { Data, ModuleDescription, PortValue, RunContext } from './module.js';
import type { OptionValues } from './options.js';

/** One run of a module, with checked options. */
export interface ModuleCall {
  readonly module: ModuleDescription;
  readonly feeds: Readonly<Record<string, readonly Feed[]>>;
  readonly options: OptionValues;
  /** The options for reading files. */
  readonly shared: OptionValues;
  readonly wants: RunContext['wants'];
  /** Default: `wants`. */
  readonly wantsData?: RunContext['wantsData'];
  /** Whether the module only copies, and every step will be passed on. */
  readonly wholeSeries: boolean;
}

function nameOf(feed: Feed): string | undefined {
  if (!('file' in feed)) return feed.name;
  return feed.file === STANDARD_STREAM ? undefined : feed.file.replace(/^.*[\\/]/, '');
}

/** Reads a module's inputs and runs it. */
export async function runModule(call: ModuleCall, context: FeedContext): Promise<Outcome> {
  const { module, options, wants, wantsData = wants, wholeSeries } = call;
  const direction = options.direction as Direction | undefined;
  const inputs: Record<string, PortValue | PortValue[] | undefined> = {};
  const sources: Data[] = [];
  let series: Series<Data> | undefined;
  for (const [name, port] of Object.entries(module.inputs)) {
    const values: PortValue[] = [];
    for (const feed of call.feeds[name] ?? []) {
      const fed = await readFeed(
        feed,
        { ...port, direction },
        { options: call.shared, wholeSeries },
        context,
      );
      values.push(fed.value);
      if (fed.source) sources.push(fed.source);
      if ((fed.series?.steps.length ?? 0) > (series?.steps.length ?? 0)) series = fed.series;
    }
    inputs[name] = port.many ? values : values[0];
  }

  const { host, limits, onWarning, onProgress } = context;
  const feeds = Object.keys(module.inputs).flatMap((name) => call.feeds[name] ?? []);
  const sourceNames = feeds.map(nameOf);
  const [only] = feeds.length === 1 ? feeds : [];
  const results = await module
    .run(inputs, options, {
      host,
      limits,
      onWarning,
      onProgress,
      wants,
      wantsData,
      sourceName: sourceNames[0],
      sourceNames,
    })
    .catch((error: unknown) => {
      throw only && 'file' in only && only.file !== STANDARD_STREAM ? inFile(error, only.file) : error;
    });
  return {
    module,
    options,
    inputs,
    results,
    sources,
    inputSteps: series?.steps,
    series: wholeSeries ? series : undefined,
  };
}
