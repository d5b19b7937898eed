import type { Network } from '@fieldloom/network';
import { Cancelled } from '../../engine/client.js';
import { notify } from '../../state/notices.js';
import { engine, useResults } from '../../state/results.js';
import { addFiles, editNetwork, selectModule, useWorkspace, viewOutput } from '../../state/workspace.js';
import { besideHeaders, inputsOf, isLacking, supply } from './inputs.js';
import { stemOf, type Files } from './names.js';

/** The most modules that one drop adds. */
const MOST_READERS = 24;

function unused(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let count = 2; isTaken(name); count++) name = `${stem}-${count}`;
  return name;
}

function withReader(network: Network, file: string): Network {
  const stem = stemOf(file)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w-]+/g, '-')
    .replace(/^[^a-z]+|-+$/gi, '')
    .slice(0, 32);
  const id = unused(stem || 'file', (name) => Object.hasOwn(network.modules, name));
  const reader = { module: 'read', inputs: { input: { file: file.replaceAll('{', '{{') } } };
  return { ...network, modules: { ...network.modules, [id]: reader } };
}

/** Adds a `read` module for each file, and shows the first. */
function addReaders(names: readonly string[]): void {
  if (names.length === 0) return;
  const { modules } = useWorkspace.getState().network;
  editNetwork((network) => names.slice(0, MOST_READERS).reduce(withReader, network));
  const id = Object.keys(useWorkspace.getState().network.modules).find(
    (each) => !Object.hasOwn(modules, each),
  ) as string;
  selectModule(id);
  viewOutput({ id, port: 'output' });
  if (names.length > MOST_READERS)
    notify({
      kind: 'note',
      text: `The first ${MOST_READERS} of ${names.length} files have a module each. Any module can read the others.`,
    });
}

/** Says which files have replaced others of their names, and offers to put the new ones in a folder instead. */
function reportReplaced(dropped: Files, before: Files): void {
  const replaced = [...before].filter(([name]) => dropped.has(name));
  if (replaced.length === 0) return;
  const keepBoth = (): void => {
    const now = useWorkspace.getState();
    const folder = unused('new', (stem) => [...now.files.keys()].some((name) => name.startsWith(`${stem}/`)));
    addFiles(new Map(replaced));
    void addData(new Map([...dropped].map(([name, content]) => [`${folder}/${name}`, content])));
  };
  const others = replaced.length > 1 ? ` and ${replaced.length - 1} more` : '';
  notify({
    kind: 'note',
    text: `Replaced ${replaced[0][0]}${others}.`,
    action: { label: 'Keep both', run: keepBoth },
  });
}

/** Those of the workspace's files that are not another's data; undefined if the user has moved on or cancelled. */
async function findMain(names: readonly string[]): Promise<string[] | undefined> {
  const { files, serial } = useWorkspace.getState();
  try {
    await engine.useFiles(files);
    const main = await engine.call(
      'mainFiles',
      [...new Set(names)].filter((name) => files.has(name)),
    );
    return useWorkspace.getState().serial === serial ? main : undefined;
  } catch (error) {
    if (error instanceof Cancelled) return undefined;
    throw error;
  }
}

/** Adds data files to the open network. Those that it lacks are put in their places, and the others are read and shown. */
export async function addData(dropped: Files): Promise<void> {
  const { network, files: before } = useWorkspace.getState();
  const inputs = inputsOf(network);
  const { supplied, rest } = supply(
    inputs.filter((input) => isLacking(input, before)),
    dropped,
  );
  // A module may have failed for want of its header's data file.
  const headers = inputs
    .filter(({ id }) => useResults.getState().modules[id]?.status === 'failed')
    .map(({ file }) => file);
  const aliases = besideHeaders([...supplied.keys(), ...headers], rest).filter(
    ([alias]) => !before.has(alias) && !supplied.has(alias),
  );
  addFiles(
    new Map([
      ...rest,
      ...aliases.map(([alias, name]) => [alias, rest.get(name) as Blob] as const),
      ...supplied,
    ]),
  );
  reportReplaced(rest, before);

  const named = inputs.map(({ file }) => file);
  const main = await findMain([...rest.keys(), ...aliases.map(([alias]) => alias), ...named]);
  if (!main) return;
  const taken = aliases.filter(([alias]) => !main.includes(alias)).map(([, name]) => name);
  const spare = new Set([...aliases.map(([alias]) => alias).filter((alias) => main.includes(alias))]);
  if (spare.size > 0)
    useWorkspace.setState(({ files }) => ({
      files: new Map([...files].filter(([name]) => !spare.has(name))),
    }));
  addReaders(main.filter((name) => rest.has(name) && !taken.includes(name) && !named.includes(name)));
}
