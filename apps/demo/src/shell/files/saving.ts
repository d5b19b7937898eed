import { writeNetwork, type Network, type Source } from '@fieldloom/network';
import { download, zipped } from '../../download.js';
import { useWorkspace } from '../../state/workspace.js';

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
  const entries = [[`${name}.network.json`, text] as const, ...files];
  download(`${name}.zip`, await zipped(entries.map(([path, content]) => [archiveName(path), content])));
  if (useWorkspace.getState().serial === serial) useWorkspace.setState({ saved: network });
}
