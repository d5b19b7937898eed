import { numberedFiles } from '@fieldloom/catalog/internal';
import type { Network } from '@fieldloom/network';
import { planNetwork } from '@fieldloom/network/internal';
import { baseOf, bestMatch, folderOf, type Files } from './names.js';

/** A file that a module reads. */
export interface Input {
  readonly id: string;
  readonly file: string;
  /** Whether the name may stand for numbered files. */
  readonly numbered: boolean;
}

/** The files that a network names, with parameters filled in. */
export function inputsOf(network: Network): Input[] {
  return planNetwork(network, undefined).flatMap(({ id, module, sources }) =>
    Object.entries(sources).flatMap(([port, list]) =>
      list.flatMap((source) =>
        'file' in source
          ? [
              {
                id,
                file: source.file.replace(/^\.\//, ''),
                numbered: module?.inputs[port]?.numbered === true,
              },
            ]
          : [],
      ),
    ),
  );
}

/** The offered files that stand for an input, each with the name that it must take. */
function matchesOf({ file, numbered }: Input, offered: readonly string[]): [name: string, offered: string][] {
  const names = (numbered ? numberedFiles(file, offered.map(baseOf)) : undefined) ?? [file];
  return names.flatMap((name) => {
    const match = bestMatch(name, offered);
    return match === undefined ? [] : [[name, match]];
  });
}

/** Whether these files hold nothing for an input. */
export function isLacking({ file, numbered }: Input, files: Files): boolean {
  const beside = [...files.keys()].filter((name) => folderOf(name) === folderOf(file));
  return !files.has(file) && !(numbered && numberedFiles(file, beside.map(baseOf)));
}

/** Sorts files into those that supply inputs, under the names that the network uses, and the rest. */
export function supply(inputs: readonly Input[], offered: Files): { supplied: Files; rest: Files } {
  const matches = inputs.flatMap((input) => matchesOf(input, [...offered.keys()]));
  const used = new Set(matches.map(([, name]) => name));
  return {
    supplied: new Map(matches.map(([name, match]) => [name, offered.get(match) as Blob])),
    rest: new Map([...offered].filter(([name]) => !used.has(name))),
  };
}

/** Further names for files, beside each of these headers, which look for their data files only there. */
export function besideHeaders(headers: readonly string[], files: Files): [alias: string, name: string][] {
  const names = [...files.keys()];
  return [...new Set(headers.map(folderOf))].flatMap((folder) =>
    names.flatMap((name): [string, string][] => {
      const alias = folder + baseOf(name);
      return alias !== name && bestMatch(alias, names) === name ? [[alias, name]] : [];
    }),
  );
}
