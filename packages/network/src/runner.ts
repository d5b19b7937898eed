import { takesFigure, type FeedContext, type Outcome } from '@fieldloom/catalog/internal';
import { FieldloomError, type Warning } from '@fieldloom/core';
import { checkInteger } from '@fieldloom/core/internal';
import { planNetwork } from './check.js';
import type { Link } from './links.js';
import type { Network } from './network.js';
import { openFiles, type OpenFiles } from './open-files.js';
import { linksOf, type Planned } from './plan.js';
import type { ModuleResult, RunNetworkOptions } from './results.js';
import { shapeProblems } from './shape.js';
import type { Storage } from './storage.js';
import { compute, gatherFeeds, saveOutputs, type Kept, type Runnable, type Wanted } from './update.js';

/** Runs a network, and each later form of it. */
export interface Runner {
  /**
   * Brings every module up to date, computing only those that lie downstream of a change, and gives each one's
   * result by id, in running order. A module that fails stops only those that it feeds. Runs wait their turn.
   */
  run(network: Network, options?: RunNetworkOptions): Promise<Map<string, ModuleResult>>;
}

/** A runner whose last results can also be drawn and written. */
export interface OpenRunner extends Runner {
  outcomeOf(id: string): Outcome | undefined;
}

interface Run {
  readonly storage: Storage;
  readonly files: OpenFiles;
  readonly kept: Map<string, Kept>;
  readonly options: RunNetworkOptions;
  readonly results: Map<string, ModuleResult>;
  /** The modules that were skipped only because others are off. */
  readonly absent: Set<string>;
  /** The outputs that feed some module, as `id.port`; and the ids of the modules whose files do. */
  readonly linked: ReadonlySet<string>;
  readonly readBack: ReadonlySet<string>;
  /** The names of the files that were read. */
  readonly read: Set<string>;
}

const NOTHING = { computed: false, outputs: {}, files: [], warnings: [] } as const;

function resultOf(
  status: 'done' | 'off',
  { outcome, saved = {}, warnings, saving }: Kept,
  computed: boolean,
  inherited: readonly Warning[],
): ModuleResult {
  const { module, results, inputSteps } = outcome;
  const paths = Object.keys(module.outputs).filter((port) => module.outputs[port].kind === 'path');
  // Each module that reads a file is warned of its faults; the first is enough.
  const seen = new Set(inherited.map(({ message }) => message));
  return {
    status,
    computed,
    outputs: results,
    steps: inputSteps,
    files: [...Object.values(saved).flat(), ...paths.map((port) => results[port] as string)],
    warnings: [...warnings, ...(saving?.warnings ?? [])].filter(
      ({ message }) => !seen.has(message) && seen.add(message),
    ),
  };
}

function contextOf({ id, shared }: Planned, { storage, files, options }: Run): FeedContext {
  return {
    host: storage.host,
    openInput: files.open,
    step: options.step,
    limits: options.limits ?? { maxBytes: shared.maxBytes as number | undefined },
    onProgress(fraction) {
      options.signal?.throwIfAborted();
      options.onProgress?.(id, fraction);
    },
  };
}

function wantedOf({ id, module, targets }: Runnable, { linked, options }: Run): Wanted {
  const all = Object.keys(module.outputs);
  const usedBy = (files: typeof targets): string[] =>
    all.filter((port) => linked.has(`${id}.${port}`) || files.some((file) => file.port === port));
  const ports = usedBy(targets);
  if (options.save === false || ports.length === 0) return { ports: all, data: all };
  return { ports, data: usedBy(targets.filter(({ writer }) => !takesFigure(module, writer))) };
}

async function update(planned: Runnable, run: Run): Promise<ModuleResult> {
  const { id } = planned;
  const { kept, results, storage, options } = run;
  const madeBy = (link: Link): Kept | 'off' | undefined => {
    const { status, outputs } = results.get(link.id) ?? {};
    return status === 'done' || outputs?.[link.port]
      ? kept.get(link.id)
      : status === 'off' || run.absent.has(link.id)
        ? 'off'
        : undefined;
  };
  const feeds = gatherFeeds(planned, madeBy, storage);
  if (!feeds) {
    if (linksOf(planned).every((link) => madeBy(link))) run.absent.add(id);
    return { ...NOTHING, status: 'skipped' };
  }
  for (const { feed } of Object.values(feeds).flat()) if ('file' in feed) run.read.add(feed.file);
  const context = contextOf(planned, run);
  const old = kept.get(id);
  let made = await compute(planned, feeds, { wanted: wantedOf(planned, run), old }, context);
  kept.set(id, made);
  if (options.save !== false || run.readBack.has(id))
    kept.set(id, (made = await saveOutputs(planned, made, storage, context)));
  const inherited = linksOf(planned).flatMap((link) => kept.get(link.id)?.warnings ?? []);
  return resultOf('done', made, made.serial !== old?.serial, inherited);
}

async function settle(planned: Planned, run: Run): Promise<ModuleResult> {
  const { id, module, active, problems } = planned;
  const old = run.kept.get(id);
  if (!active)
    return old && old.outcome.module === module
      ? resultOf('off', old, false, [])
      : { ...NOTHING, status: 'off' };
  try {
    if (!module || problems.length > 0)
      throw new FieldloomError('bad-option', problems.map(({ message }) => message).join(' '));
    return await update({ ...planned, module }, run);
  } catch (error) {
    run.options.signal?.throwIfAborted();
    if (!(error instanceof FieldloomError)) throw error;
    return { ...NOTHING, status: 'failed', error };
  }
}

/** A runner of networks whose files lie in a storage. */
export function runnerOver(storage: Storage): OpenRunner {
  const files = openFiles(storage);
  const kept = new Map<string, Kept>();
  let latest = new Map<string, ModuleResult>();
  let turn: Promise<unknown> = Promise.resolve();

  async function runNow(network: Network, options: RunNetworkOptions): Promise<Map<string, ModuleResult>> {
    const [fault] = shapeProblems(network);
    if (fault)
      throw new FieldloomError('bad-input', `${fault.path.join('.') || 'the network'}: ${fault.message}`);
    checkInteger('step', options.step ?? 0, 0);
    const plan = planNetwork(network, options.parameters);
    const readBack = plan.flatMap(({ module, sources }) =>
      Object.entries(sources).flatMap(([port, list]) => (module?.inputs[port]?.kind === 'path' ? list : [])),
    );
    const run: Run = {
      storage,
      files,
      kept,
      options,
      results: new Map(),
      absent: new Set(),
      linked: new Set(plan.flatMap(linksOf).map(({ id, port }) => `${id}.${port}`)),
      readBack: new Set(readBack.flatMap((source) => ('id' in source ? [source.id] : []))),
      read: new Set(),
    };
    for (const id of kept.keys()) if (!Object.hasOwn(network.modules, id)) kept.delete(id);
    latest = run.results;
    for (const planned of plan) {
      options.signal?.throwIfAborted();
      const result = await settle(planned, run);
      run.results.set(planned.id, result);
      options.onResult?.(planned.id, result);
    }
    files.keepOnly(run.read);
    return run.results;
  }

  return {
    run(network, options = {}) {
      const results = turn.then(() => runNow(network, options));
      turn = results.catch(() => undefined);
      return results;
    },
    outcomeOf: (id) =>
      Object.keys(latest.get(id)?.outputs ?? {}).length > 0 ? kept.get(id)?.outcome : undefined,
  };
}
