import type { Files } from './names.js';

const MOST_ENTRIES = 2000;

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A folder is listed in parts, of which the last is empty.
  while (children.length <= MOST_ENTRIES) {
    const part = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (part.length === 0) break;
    children.push(...part.filter(({ name }) => !name.startsWith('.')));
  }
  return children.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

/** Files by their own names. */
export function byName(files: Iterable<File>): Files {
  return new Map([...files].map((file) => [file.name, file]));
}

/** The files of a drop, with all that its folders hold. Call it during the event: the browser empties the list afterwards. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Files> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return byName(files);
  const found = new Map<string, Blob>();
  // The list grows as folders are met.
  for (const entry of entries) {
    if (entries.length > MOST_ENTRIES)
      throw new Error(`At most ${MOST_ENTRIES} files can be opened at once.`);
    if (entry.isDirectory) entries.push(...(await childrenOf(entry as FileSystemDirectoryEntry)));
    else
      found.set(
        entry.fullPath.slice(1),
        await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      );
  }
  return found;
}
