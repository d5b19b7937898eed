import { basename, dirname, isAbsolute, join } from 'node:path';
import { numberedFiles, openFile, withinFile, type InputFile } from '@fieldloom/catalog/internal';
import { diskFiles, nodeHost, readInputFile } from '@fieldloom/catalog/internal/node';
import { FieldloomError } from '@fieldloom/core';
import { readNetwork } from '@fieldloom/network';
import { planNetwork } from '@fieldloom/network/internal';
import { usageError } from '../failure.js';

/** Files that the page opens together, by the names that it gives them. */
export type FileGroup = Map<string, Uint8Array>;

/** A file with those that it names. */
interface Family {
  readonly bytes: Uint8Array;
  readonly named: FileGroup;
  /** Why it cannot be read as it stands. The page shows this too, beside the options that may mend it. */
  readonly fault?: FieldloomError;
}

const NETWORK_ENDING = /(\.network)?\.json$/i;

const lastPart = (name: string): string => name.replace(/^.*[\\/]/, '');

function clashes(group: FileGroup, name: string, bytes: Uint8Array): boolean {
  const present = group.get(name);
  return present !== undefined && Buffer.compare(present, bytes) !== 0;
}

/** Reads a file as the page will, and notes what its reader asks for. A missing data file is an error. */
async function familyOf(input: InputFile): Promise<Family> {
  const named: FileGroup = new Map();
  const readBeside = (wanted: string): Uint8Array | undefined => {
    const bytes = input.readBeside?.(wanted);
    // The page looks for the name as it is written, then for its last part.
    if (bytes)
      named.set(
        clashes(named, lastPart(wanted), bytes)
          ? wanted.replaceAll('\\', '/').replace(/^\.\//, '')
          : lastPart(wanted),
        bytes,
      );
    return bytes;
  };
  try {
    const { series } = await openFile({ ...input, readBeside }, { kind: 'data' }, {}, { host: nodeHost });
    series.read(0);
    for (let step = 1; named.size > 0 && step < series.steps.length; step++) series.read(step);
    return { bytes: input.bytes, named };
  } catch (fault) {
    if (!(fault instanceof FieldloomError) || fault.code === 'missing-file') throw fault;
    return { bytes: input.bytes, named, fault };
  }
}

function entriesOf(name: string, { bytes, named }: Family): [string, Uint8Array][] {
  const folder = name.slice(0, name.lastIndexOf('/') + 1);
  return [
    [name, bytes],
    ...[...named].map(([each, content]): [string, Uint8Array] => [folder + each, content]),
  ];
}

async function networkGroup(path: string): Promise<FileGroup> {
  const { bytes } = readInputFile(path);
  const network = withinFile(path, () => readNetwork(bytes));
  const locate = (name: string): string =>
    isAbsolute(name) ? name : join(dirname(path), name.replaceAll('\\', '/'));
  const names = planNetwork(network, undefined).flatMap(({ module, sources }) =>
    Object.entries(sources).flatMap(([port, list]) =>
      list.flatMap((source) => {
        if (!('file' in source)) return [];
        const name = source.file.replace(/^\.\//, '');
        const siblings = module?.inputs[port].numbered && diskFiles.listBeside?.(locate(name));
        return (siblings && numberedFiles(name, siblings)) || [name];
      }),
    ),
  );
  const group: FileGroup = new Map([[basename(path).replace(NETWORK_ENDING, '.network.json'), bytes]]);
  for (const name of new Set(names))
    for (const entry of entriesOf(name, await familyOf(readInputFile(locate(name))))) group.set(...entry);
  return group;
}

async function dataGroup(paths: readonly string[], taken: FileGroup): Promise<FileGroup> {
  const group: FileGroup = new Map();
  const faults: FieldloomError[] = [];
  for (const path of paths) {
    const input = readInputFile(path);
    const family = await familyOf(input);
    if (family.fault) faults.push(family.fault);
    // Different files of one name go into numbered folders.
    let entries = entriesOf(basename(input.name), family);
    for (
      let folder = 2;
      entries.some((entry) => clashes(group, ...entry) || clashes(taken, ...entry));
      folder++
    )
      entries = entriesOf(`${folder}/${basename(input.name)}`, family);
    for (const entry of entries) group.set(...entry);
  }
  if (faults.length > 0 && faults.length === paths.length) throw faults[0];
  return group;
}

/** Reads the files to view, with the files that they name: first a network's, then the others. */
export async function gatherFiles(paths: readonly string[]): Promise<FileGroup[]> {
  const networks = paths.filter((path) => NETWORK_ENDING.test(path));
  if (networks.length > 1) throw usageError(`view opens one network at a time, not ${networks.length}.`);
  const network: FileGroup =
    networks.length > 0 ? await networkGroup(networks[0]) : new Map<string, Uint8Array>();
  const data = await dataGroup(
    paths.filter((path) => !networks.includes(path)),
    network,
  );
  return [network, data].filter((group) => group.size > 0);
}
