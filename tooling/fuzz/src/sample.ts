import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** One input for a parser. On disk it is a file, or a folder with a `main.*` file and the files that it names. */
export interface Sample {
  readonly name: string;
  /** The name of the file to open. */
  readonly main: string;
  readonly files: Readonly<Record<string, Uint8Array>>;
}

/** A sample of one file. */
export function singleFile(name: string, bytes: Uint8Array): Sample {
  return { name, main: name, files: { [name]: bytes } };
}

/** The sample with other bytes in one of its files. */
export function withFile(sample: Sample, name: string, bytes: Uint8Array): Sample {
  return { ...sample, files: { ...sample.files, [name]: bytes } };
}

/** The sample in a file or a folder. */
export function loadSample(path: string): Sample {
  const read = (file: string): Uint8Array => new Uint8Array(readFileSync(file));
  if (!statSync(path).isDirectory()) return singleFile(basename(path), read(path));
  const names = readdirSync(path).sort();
  const main = names.find((name) => name.startsWith('main.'));
  if (!main) throw new Error(`${path} has no main file.`);
  return {
    name: basename(path),
    main,
    files: Object.fromEntries(names.map((name) => [name, read(join(path, name))])),
  };
}

/** The samples in a folder whose names match. */
export function loadSamples(folder: string, pattern = /./): Sample[] {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return names.sort().map((name) => loadSample(join(folder, name)));
}

/** Saves a sample as `loadSample` reads it, under a name that starts with `stem`. Returns its path. */
export function saveSample({ main, files }: Sample, folder: string, stem: string): string {
  const extension = main.replace(/^[^.]*/, '');
  const alone = Object.keys(files).length === 1;
  const place = alone ? folder : join(folder, stem);
  mkdirSync(place, { recursive: true });
  for (const [name, bytes] of Object.entries(files))
    writeFileSync(join(place, name === main ? (alone ? stem : 'main') + extension : name), bytes);
  return alone ? join(folder, stem + extension) : place;
}
