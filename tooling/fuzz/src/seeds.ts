import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encodeText } from '@fieldloom/core/internal';
import { loadSamples, singleFile, type Sample } from './sample.js';
import { writtenSeeds } from './written-seeds.js';

/** The path of something in the repository. */
export function inRepository(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}

/** Folders of the project's own files. */
const folders = [
  'tooling/fuzz/seeds',
  ...['csv', 'npy', 'png', 'tiff', 'vtk'].map((format) => `packages/interop/test/fixtures/${format}`),
  'packages/mopac/test/fixtures/read',
  'packages/zip-io/test/fixtures',
];

/** Passes over lists, and the fixtures that are there to be refused. */
const SEED_NAME = /^(?!expected\.json$|.*\.list$|indo\.|periodic\.)/;

/** Larger files take longer and reach no more code. */
const MAX_SEED_BYTES = 8192;

function fromLines(extension: string): Sample[] {
  const text = readFileSync(inRepository(`tooling/fuzz/seeds/${extension}s.list`), 'utf8');
  return text
    .trim()
    .split('\n')
    .map((line, i) => singleFile(`line-${i + 1}.${extension}`, encodeText(line)));
}

/** Sound inputs for every parser: fixtures, hand-written dialects, and what the writers make. */
export async function loadSeeds(): Promise<Sample[]> {
  const stored = folders.flatMap((folder) => loadSamples(inRepository(folder), SEED_NAME));
  return [
    ...stored.filter(({ main, files }) => files[main].length <= MAX_SEED_BYTES),
    ...loadSamples(inRepository('examples'), /\.network\.json$/),
    ...fromLines('expression'),
    ...fromLines('label-format'),
    ...(await writtenSeeds()),
  ];
}
