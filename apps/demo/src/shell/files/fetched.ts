import { withinFile } from '@fieldloom/catalog/internal';
import { readNetwork } from '@fieldloom/network';
import type { Workspace } from '../../state/workspace.js';
import { firstView } from './first-view.js';
import { inputsOf } from './inputs.js';
import type { Files } from './names.js';

const FOLDER = '../../../../../examples/';
const networks = import.meta.glob<string>('../../../../../examples/*.network.json', {
  eager: true,
  query: '?raw',
  import: 'default',
});
const dataUrls = import.meta.glob<string>('../../../../../examples/data/**', {
  eager: true,
  query: '?url',
  import: 'default',
});

async function fetchFile(name: string, url: string): Promise<Blob> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name} could not be fetched. Is the server still running?`);
  return response.blob();
}

async function fetchFiles(urls: readonly (readonly [name: string, url: string])[]): Promise<Files> {
  return new Map(
    await Promise.all(urls.map(async ([name, url]) => [name, await fetchFile(name, url)] as const)),
  );
}

/** An example with its data. */
export async function loadExample(name: string): Promise<Partial<Workspace>> {
  const text = networks[`${FOLDER}${name}.network.json`] as string | undefined;
  if (text === undefined) throw new Error(`There is no example named "${name}".`);
  const network = withinFile(name, () => readNetwork(text));
  // The data files of a header, and the steps of a series, share its name up to the first dot.
  const family = (file: string): string => file.replace(/\.[^/]*$/, '');
  const wanted = new Set(inputsOf(network).map(({ file }) => family(file)));
  const urls = Object.entries(dataUrls).map(([path, url]) => [path.slice(FOLDER.length), url] as const);
  const files = await fetchFiles(urls.filter(([file]) => wanted.has(family(file))));
  return { name, example: name, network, files, ...firstView(network) };
}

/** The files of `fieldloom view`, in the groups in which they are to be opened. */
export async function servedFiles(listUrl: string): Promise<Files[]> {
  const list = await fetchFile('The list of files', listUrl);
  return Promise.all((JSON.parse(await list.text()) as [name: string, url: string][][]).map(fetchFiles));
}
