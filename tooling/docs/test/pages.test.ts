import { exec, execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { modules, numberedName } from '@fieldloom/catalog/internal';
import { generatePages } from '@fieldloom/docs';
import { writeExampleData } from '@fieldloom/example-data';
import { scratchFolder } from '@fieldloom/testing';
import { afterAll, describe, expect, test } from 'vitest';

const text = (path) => readFileSync(path, 'utf8');
const packages = readdirSync('packages');
const readmes = ['README.md', ...packages.map((name) => `packages/${name}/README.md`)];
const pages = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));

test('the generated pages are current; `npm run docs` rewrites them', () => {
  const generated = generatePages();
  for (const [path, content] of generated) expect(text(path), path).toBe(content);
  expect(readdirSync('docs/modules').filter((name) => !generated.has(`docs/modules/${name}`))).toEqual([]);
});

test('every link leads to a file', () => {
  const broken = [...readmes, ...pages].flatMap((path) =>
    [...text(path).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)]
      .filter(([, target]) => !existsSync(join(dirname(path), target)))
      .map(([link]) => `${path} ${link}`),
  );
  expect(broken).toEqual([]);
});

describe.concurrent('examples', () => {
  const root = scratchFolder(afterAll);
  writeExampleData(join(root, 'data'));
  mkdirSync(join(root, 'node_modules/@fieldloom'), { recursive: true });
  for (const name of packages)
    symlinkSync(resolve('packages', name), join(root, 'node_modules/@fieldloom', name), 'junction');
  const command = `"${process.execPath}" "${resolve('apps/cli/dist/main.js')}"`;

  test.for(modules.flatMap(({ examples }) => examples))('%s', async (example, { expect }) => {
    const cwd = join(root, 'data');
    const { stdout } = await promisify(exec)(example.replace(/(?<=^|[|&] )fieldloom/g, command), { cwd });
    const outputs = [...example.matchAll(/ -o\d* ([^-\s]\S*)/g)].map(([, name]) => name);
    // Several steps may go to numbered files.
    const sizeOf = (name) =>
      statSync(join(cwd, existsSync(join(cwd, name)) ? name : numberedName(name, 1))).size;
    const sizes = outputs.length > 0 ? outputs.map(sizeOf) : [stdout.length];
    expect(Math.min(...sizes)).toBeGreaterThan(0);
  });

  test.for(['README.md', 'docs/tutorial.md'])('the commands in %s run in order', async (path, { expect }) => {
    const cwd = join(root, `commands-${basename(path)}`);
    writeExampleData(join(cwd, 'out'));
    symlinkSync(resolve('examples'), join(cwd, 'examples'), 'junction');
    // The server runs until it is stopped, and has tests of its own.
    const lines = [...text(path).matchAll(/^ {4}(?:fieldloom|npm start --) (?!view)([^#\n]*)/gm)];
    expect(lines.length).toBeGreaterThan(2);
    for (const [, words] of lines)
      await promisify(exec)(`${command} ${words.replaceAll('| fieldloom', `| ${command}`)}`, { cwd });
  });

  test.for(readmes)('the program in %s runs on the built packages', async (path, { expect }) => {
    const cwd = join(root, path.replaceAll('/', '-'));
    mkdirSync(cwd);
    const programs = [...text(path).matchAll(/```js\n([^]*?)```/g)].map(([, program]) => program);
    expect(programs.length).toBeGreaterThan(0);
    for (const program of programs) {
      writeFileSync(join(cwd, 'example.mjs'), program);
      await promisify(execFile)(process.execPath, ['example.mjs'], { cwd });
    }
  });
});
