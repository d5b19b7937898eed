import { download, zipped } from '../../download.js';
import { engine } from '../../state/results.js';
import { useWorkspace } from '../../state/workspace.js';

/** Downloads the viewed output, as one zip if it makes several files. Gives the name used, and any warnings. */
export async function saveOutput(extension: string): Promise<{ name: string; warnings: string[] }> {
  const { viewed, viewOptions } = useWorkspace.getState();
  if (!viewed) throw new Error('No output is viewed.');
  const { files, warnings } = await engine.call('save', viewed, viewed.id + extension, viewOptions);
  const name = files.length === 1 ? files[0].name : `${viewed.id}.zip`;
  download(
    name,
    files.length === 1 ? files[0].content : await zipped(files.map((file) => [file.name, file.content])),
  );
  return { name, warnings };
}
