/** The folder of a header, on a disk or in memory. */
export interface Folder<Found> {
  /** The regular file at a path from the folder, if there is one. */
  readonly fileAt: (path: string) => Found | undefined;
  readonly list: () => readonly string[];
}

/** A header's data file: at the path given, else by its base name beside the header, else ignoring case if only one matches. */
export function findBeside<Found>(name: string, { fileAt, list }: Folder<Found>): Found | undefined {
  const path = name.replaceAll('\\', '/');
  const base = path.slice(path.lastIndexOf('/') + 1);
  const exact = fileAt(name) ?? fileAt(path) ?? fileAt(base);
  if (exact !== undefined) return exact;
  const alike = list().filter((entry) => entry.toLowerCase() === base.toLowerCase());
  const files = alike.map(fileAt).filter((file) => file !== undefined);
  return files.length === 1 ? files[0] : undefined;
}
