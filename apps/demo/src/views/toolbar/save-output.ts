import type { SavedFile } from '../../engine/protocol.js';
import { engine } from '../../state/results.js';
import { useWorkspace } from '../../state/workspace.js';

/** Milliseconds for which the browser may read a download. */
const LINK_LIFE = 60_000;

async function zipped(files: readonly SavedFile[], name: string): Promise<SavedFile> {
  const { zipSync } = await import('fflate');
  const entries = await Promise.all(
    files.map(async (file) => [file.name, new Uint8Array(await file.content.arrayBuffer())] as const),
  );
  return { name, content: new Blob([zipSync(Object.fromEntries(entries), { level: 0 })]) };
}

/** Downloads the viewed output, as one zip if it makes several files. Gives the name used, and any warnings. */
export async function saveOutput(extension: string): Promise<{ name: string; warnings: string[] }> {
  const { viewed, viewOptions } = useWorkspace.getState();
  if (!viewed) throw new Error('No output is viewed.');
  const { files, warnings } = await engine.call('save', viewed, viewed.id + extension, viewOptions);
  const { name, content } = files.length === 1 ? files[0] : await zipped(files, `${viewed.id}.zip`);
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE);
  return { name, warnings };
}
