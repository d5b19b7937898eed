import {
  encodeResult,
  runModule,
  type Feed,
  type FeedContext,
  type ModuleDescription,
  type OutputFile,
  type PortRecord,
} from '@fieldloom/catalog/internal';
import type { Series, Warning } from '@fieldloom/core';
import { feedsOfLink, passedOn, readingOptions, type KeyedFeed, type Made } from './feeds.js';
import type { Link } from './links.js';
import { keepingLastStep } from './open-files.js';
import type { Planned } from './plan.js';
import type { Storage } from './storage.js';

/** What is kept of a module between runs. */
export interface Kept extends Made {
  /** All that its results depend on, but the step. */
  readonly key: string;
  readonly step: number | undefined;
  readonly warnings: readonly Warning[];
  /** All that its files depend on besides, and what writing them warned of. */
  readonly saving?: { readonly key: string; readonly warnings: readonly Warning[] };
}

/** A module that is free of problems. */
export type Runnable = Planned & { readonly module: ModuleDescription };

/** The outputs that are used at all, and those of them that are used as more than a picture. */
export interface Wanted {
  readonly ports: readonly string[];
  readonly data: readonly string[];
}

let serial = 0;

/** The feeds of each input; undefined if one that is needed has no result. */
export function gatherFeeds(
  { module, sources }: Runnable,
  madeBy: (link: Link) => Made | 'off' | undefined,
  storage: Storage,
): Record<string, KeyedFeed[]> | undefined {
  const keyed = (feed: Feed, origin: unknown): KeyedFeed => ({
    feed,
    key: JSON.stringify([origin, 'file' in feed && [feed.file, storage.stampOf(feed.file)]]),
  });
  const feeds: Record<string, KeyedFeed[]> = {};
  for (const [name, port] of Object.entries(module.inputs)) {
    feeds[name] = [];
    for (const source of sources[name]) {
      if ('file' in source) feeds[name].push(keyed(source, 'file'));
      else {
        const made = madeBy(source);
        // A layer that is switched off is just left out. One that failed must not be.
        if (made === undefined) return undefined;
        const found =
          made === 'off'
            ? []
            : feedsOfLink(source, made, { many: port.many === true, asFile: port.kind === 'path' });
        for (const feed of found) feeds[name].push(keyed(feed, [source, (made as Made).serial]));
      }
    }
    if (feeds[name].length === 0 && !port.optional) return undefined;
  }
  return feeds;
}

function withStepsKept({ outputs }: ModuleDescription, results: PortRecord): PortRecord {
  return Object.fromEntries(
    Object.entries(results).map(([port, value]) => [
      port,
      value && outputs[port].kind === 'series' ? keepingLastStep<never>(value as Series<never>) : value,
    ]),
  );
}

/** A module's results: the old ones if nothing that they depend on has changed. */
export async function compute(
  planned: Runnable,
  keyed: Readonly<Record<string, readonly KeyedFeed[]>>,
  { wanted, old }: { readonly wanted: Wanted; readonly old: Kept | undefined },
  context: FeedContext,
): Promise<Kept> {
  const { module, options } = planned;
  const shared = readingOptions(module, planned.shared);
  const copies = module.copies?.(options) === true;
  const inputs = Object.entries(keyed);
  const key = JSON.stringify([
    module.name,
    options,
    shared,
    inputs.map(([, list]) => list.map((each) => each.key)),
    wanted,
    context.limits,
  ]);
  if (old?.key === key && (old.step === context.step || !old.outcome.inputSteps)) return old;

  const warnings: Warning[] = [];
  const feeds = Object.fromEntries(inputs.map(([port, list]) => [port, list.map(({ feed }) => feed)]));
  context.onProgress?.(0);
  const outcome = await runModule(
    {
      module,
      feeds,
      options,
      shared,
      wholeSeries: copies,
      wants: (port) => wanted.ports.includes(port),
      wantsData: (port) => wanted.data.includes(port),
    },
    { ...context, onWarning: (warning) => warnings.push(warning) },
  );
  return {
    key,
    step: context.step,
    serial: ++serial,
    warnings,
    outcome,
    carried: withStepsKept(module, outcome.results),
    ...(copies && { passed: passedOn(module, planned, Object.values(feeds).flat()[0]) }),
  };
}

/** Saves a module's files, unless they are already as they would be. */
export async function saveOutputs(
  { targets, shared }: Runnable,
  kept: Kept,
  storage: Storage,
  context: FeedContext,
): Promise<Kept> {
  const key = JSON.stringify([shared, targets.map(({ port, index, name }) => [port, index, name])]);
  if (kept.saving?.key === key) return kept;
  const warnings: Warning[] = [];
  const files: (OutputFile & { port: string })[] = [];
  const steps = kept.outcome.series?.steps.length;
  for (const target of targets) {
    if (steps && !target.writer?.holdsSeries && context.step === undefined)
      warnings.push({
        code: 'ignored',
        message: `${target.name} holds only the first of ${steps} steps. Choose another with --step (the step option).`,
      });
    const encoded = await encodeResult(kept.outcome, target, shared, {
      ...context,
      onWarning: (warning) => warnings.push(warning),
    });
    for (const file of encoded.files) files.push({ ...file, port: target.port });
  }
  const saved: Record<string, string[]> = {};
  (await storage.save(files)).forEach((name, i) => (saved[files[i].port] ??= []).push(name));
  return { ...kept, saved, saving: { key, warnings } };
}
