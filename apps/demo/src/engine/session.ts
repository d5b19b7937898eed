import {
  chooseWriter,
  encodeResult,
  type InputFile,
  type OptionValues,
  type Outcome,
} from '@fieldloom/catalog/internal';
import { FieldloomError, type Step } from '@fieldloom/core';
import type { ModuleResult } from '@fieldloom/network';
import { memoryStorage, OUTPUT_FOLDER, planNetwork, runnerOver } from '@fieldloom/network/internal';
import { mainFiles } from './main-files.js';
import type { EngineCalls, ModuleState, OutputRef, Progress, RunReply, RunRequest } from './protocol.js';
import { loadRasterizer } from './rasterizer.js';
import { factsOf, show, stepsAt } from './viewing.js';

function stateOf({ status, error, warnings }: ModuleResult, outcome: Outcome | undefined): ModuleState {
  const input = outcome?.sources.at(0);
  return {
    status,
    error: error?.message,
    warnings: warnings.map(({ message }) => message),
    inputFacts: input && factsOf(input),
  };
}

/** A module's options for files and pictures, with parameters filled in. */
function sharedOptions({ network }: RunRequest, id: string): OptionValues {
  return planNetwork(network, undefined).find((planned) => planned.id === id)?.shared ?? {};
}

/** The work behind the page: the command line's runner, on files in memory. */
export function createSession(onProgress: (progress: Progress) => void): EngineCalls {
  const files = new Map<string, Uint8Array>();
  const storage = memoryStorage(files, loadRasterizer);
  const runner = runnerOver(storage);
  let latest: RunRequest | undefined;
  let lastShown: { outcome: Outcome; key: string } | undefined;

  const outcomeAt = ({ id, port }: OutputRef): Outcome | undefined => {
    const outcome = runner.outcomeOf(id);
    return outcome?.results[port] === undefined ? undefined : outcome;
  };

  /** The file that feeds a module's first input, if one does. */
  function fileOf({ network }: RunRequest, id: string): InputFile | undefined {
    const [source] = Object.values(network.modules[id].inputs ?? {}).flat();
    return typeof source === 'object' && files.has(source.file) ? storage.readInput(source.file) : undefined;
  }

  async function view(request: RunRequest): Promise<Pick<RunReply, 'shown' | 'viewError'>> {
    const { viewed, step, viewOptions } = request;
    const outcome = viewed && outcomeAt(viewed);
    const before = lastShown;
    lastShown = undefined;
    if (!viewed || !outcome) return { shown: undefined };
    const options = { ...sharedOptions(request, viewed.id), ...viewOptions };
    const key = JSON.stringify([viewed, options, stepsAt(outcome, viewed.port).length > 1 && step]);
    try {
      const shown =
        before?.outcome === outcome && before.key === key
          ? 'same'
          : await show(outcome, viewed, step, options, {
              file: fileOf(request, viewed.id),
              host: storage.host,
              onProgress: (fraction) => onProgress({ id: viewed.id, fraction }),
            });
      lastShown = { outcome, key };
      return { shown };
    } catch (error) {
      if (!(error instanceof FieldloomError)) throw error;
      return { shown: undefined, viewError: error.message };
    }
  }

  return {
    async setFiles(names, changed) {
      for (const name of files.keys())
        if (!names.includes(name) && !name.startsWith(OUTPUT_FOLDER)) files.delete(name);
      for (const [name, content] of changed) files.set(name, new Uint8Array(await content.arrayBuffer()));
    },
    mainFiles: (names) => mainFiles(names, storage, storage.host),
    async run(request) {
      const { network, step, viewed } = (latest = request);
      const results = await runner.run(network, {
        step,
        save: false,
        onProgress: (id, fraction) => onProgress({ id, fraction }),
      });
      const outcome = viewed && outcomeAt(viewed);
      const series = [
        ...[...results.values()].map(({ steps = [] }) => steps),
        viewed && outcome ? stepsAt(outcome, viewed.port) : [],
      ];
      return {
        modules: Object.fromEntries(
          [...results].map(([id, result]) => [id, stateOf(result, runner.outcomeOf(id))]),
        ),
        steps: series.reduce(
          (longest, steps) => (steps.length > Math.max(longest.length, 1) ? steps : longest),
          [] as readonly Step[],
        ),
        ...(await view(request)),
      };
    },
    async save(output, name, options) {
      const outcome = outcomeAt(output);
      if (!outcome || !latest) throw new Error(`${output.id} has no result to save.`);
      const warnings: string[] = [];
      const target = {
        ...output,
        index: output.index ?? 0,
        name,
        writer: chooseWriter(outcome.module.outputs[output.port], name, undefined),
      };
      const encoded = await encodeResult(
        outcome,
        target,
        { ...sharedOptions(latest, output.id), ...options },
        {
          host: storage.host,
          onWarning: ({ message }) => warnings.push(message),
          onProgress: (fraction) => onProgress({ id: output.id, fraction }),
        },
      );
      return {
        warnings,
        files: encoded.files.map((file) => ({
          name: file.name,
          content: new Blob([...file.chunks] as BlobPart[]),
        })),
      };
    },
  };
}
