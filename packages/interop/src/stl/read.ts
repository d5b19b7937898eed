import {
  FieldloomError,
  type Field,
  type ReadOptions,
  type ReadResult,
  type UnstructuredGrid,
} from '@fieldloom/core';
import { leadingText, toTextBytes } from '@fieldloom/core/internal';
import { readAscii } from './ascii.js';
import { hasBinaryLength, readBinary } from './binary.js';
import { mergeCorners } from './merge.js';

/** Many binary files start with `solid` too, but a zero byte soon follows: the top of their count, if no other. */
function isText(start: string): boolean {
  return !start.slice(0, 84).includes('\0');
}

/** Whether the bytes are STL, binary or ASCII. */
export function isStl(bytes: Uint8Array): boolean {
  if (hasBinaryLength(bytes)) return true;
  return /^\s*solid.*[\r\n]\s*(color\s.*[\r\n]\s*)?(facet|end ?solid)/i.test(leadingText(bytes));
}

/**
 * Reads binary or ASCII STL as a mesh of triangles. Corners at exactly the same place become one node.
 *
 * @example
 * const { data: mesh } = readStl(readFileSync('bracket.stl'));
 */
export function readStl(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<Field<UnstructuredGrid>> {
  const start = leadingText(bytes);
  const ascii = !hasBinaryLength(bytes) && isText(start);
  if (ascii && !/^\s*solid/i.test(start))
    throw new FieldloomError(
      'bad-file',
      'this is not STL: it neither starts with "solid" nor has the length of a binary file.',
    );
  const { corners, cellArrays, warnings } = ascii
    ? readAscii(toTextBytes(bytes), options.limits)
    : readBinary(bytes, options.limits);
  const { points, connectivity } = mergeCorners(corners);
  const grid = { kind: 'unstructured', points, cellSets: [{ type: 'triangle', connectivity }] } as const;
  return { data: { grid, nodeArrays: [], cellArrays }, warnings };
}
