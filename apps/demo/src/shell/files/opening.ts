import { withinFile } from '@fieldloom/catalog/internal';
import { readNetwork } from '@fieldloom/network';
import { dismiss, notify, type Notice } from '../../state/notices.js';
import { useWorkspace } from '../../state/workspace.js';
import { replaceWorkspace, useNavigation } from '../navigation.js';
import { addData } from './add-data.js';
import { servedFiles } from './fetched.js';
import { firstView } from './first-view.js';
import { besideHeaders, inputsOf, isLacking, supply, type Input } from './inputs.js';
import { baseOf, folderOf, stemOf, type Files } from './names.js';

export { loadExample } from './fetched.js';

/** Browsers save a second copy as `name.network (1).json`. */
const NETWORK_NAME = /\.network( ?\(\d+\))?\.json$/i;

/** Names the inputs that the workspace lacks, for as long as it lacks any. */
function askFor(inputs: readonly Input[]): void {
  const { files, serial } = useWorkspace.getState();
  const lacking = [...new Set(inputs.filter((input) => isLacking(input, files)).map(({ file }) => file))];
  if (lacking.length === 0) return;
  const text = `This network reads ${lacking.join(', ')}. Drop ${lacking.length > 1 ? 'them' : 'it'} on this window.`;
  const notice: Notice = { kind: 'note', text };
  notify(notice);
  const unsubscribe = useWorkspace.subscribe((now) => {
    if (now.files === files) return;
    unsubscribe();
    dismiss(notice);
    if (now.serial === serial) askFor(inputsOf(now.network));
  });
}

async function openNetwork(path: string, dropped: Files): Promise<void> {
  const bytes = new Uint8Array(await (dropped.get(path) as Blob).arrayBuffer());
  const network = withinFile(path, () => readNetwork(bytes));
  const folder = folderOf(path);
  const offered = new Map(
    [...dropped]
      .filter(([name]) => name !== path && !NETWORK_NAME.test(name))
      .map(([name, content]) => [name.startsWith(folder) ? name.slice(folder.length) : name, content]),
  );
  const inputs = inputsOf(network);
  const { supplied, rest } = supply(inputs, offered);
  const moved = [...supplied.keys()].filter((name) => !offered.has(name));
  const aliases = besideHeaders(moved, rest).map(([alias, name]) => [alias, rest.get(name) as Blob] as const);
  const files = new Map([...aliases, ...rest, ...supplied]);
  const name = baseOf(path)
    .replace(NETWORK_NAME, '')
    .replace(/\.json$/i, '');
  replaceWorkspace({ name: name || 'untitled', network, files, ...firstView(network) });
  askFor(inputs);
}

async function openData(files: Files): Promise<void> {
  if (useNavigation.getState().page === 'workspace') return addData(files);
  replaceWorkspace({ name: stemOf([...files.keys()][0]) });
  const { serial } = useWorkspace.getState();
  await addData(files);
  // Looking at a file is no change to be saved or undone.
  useWorkspace.setState((now) => (now.serial === serial ? { saved: now.network, past: [] } : now));
}

/** Opens a network with its files. Data files alone join the network on show, or else start one. */
export async function openFiles(files: Files): Promise<void> {
  const names = [...files.keys()];
  if (names.length === 0) throw new Error('There are no files in that folder.');
  // No data format is JSON, so such a file on its own can only be a network.
  const networks = names.filter((name) => (names.length === 1 ? /\.json$/i : NETWORK_NAME).test(name));
  if (networks.length === 0) return openData(files);
  await openNetwork(networks[0], files);
  if (networks.length > 1)
    notify({ kind: 'note', text: `Of ${networks.length} networks, only ${networks[0]} was opened.` });
}

/** Opens the files of `fieldloom view`. */
export async function openServed(listUrl: string): Promise<void> {
  for (const files of await servedFiles(listUrl)) await openFiles(files);
  useWorkspace.setState(({ network }) => ({ saved: network, past: [] }));
}
