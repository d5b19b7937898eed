import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { writeExampleData } from '@fieldloom/example-data';
import { scratchFolder } from '@fieldloom/testing';
import { afterAll, expect } from 'vitest';

export const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

/** A folder with the example data, and the built command to run in it. */
export function workshop() {
  const folder = scratchFolder(afterAll);
  writeExampleData(folder);
  const path = (name) => join(folder, name);
  const run = (words, input?) => {
    const list = Array.isArray(words) ? words : words.split(' ').filter(Boolean);
    const { status, stdout, stderr } = spawnSync(process.execPath, [main, ...list], {
      cwd: folder,
      input,
      maxBuffer: 2 ** 28,
    });
    return { status, bytes: stdout, out: stdout.toString(), errors: stderr.toString() };
  };
  const succeed = (words, input?) => {
    const result = run(words, input);
    expect(result.status, result.errors).toBe(0);
    return result;
  };
  return {
    folder,
    path,
    run,
    succeed,
    read: (name) => readFileSync(path(name)),
    write: (name, content) => writeFileSync(path(name), content),
    exists: (name) => existsSync(path(name)),
    info: (words, input?) =>
      JSON.parse(
        succeed(Array.isArray(words) ? ['info', ...words, '--json'] : `info ${words} --json`, input).out,
      ),
    /** Expects one line on standard error, and nothing on standard output. */
    fail(words, status, message) {
      const result = run(words);
      expect(result.errors).toMatch(message);
      expect(result.errors).toMatch(/^fieldloom: .*\n$/);
      expect([result.status, result.out]).toEqual([status, '']);
    },
  };
}
