import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout, readJson } from './outside.js';

const manifestOf = (name) => readJson(checkout, 'packages', name, 'package.json');
const readmeOf = (name) => readFileSync(join(checkout, 'packages', name, 'README.md'), 'utf8');

/** What may be imported from a package. */
export const entryPointsOf = (name) =>
  Object.keys(manifestOf(name).exports)
    .filter((path) => !path.endsWith('.json'))
    .map((path) => `@fieldloom/${name}${path.slice(1)}`);

export const examplesOf = (name) =>
  [...readmeOf(name).matchAll(/```js\n([^]*?)```/g)].map(([, text]) => text);

/** The files of a strict TypeScript project that installs what a package's README says, and holds its examples. */
export function projectFor(name) {
  const known = {
    ...readJson(checkout, 'package.json').devDependencies,
    ...manifestOf(name).devDependencies,
  };
  const wanted = [...readmeOf(name).matchAll(/^ *npm install (.+)$/gm)]
    .flatMap(([, words]) => words.replace(/#.*/, '').trim().split(/ +/))
    .filter((word) => !word.startsWith('-'));
  const examples = examplesOf(name);
  const entryPoints = entryPointsOf(name);
  // Everywhere else, Node's types are absent, so that declarations which need them are found.
  const types = [...examples, ...entryPoints].some((text) => /'node:|\/node$/.test(text)) ? ['node'] : [];
  const dependencies = [...wanted, ...types.map((type) => `@types/${type}`)];
  return {
    'package.json': {
      type: 'module',
      dependencies: Object.fromEntries(dependencies.map((one) => [one, known[one] ?? '*'])),
    },
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        module: 'nodenext',
        target: 'es2023',
        skipLibCheck: false,
        skipDefaultLibCheck: true,
        types,
        checkJs: true,
        outDir: 'dist',
      },
    },
    'entry-points.ts': entryPoints
      .map((path, index) => `export * as entry${index} from '${path}';\n`)
      .join(''),
    ...Object.fromEntries(examples.map((text, index) => [`example-${index}.js`, text])),
  };
}
