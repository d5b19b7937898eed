import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FieldloomError } from '@fieldloom/core';
import { scratchFolder, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { expect, onTestFinished } from 'vitest';

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const load = (path) => new Uint8Array(readFileSync(path));
export const latin1 = (text) => new Uint8Array(Buffer.from(text, 'latin1'));
export const textOf = (bytes) => Buffer.from(bytes).toString('latin1');
export const throughTextMode = (bytes) => latin1(textOf(bytes).replaceAll('\n', '\r\n'));
export const image = (type, data, width, bands = 1, rest = {}) => {
  const height = data.length / width / bands / (type.startsWith('complex') ? 2 : 1);
  return { width, height, bands, type, data, ...rest };
};

/** The files that a folder's expected.json lists. */
export function casesIn(folder) {
  const all = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
  return Object.entries(all).map(([name, expected]) => ({ name, expected, bytes: load(join(folder, name)) }));
}

/** Saves [extension, bytes] pairs until the test ends, and returns their paths. */
export function saved(files) {
  const folder = scratchFolder(onTestFinished);
  return files.map(([extension, bytes], i) => {
    const path = join(folder, `${i}.${extension}`);
    writeFileSync(path, bytes);
    return path;
  });
}

export function withWarnings(write, data, options = {}) {
  const messages = [];
  const bytes = write(data, { ...options, onWarning: ({ message }) => messages.push(message) });
  return { bytes, said: messages.join(' ') };
}

export function expectRefusal(action, code, pattern) {
  expect(thrown(action)).toMatchObject({ code, message: expect.stringMatching(pattern) });
}

export function expectCutsNamed(bytes, read) {
  for (let end = 0; end < bytes.length; end++)
    expectRefusal(() => read(bytes.subarray(0, end)), 'truncated', /cut short/);
}

/** Changes, drops and inserts bytes. `read` may return, or throw a FieldloomError, and nothing else. */
export function expectSafeUnderMutation(files, read) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...latin1('0123456789- ')));
  const edit = fc.tuple(
    fc.noBias(fc.nat()),
    fc.constantFrom(1, 1, 1, 0, 9),
    fc.array(byte, { minLength: 1, maxLength: 1 }),
  );
  const outcomes = new Set();
  const property = fc.property(
    fc.constantFrom(...files),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    (file, edits) => {
      const bytes = [...file];
      for (const [at, removed, added] of edits) bytes.splice(at % bytes.length, removed, ...added);
      try {
        read(Uint8Array.from(bytes));
        outcomes.add('read');
      } catch (error) {
        if (!(error instanceof FieldloomError)) throw error;
        outcomes.add('refused');
      }
    },
  );
  fc.assert(property, { numRuns: 2000 });
  expect(outcomes.size).toBe(2);
}
