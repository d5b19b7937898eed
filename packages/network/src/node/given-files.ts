import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { findModule, numberedFiles } from '@fieldloom/catalog/internal';
import { diskFiles } from '@fieldloom/catalog/internal/node';
import type { Network, NetworkModule, Source } from '../network.js';
import { fillText, settingsOf, type Settings } from '../parameters.js';

function namesFiles(path: string): boolean {
  return existsSync(path) || numberedFiles(path, diskFiles.listBeside?.(path) ?? []) !== undefined;
}

/** A network in which `rename` gives each file input its name. `literal` turns a path into a name that means just that path. */
export function withFileInputs(
  network: Network,
  rename: (file: string, literal: (path: string) => string) => string,
): Network {
  const renamed = (source: Source, expandsVariables: boolean): Source =>
    typeof source === 'string'
      ? source
      : { file: rename(source.file, (path) => path.replace(expandsVariables ? /[{$]/g : /\{/g, '$&$&')) };
  const located = (used: NetworkModule): NetworkModule => {
    const ports = findModule(used.module)?.inputs ?? {};
    const inputs = Object.entries(used.inputs ?? {}).map(
      ([port, sources]) =>
        [port, [sources].flat().map((source) => renamed(source, ports[port].kind === 'path'))] as const,
    );
    return { ...used, inputs: Object.fromEntries(inputs) };
  };
  const modules = Object.entries(network.modules).map(([id, used]) => [id, located(used)] as const);
  return { ...network, modules: Object.fromEntries(modules) };
}

/**
 * A checked network in which each input whose name starts with a given parameter is read from the current folder,
 * if it is there. The parameters stay as they are, since the names of results may use them too.
 */
export function withGivenFiles(network: Network, given: Settings = {}): Network {
  const settings = settingsOf(network, given);
  return withFileInputs(network, (file, literal) => {
    if (!Object.keys(given).some((name) => file.startsWith(`{${name}}`))) return file;
    const path = resolve(fillText(file, settings));
    return namesFiles(path) ? literal(path) : file;
  });
}
