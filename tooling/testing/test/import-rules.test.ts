import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { libraries } from './workspace.js';

const layers = [
  ['core'],
  ['viff-io', 'fld-io', 'ucd-io', 'export', 'zip-io', 'interop'],
  [
    'image-core',
    'surface',
    'generators',
    'dsp1d',
    'matrix',
    'field-ops',
    'contour',
    'geometry',
    'flow',
    'mopac',
  ],
  ['render', 'three'],
  ['catalog', 'network'],
];
/** In the files and compute layers, a package needs core, and another only for shared mathematics. */
const sharedMathematics = { generators: ['dsp1d'], mopac: ['matrix'] };

const layerOf = (name) => layers.findIndex((layer) => layer.includes(name));
const isNodeOnly = (path) => /(^|[\\/])node([\\/]|\.[jt]s$|$)/.test(path);

/** The rule that an import breaks, if any. */
function fault({ name, manifest }, file, specifier) {
  if (isBuiltin(specifier) || isNodeOnly(specifier)) {
    if (!isNodeOnly(file)) return 'Node is for a /node subpath';
    if (isBuiltin(specifier)) return undefined;
  }
  if (specifier.startsWith('.'))
    return join('src', file, '..', specifier).startsWith('src') ? undefined : 'outside the package';
  const [, dependency, sibling] = /^(@fieldloom\/([^/]+)|(?:@[^/]+\/)?[^/]+)/.exec(specifier);
  if (!(dependency in { ...manifest.dependencies, ...manifest.peerDependencies })) return 'undeclared';
  if (!sibling || sibling === 'core') return undefined;
  if (layerOf(sibling) > layerOf(name) || layerOf(sibling) < 0) return 'from a later layer';
  return layerOf(name) > 2 || sharedMathematics[name]?.includes(sibling) ? undefined : 'a sibling';
}

test.each(libraries)('$name keeps the import rules', (library) => {
  expect(layerOf(library.name)).toBeGreaterThanOrEqual(0);
  const faults = library.sources.flatMap((file) =>
    ts
      .preProcessFile(readFileSync(join(library.folder, 'src', file), 'utf8'))
      .importedFiles.map(({ fileName }) => [file, fileName, fault(library, file, fileName)])
      .filter(([, , reason]) => reason),
  );
  expect(faults).toEqual([]);
});

test.each([
  ['a.ts', 'node:fs', 'Node is for a /node subpath'],
  ['a.ts', './node/read.js', 'Node is for a /node subpath'],
  ['node/a.ts', 'node:fs', undefined],
  ['a.ts', '../../core/src/index.js', 'outside the package'],
  ['a.ts', 'left-pad', 'undeclared'],
  ['a.ts', '@fieldloom/render', 'from a later layer'],
  ['a.ts', '@fieldloom/fld-io', 'a sibling'],
])('in contour, %s importing %s is judged: %s', (file, specifier, reason) => {
  const manifest = { dependencies: { '@fieldloom/render': '*', '@fieldloom/fld-io': '*' } };
  expect(fault({ name: 'contour', manifest }, file, specifier)).toBe(reason);
});
