import { constants } from 'node:buffer';
import { closeSync, fstatSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FieldloomError } from '@fieldloom/core';
import { concatBytes, formatBytes, printable } from '@fieldloom/core/internal';
import type { FileSource } from '../feed.js';
import { findBeside } from '../find-beside.js';
import type { InputFile } from '../format.js';
import { STANDARD_STREAM } from '../save-file.js';
import { fileError, systemCode } from '@fieldloom/core/internal/node';

/** The longest file that is read whole. */
const MAX_FILE_BYTES = Math.min(constants.MAX_LENGTH, 2 ** 32);

/** Reads until `bytes` is full or the file ends, and returns the part that was filled. */
function fill(descriptor: number, bytes: Uint8Array): Uint8Array {
  let length = 0;
  while (length < bytes.length) {
    try {
      const count = readSync(descriptor, bytes.subarray(length, length + 2 ** 30));
      if (count === 0) break;
      length += count;
    } catch (error) {
      if (systemCode(error) === 'EOF') break; // How Windows ends a pipe.
      if (systemCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5); // A non-blocking pipe has nothing yet.
    }
  }
  return bytes.subarray(0, length);
}

function readAll(descriptor: number, file: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  const status = fstatSync(descriptor);
  // A pipe has no size, so it is read in pieces.
  const size = status.isFile() && status.size > 0 ? status.size : undefined;
  for (let total = size ?? 0; total <= MAX_FILE_BYTES; total += 2 ** 22) {
    const chunk = fill(descriptor, new Uint8Array(size ?? 2 ** 22));
    if (size !== undefined) return chunk;
    if (chunks.push(chunk) && chunk.length < 2 ** 22) return concatBytes(chunks);
  }
  throw new FieldloomError(
    'limit-exceeded',
    `the file is longer than the ${formatBytes(MAX_FILE_BYTES)} that can be read.`,
    { file },
  );
}

function readPath(path: string, name: string): Uint8Array {
  let descriptor: number | undefined;
  try {
    if (path !== STANDARD_STREAM) descriptor = openSync(path, 'r');
    return readAll(descriptor ?? 0, name);
  } catch (error) {
    throw fileError(error, 'read', name);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function regularFile(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Reads a file, or standard input for `-`. */
export function readInputFile(path: string): InputFile {
  const name = path === STANDARD_STREAM ? 'standard input' : path;
  return {
    name,
    bytes: readPath(path, name),
    readBeside(wanted) {
      const found = findBeside(wanted, {
        fileAt: (each) => regularFile(resolve(dirname(path), each)),
        list: () => listBeside(path),
      });
      return found === undefined ? undefined : readPath(found, printable(wanted));
    },
  };
}

/** The names in a file's folder; none if it cannot be listed, which reading the file will then explain. */
function listBeside(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch {
    return [];
  }
}

/** Files by their paths from the current folder. */
export const diskFiles: FileSource = { readInput: readInputFile, listBeside };
