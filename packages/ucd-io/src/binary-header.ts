import type { ByteOrder } from '@fieldloom/core';
import { viewOf } from '@fieldloom/core/internal';

/** The first byte of a binary file. */
export const BINARY_MARK = 7;
/** The mark and six counts. */
export const HEADER_BYTES = 25;
/** The room for all labels of a data block, and again for all units. */
export const LABEL_BYTES = 1024;

/** The counts of a binary file, read in one byte order. */
export interface BinaryHeader {
  readonly order: ByteOrder;
  readonly nodes: number;
  readonly cells: number;
  readonly nodeValues: number;
  readonly cellValues: number;
  readonly modelValues: number;
  /** The length of all cells' node lists together. */
  readonly links: number;
  /** The length of file that the counts imply, model data aside. */
  readonly length: number;
}

/** The bytes of a data block with `values` values for each of `count` nodes or cells. */
export function blockBytes(values: number, count: number): number {
  return values === 0 ? 0 : 2 * LABEL_BYTES + 4 + values * (16 + 4 * count);
}

function headerIn(bytes: Uint8Array, order: ByteOrder): BinaryHeader {
  const [nodes, cells, nodeValues, cellValues, modelValues, links] = Array.from({ length: 6 }, (_, i) =>
    viewOf(bytes).getUint32(1 + 4 * i, order === 'little'),
  );
  const geometry = HEADER_BYTES + 16 * cells + 4 * links + 12 * nodes;
  const length = geometry + blockBytes(nodeValues, nodes) + blockBytes(cellValues, cells);
  return { order, nodes, cells, nodeValues, cellValues, modelValues, links, length };
}

/** The header in the byte order whose counts come nearest to the file's length. */
export function readBinaryHeader(bytes: Uint8Array): BinaryHeader {
  const [big, little] = [headerIn(bytes, 'big'), headerIn(bytes, 'little')];
  return Math.abs(big.length - bytes.length) <= Math.abs(little.length - bytes.length) ? big : little;
}

/** Whether the bytes start with the mark and with counts that could belong to a mesh. */
export function isBinaryUcd(bytes: Uint8Array): boolean {
  if (bytes[0] !== BINARY_MARK || bytes.length < HEADER_BYTES) return false;
  const { nodes, cells, links, nodeValues, cellValues, length } = readBinaryHeader(bytes);
  const plausible =
    nodes > 0 && links >= cells && links <= 8 * cells && nodeValues + cellValues <= 2 * LABEL_BYTES;
  return plausible || length === bytes.length;
}
