import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { withinFile } from '@fieldloom/catalog/internal';
import { readInputFile } from '@fieldloom/catalog/internal/node';
import { FieldloomError } from '@fieldloom/core';
import { checkNetwork, type CheckNetworkOptions } from '../check.js';
import type { Network } from '../network.js';
import { parsePlaced } from '../parse.js';
import type { ModuleResult, RunNetworkOptions } from '../results.js';
import { runnerOver } from '../runner.js';
import { diskStorage } from './disk-storage.js';
import { withGivenFiles } from './given-files.js';

/** Options of {@link runNetworkFile}. */
export interface RunNetworkFileOptions extends RunNetworkOptions {
  /** The only folder in which files are written. It is made if need be. Default: the current folder. */
  readonly outDir?: string;
}

/** Reads a network file, and refuses it, line by line, if it has any problem. */
export function loadNetwork(path: string, options: CheckNetworkOptions): Network {
  const { name, bytes } = readInputFile(path);
  return withinFile(name, () => {
    const { network, refuse } = parsePlaced(bytes);
    const problems = checkNetwork(network, options);
    // If the file is sound as it stands, the fault lies in the values that were given.
    if (problems.length > 0) refuse(problems, checkNetwork(network).length > 0 ? 'bad-file' : 'bad-option');
    return network;
  });
}

/**
 * Checks a network file and runs it, reading relative to the file. A name that `parameters` gives is first looked for
 * in the current folder. A problem in the file is thrown before anything runs; a module that fails has the error in
 * its result.
 */
export async function runNetworkFile(
  path: string,
  options: RunNetworkFileOptions = {},
): Promise<Map<string, ModuleResult>> {
  const { outDir = '.', parameters } = options;
  const network = withGivenFiles(loadNetwork(path, options), parameters);
  if (existsSync(outDir) && !statSync(outDir).isDirectory())
    throw new FieldloomError('bad-option', 'this is a file, so it cannot be the output folder.', {
      file: outDir,
    });
  return runnerOver(diskStorage(dirname(path), outDir)).run(network, options);
}
