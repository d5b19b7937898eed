import { dirname, join } from 'node:path';
import type { Network } from '@fieldloom/network';
import { settingsOf, type Settings } from '@fieldloom/network/internal';
import { withGivenFiles } from '@fieldloom/network/internal/node';
import { folderFor, folderOfStep } from './folders.js';
import { realPath } from './inputs.js';
import type { Job } from './job.js';
import { fillSlot, type Slot } from './slot.js';

/** What all the jobs of a batch have in common. */
export interface Batch extends Pick<Job, 'step' | 'maxBytes' | 'force'> {
  readonly networkFile: string;
  readonly network: Network;
  readonly parameters: Settings;
  readonly slot: Slot;
  /** An absolute path. */
  readonly outDir: string;
  readonly eachStep: boolean;
}

/** A network without what only people and editors read, so that tidying it up redoes no work. */
function essenceOf({ version, parameters = {}, modules }: Network, settings: Settings): Network {
  return {
    version,
    parameters: Object.fromEntries(
      Object.keys(parameters).map((name) => [name, { default: settings[name] }]),
    ),
    modules: Object.fromEntries(
      Object.entries(modules).map(([id, used]) => [id, { ...used, position: undefined }]),
    ),
  };
}

/** The variables that a text may name. They go with the job, so that any worker gives the same result. */
function variablesIn(text: string): Record<string, string> {
  const names = [...text.matchAll(/\$\$|\$\{*([a-z_]\w*)/gi)].map((match) => match.at(1) ?? '');
  return Object.fromEntries(
    names.flatMap((name) => (typeof process.env[name] === 'string' ? [[name, process.env[name]]] : [])),
  );
}

/** Returns a function that gives the job for an input, and with `eachStep` for one of its steps. */
export function jobMaker(batch: Batch): (input: string, step?: number) => Job {
  const { slot, outDir, eachStep, maxBytes, force } = batch;
  const settings = settingsOf(batch.network, batch.parameters);
  const common = essenceOf(withGivenFiles(batch.network, batch.parameters), settings);
  const networkFolder = realPath(dirname(batch.networkFile));
  const env = variablesIn(JSON.stringify(common));
  return (input, step = 0) => {
    const { network, parameters } = fillSlot(common, {}, slot, input);
    return {
      network: JSON.stringify(network),
      networkFolder,
      parameters,
      env,
      input,
      folder: join(outDir, folderFor(input), eachStep ? folderOfStep(step) : ''),
      step: eachStep ? step : batch.step,
      countSteps: eachStep && step === 0,
      maxBytes,
      force,
    };
  };
}
