import { writeNetwork, type Network, type Source } from '@fieldloom/network';
import { useWorkspace } from '../../state/workspace.js';
import type { Files } from './names.js';

/** Milliseconds for which the browser may read a download. */
const DOWNLOAD_TIME = 60_000;

function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_TIME);
}

/** A name that stays inside the folder where an archive is unpacked. */
function archiveName(name: string): string {
  const parts = name.replace(/^([a-z]:)?[\\/]/i, 'root/').split(/[\\/]/);
  return parts
    .flatMap((part) => (part === '..' ? 'parent' : part === '.' || part === '' ? [] : part))
    .join('/');
}

function withArchiveNames(network: Network): Network {
  const renamed = (source: Source): Source =>
    typeof source === 'string' ? source : { file: archiveName(source.file) };
  const modules = Object.entries(network.modules).map(([id, module]) => {
    const inputs = Object.entries(module.inputs ?? {}).map(
      ([port, given]) =>
        [port, Array.isArray(given) ? given.map(renamed) : renamed(given as Source)] as const,
    );
    return [id, module.inputs ? { ...module, inputs: Object.fromEntries(inputs) } : module] as const;
  });
  return { ...network, modules: Object.fromEntries(modules) };
}

async function archive(files: Files): Promise<Blob> {
  const { zipSync } = await import('fflate');
  const entries = await Promise.all(
    [...files].map(
      async ([name, content]) => [archiveName(name), new Uint8Array(await content.arrayBuffer())] as const,
    ),
  );
  // Stored as they are: compressing a large file here would freeze the page.
  return new Blob([zipSync(Object.fromEntries(entries), { level: 0 })], { type: 'application/zip' });
}

/** Downloads the network, as the file that `fieldloom run` takes. */
export function saveNetwork(): void {
  const { name, network } = useWorkspace.getState();
  download(`${name}.network.json`, new Blob([writeNetwork(network)], { type: 'application/json' }));
  useWorkspace.setState({ saved: network });
}

/** Downloads a zip of the network and its data files, which runs wherever it is unpacked. */
export async function saveWithData(): Promise<void> {
  const { name, network, files, serial } = useWorkspace.getState();
  const text = new Blob([writeNetwork(withArchiveNames(network))]);
  download(`${name}.zip`, await archive(new Map([[`${name}.network.json`, text], ...files])));
  if (useWorkspace.getState().serial === serial) useWorkspace.setState({ saved: network });
}
