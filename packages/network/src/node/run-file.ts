import { dirname } from 'node:path';
import { withinFile } from '@fieldloom/catalog/internal';
import { readInputFile } from '@fieldloom/catalog/internal/node';
import { checkNetwork, type CheckOptions } from '../check.js';
import type { Network } from '../network.js';
import { parsePlaced } from '../parse.js';
import type { ModuleResult, RunNetworkOptions } from '../results.js';
import { runnerOver } from '../runner.js';
import { diskStorage } from './disk-storage.js';

/** Options of {@link runNetworkFile}. */
export interface RunNetworkFileOptions extends RunNetworkOptions {
  /** The only folder in which files are written. It is made if need be. Default: the current folder. */
  readonly outDir?: string;
}

/** Reads a network file, and refuses it, line by line, if it has any problem. */
export function loadNetwork(path: string, options: CheckOptions): Network {
  const { name, bytes } = readInputFile(path);
  return withinFile(name, () => {
    const { network, refuse } = parsePlaced(bytes);
    refuse(checkNetwork(network, options));
    return network;
  });
}

/**
 * Checks a network file and runs it, reading relative to the file. A problem in the file is thrown before anything
 * runs; a module that fails has the error in its result.
 */
export async function runNetworkFile(
  path: string,
  options: RunNetworkFileOptions = {},
): Promise<Map<string, ModuleResult>> {
  return runnerOver(diskStorage(dirname(path), options.outDir ?? '.')).run(
    loadNetwork(path, options),
    options,
  );
}
